# SPDX-License-Identifier: MIT
"""A TFT and its touch screen within the units' limits, and with udev at work."""

import pytest
from PIL import Image

from colours import equal
from harness import xrgb
from machine import capabilities, configure, run, status, systemctl, until, warnings
from tft import Finger, patches

pytestmark = pytest.mark.usefixtures("stopped")

BUS = {"type": "spi", "device": "/dev/spidev1.0", "dc": 20, "reset": 21}


def test_a_touch_screen_is_on_the_panel_s_seat_and_glassd_cannot_type(glass, start):
    rig = glass.front.rig
    panel, finger = rig.wire("waveshare-3in5-a", BUS), Finger(rig, select=11)
    configure(desk={"model": "waveshare-3in5-a", "source": {"type": "kernel"}, "bus": BUS,
                    "touch": {"device": "/dev/spidev1.1"}})
    systemctl("start", "glassd")
    until(lambda: status()["desk"].get("touch") == "glassd desk")

    picture = patches((480, 320), 1)
    with open("/dev/fb-desk", "wb") as framebuffer:
        framebuffer.write(xrgb(picture))
    run("glassctl", "sync", "desk")
    assert equal(panel.glass().transpose(Image.ROTATE_90), picture)

    run("udevadm", "settle")
    facts = run("udevadm", "info", "/dev/input/glassd/desk").stdout
    assert "ID_SEAT=seat-glassd\n" in facts and "ID_INPUT_TOUCHSCREEN=1\n" in facts
    finger.open("desk")
    assert finger.tap(100, 200) == (200, 219)
    finger.close()

    assert capabilities("glassfb") == set() and warnings(start) == []
    assert run("test", "-w", "/dev/uinput", user="glassd", check=False).returncode == 1
