# SPDX-License-Identifier: MIT
"""A 3.5-inch TFT behind its bridge, by the name of its board alone."""

import fcntl
import struct
import time
from pathlib import Path

import pytest
from PIL import Image

import console
from bench import shell
from colours import equal, shown
from desk import framebuffer, holds
from harness import Daemon, until, wakeups, xrgb
from kms import Master
from tft import BRIDGE, Finger, patches

SIZE = (480, 320)


def add_board(desk, source=None, **settings):
    panel = desk.add(model="waveshare-3in5-a", bus=BRIDGE, source=source, **settings)
    del desk.settings["p"]["bus"]
    return panel


@pytest.fixture
def finger(desk):
    shell("modprobe evdev")
    finger = Finger(desk.rig)
    yield finger
    finger.close()


def landscape(desk):
    return desk.panels["p"].glass().rotate(90, expand=True)


def awaits(desk, picture):
    until(lambda: equal(landscape(desk), picture), 60, pause=0.5)


def test_the_console_and_the_framebuffer(desk, finger):
    panel = add_board(desk, {"console": True})
    desk.start()
    console.write(console.CLEAR + "\033[41m \033[42m \033[44m \033[m")
    expected = [shown(ink) for ink in ("#a00", "#0a0", "#00a")]
    until(lambda: [landscape(desk).getpixel((x, 4)) for x in (4, 12, 20)] == expected, 60, 0.2)

    traffic = panel.state()["traffic"]
    assert (traffic["command_clock"], traffic["data_clock"]) == (10_000_000, 16_000_000)
    assert desk.daemon.status("p")["source"]["connector"] == desk.connector().name.partition("-")[2]
    assert b"\xfc\0p\n" in (desk.connector() / "edid").read_bytes()
    assert "video=" not in desk.daemon.log()


def test_xorg_weston_and_mpv(desk, finger):
    add_board(desk)
    desk.start()
    pictures = [patches(SIZE, seed) for seed in range(4)]
    for number, picture in enumerate(pictures):
        picture.save(desk.folder / f"{number}.png")

    # The framebuffer has 32 bits on this kernel, and the link 16.
    desk.fb().write_bytes(xrgb(pictures[0]))
    awaits(desk, pictures[0])
    desk.daemon.ctl("show", "p", desk.folder / "1.png")
    assert equal(landscape(desk), pictures[1]) and equal(framebuffer(desk.fb(), SIZE), pictures[1])

    with desk.xorg() as display:
        for ink in "red", "blue":
            shell(f"xsetroot -display {display} -solid {ink}")
            awaits(desk, Image.new("RGB", SIZE, ink))
    with desk.weston(desk.card(), "2.png"):
        awaits(desk, pictures[2])
    with desk.running("mpv", "--no-config", "--quiet", "--vo=drm", f"--drm-device={desk.card()}",
                      "--image-display-duration=inf", "--osc=no", "--ytdl=no", "3.png"):
        awaits(desk, pictures[3])


def test_a_touch_lands_on_the_pixel_under_it_in_each_rotation(desk, finger):
    corners = [(3, 5), (314, 2), (7, 470)]
    panel = add_board(desk)
    desk.start()
    for rotate in 90, 0, 180, 270:
        desk.settings["p"]["rotate"] = rotate
        desk.reload()
        finger.listen(desk.daemon)

        picture = Image.new("RGB", SIZE if rotate % 180 else SIZE[::-1])
        for corner, ink in zip(corners, [(255, 0, 0), (0, 255, 0), (0, 0, 255)]):
            picture.putpixel(finger.tap(*corner), ink)
        desk.fb().write_bytes(xrgb(picture))
        desk.daemon.request("sync")
        glass = panel.glass()
        assert [glass.getpixel(corner) for corner in corners] == [(255, 0, 0), (0, 255, 0), (0, 0, 255)], rotate

    limits = [struct.unpack("6i", fcntl.ioctl(finger.fd, 0x80184540 + axis, bytes(24)))[2] for axis in (0, 1)]
    assert limits == [479, 319]
    assert (finger.event / "device/properties").read_text() == "2\n"  # INPUT_PROP_DIRECT
    assert (finger.event / "device/phys").read_text() == "glassd/p\n"


