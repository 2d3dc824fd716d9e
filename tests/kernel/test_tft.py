# SPDX-License-Identifier: MIT
"""What a TFT asks of spidev, GPIO and PWM."""

import errno
from pathlib import Path

import pytest

from bench import shell
from harness import until, xrgb
from tft import patches

SMALL = "st7735s-80x160"


def check(bench, seed=0):
    picture = patches(bench.panels["p"].glass().size, seed)
    bench.daemon.fb("p").write_bytes(xrgb(picture))
    bench.await_picture("p", picture)


def test_a_board_without_a_select_is_in_mode_3_before_its_reset(bench):
    panel = bench.add("p", "st7789-240x240-no-cs", {"type": "spi", "dc": 24, "reset": 25}, trace=bench.folder / "trace")
    bench.start()
    check(bench)
    assert panel.state()["traffic"]["modes"] == [3]
    assert [line for line in (bench.folder / "trace").read_text().splitlines() if line[0] in "CR"][:2] == ["C 00", "R"]


def test_pirate_audio_takes_miso_and_its_backlight_and_no_other_line(bench):
    panel = bench.add("p", "pimoroni-pirate-audio", {"type": "spi", "device": "/dev/spidev0.1", "dc": 9})
    del bench.settings["p"]["bus"]
    panel.fault(hang=True)
    bench.start(wait=False)
    until(lambda: panel.state()["hung"])
    assert not bench.rig.is_high(13), "dark until the first frame"
    panel.fault()
    until(lambda: bench.rig.is_high(13))
    check(bench)
    assert bench.rig.request("board")["ever_driven"] == 1 << 9 | 1 << 13


def test_a_failed_message_is_followed_by_a_whole_picture(bench):
    panel = bench.add("p", SMALL, {"type": "spi", "dc": 24, "reset": 25})
    bench.excused["p"] = ["within a pixel", "arguments"]
    bench.start()
    check(bench)
    panel.fault(error=errno.EIO, after=3, times=1)
    check(bench, 1)
    assert bench.daemon.status("p")["failures"] == 1


@pytest.fixture
def pwm_class(tmp_path):
    """A Pi 5's, as Linux 6.12 has it, with the channels exported."""
    for number, device in enumerate(["1f0009c000.pwm", "1f00098000.pwm"]):
        chip = tmp_path / f"pwm/pwmchip{number}"
        (tmp_path / device).mkdir()
        (chip / "pwm2").mkdir(parents=True)
        (chip / "device").symlink_to(tmp_path / device)
        for name in "export", "pwm2/period", "pwm2/duty_cycle", "pwm2/enable":
            (chip / name).write_text("0")
    shell(f"mount --bind {tmp_path}/pwm /sys/class/pwm")
    yield Path("/sys/class/pwm")
    shell("umount /sys/class/pwm")


def test_the_backlight_is_dimmed_by_the_header_s_pwm_and_not_by_the_fan_s(pwm_class, bench):
    def duty(chip=1):
        return (pwm_class / f"pwmchip{chip}/pwm2/duty_cycle").read_text()

    bench.add("p", SMALL, {"type": "spi", "dc": 24, "reset": 25, "backlight": 18},
              screen_saver={"dim_after": "3s", "dim_to": 20})
    bench.start()
    until(lambda: duty() == "1000000")
    bench.daemon.ctl("set", "p", "--brightness", 50)
    until(lambda: duty() == "500000")
    until(lambda: duty() == "100000", pause=0.1)
    assert duty(0) == "0" and not bench.rig.request("board")["ever_driven"] >> 18 & 1