def test_touch_costs_nothing_at_rest_works_during_video_and_outlasts_glassfb(desk, finger):
    panel = add_board(desk, repair_interval="off")
    desk.start()
    finger.listen(desk.daemon)
    assert finger.tap(0, 0) == (0, 319)

    desk.daemon.request("sync")
    time.sleep(1)
    before = finger.lift(), wakeups(desk.daemon.process.pid)
    holds(lambda: (finger.lift(), wakeups(desk.daemon.process.pid)) == before)

    for name in "ab":
        (desk.folder / name).write_bytes(xrgb(patches(SIZE, name)))
    with desk.running("sh", "-c", f"while cat a >{desk.fb()} && cat b >{desk.fb()}; do sleep 0.01; done"):
        sent = panel.state()["traffic"]["bytes"]
        until(lambda: panel.state()["traffic"]["bytes"] > sent + 400_000, 60, 0.1)
        assert finger.tap(100, 200) == (200, 219)
        assert finger.tap(300, 400) == (400, 19)

    desk.kill_glassfb()
    finger.listen(desk.daemon)
    assert finger.tap(10, 20) == (20, 309)


def test_a_touch_wakes_the_screen_saver_and_is_then_not_passed_on(desk, finger):
    panel = add_board(desk, screen_saver={"off_after": "3s"})
    desk.start()
    finger.listen(desk.daemon)
    desk.fb().write_bytes(xrgb(patches(SIZE, 1)))
    desk.daemon.request("sync")
    until(lambda: desk.daemon.status("p")["state"] == "off" and not panel.glass().getbbox(), 60, 0.2)
    finger.press(5, 5)
    until(lambda: panel.glass().getbbox(), 60, 0.2)
    finger.lift()
    time.sleep(0.2)
    assert finger.tap(100, 200) == (200, 219)


def test_a_mirror_is_in_colour_and_its_touches_are_the_monitor_s_pixels(plug_monitor, desk, finger):
    monitor = plug_monitor()
    width, height = map(int, Path("/sys/class/graphics", Path(monitor).name, "virtual_size").read_text().split(","))
    picture = patches((width, height), 1)
    add_board(desk, crop="480x320+40+30", touch="on")
    for source in {"type": "fbdev", "path": monitor}, {"type": "drm", "path": "/dev/dri/card0"}:
        desk.settings["p"]["source"] = source
        desk.start()
        Path(monitor).write_bytes(xrgb(picture))
        awaits(desk, picture.crop((40, 30, 520, 350)))
        finger.listen(desk.daemon)
        assert finger.tap(319, 0) == (40, 30)
    assert (finger.event / "device/phys").read_text() == "glassd-mirror/p\n"


def test_a_panel_works_on_without_its_touch_chip(desk):
    add_board(desk)
    desk.start()
    desk.await_status("p", "touch_problem", "irq line stays low")
    picture = patches(SIZE, 1)
    desk.fb().write_bytes(xrgb(picture))
    awaits(desk, picture)


def test_flips_are_paced_by_the_bus_and_the_last_one_shows(desk):
    """The rig's wires take no time, so this panel is simulated. A frame takes 0.26 s."""
    size = (128, 128)
    desk.daemon = Daemon(desk.folder, {"p": {"model": "st7735s-128x128", "source": {"type": "kernel"},
                                             "bus": {"speed": "1MHz"}}}, flags=["--simulate"]).start()
    pictures = [patches(size, seed) for seed in range(3)]
    with Master(Path("/dev/dri/by-name/p")) as master:
        buffers = [master.buffer(picture) for picture in pictures]
        master.set_mode(buffers[0])
        desk.daemon.request("sync")
        before, start = desk.daemon.status("p")["refreshes"], time.monotonic()
        for flip in range(1, 12):
            master.flip(buffers[flip % 3])
        assert 8 * 0.26 < time.monotonic() - start < 11 * 0.5
        until(lambda: desk.daemon.request("snapshot")["rgb"] == pictures[2].tobytes().hex(), pause=0.2)
        assert desk.daemon.status("p")["refreshes"] - before >= 9
