# SPDX-License-Identifier: MIT
"""File sources, and mirrors. The mirrored device is a framebuffer that a second daemon serves."""

import array
import fcntl
import os
import random
import signal
import struct

import pytest
from PIL import Image, ImageDraw

import fbdev
from harness import Daemon, noise, same, until, xrgb

LCD = {"model": "gh12864-20"}
PAPER = {"model": "waveshare-2in13b-v4", "refresh": {"min_interval": 0}}
BLACK, WHITE, RED = (0, 0, 0), (255, 255, 255), (255, 0, 0)
SIZE, LARGE = (128, 64), (640, 320)


@pytest.fixture
def desktop(tmp_path, fuse):
    (tmp_path / "desktop").mkdir()
    server = Daemon(tmp_path / "desktop", {"p": {**LCD, "source": {"size": "640x320"}}}).start()
    server.request("sync")
    yield server
    server.close()


def mirror_of(desktop, **keys):
    return {**LCD, "source": {"type": "fbdev", "path": desktop.fb("p")}, **keys}


def enlarged(picture):
    return picture.resize(LARGE, Image.NEAREST)


def inks(palette=(BLACK, WHITE, RED)):
    picture = Image.frombytes("P", (122, 250), bytes(random.Random(1).choices(range(3), k=122 * 250)))
    picture.putpalette([level for colour in palette for level in colour])
    return picture


def shows_inks(daemon, picture):
    daemon.request("sync")
    daemon.ctl("snapshot", "p", daemon.folder / "glass.ppm")
    return Image.open(daemon.folder / "glass.ppm").tobytes() == picture.convert("RGB").tobytes()


def test_a_file_carries_red_which_invert_leaves_red(glassd):
    daemon = glassd({"p": {**PAPER, "source": {"type": "file"}}})
    daemon.draw("p", inks())
    assert shows_inks(daemon, inks())
    daemon.request("set", panel="p", invert=True)
    assert shows_inks(daemon, inks((WHITE, BLACK, RED)))


@pytest.mark.parametrize("pixels", ["rgb565", "gray8"])
def test_red_is_shown_whether_or_not_the_file_can_hold_it(glassd, pixels):
    daemon = glassd({"p": {**PAPER, "source": {"type": "file", "format": pixels}}})
    greys, reds = (bytes(255 * (index == ink) for index in inks().tobytes()).hex() for ink in (1, 2))
    daemon.request("draw", panel="p", width=122, height=250, pixels=greys, red=reds)
    assert shows_inks(daemon, inks())


def test_a_mirror_takes_red_from_the_colour_map(desktop, glassd):
    desktop.configure({"p": {**LCD, "source": {"size": "122x250", "format": "gray8"}}})
    desktop.request("reload")
    desktop.fb("p").write_bytes(inks().tobytes())
    daemon = glassd({"p": {**mirror_of(desktop), **PAPER}})
    with open(desktop.fb("p"), "r+b") as device:
        for palette in (BLACK, WHITE, RED), (RED, BLACK, WHITE):
            channels = [array.array("H", [level * 0x101 for level in levels]) for levels in zip(*palette)]
            addresses = [channel.buffer_info()[0] for channel in channels]
            fcntl.ioctl(device, fbdev.PUT_CMAP, struct.pack("IIPPPP", 0, 3, *addresses, 0))
            assert shows_inks(daemon, inks(palette))


@pytest.mark.parametrize("moved", ["link", "inner", "parent"])
def test_a_file_source_follows_its_path(glassd, tmp_path, moved):
    for seed, name in enumerate(["old", "new"]):
        (tmp_path / name / "run").mkdir(parents=True)
        (tmp_path / name / "run/fb").write_bytes(xrgb(noise(SIZE, seed)))
    (tmp_path / "inner").symlink_to("old")
    (tmp_path / "link").symlink_to("inner")
    daemon = glassd({"p": {**LCD, "source": {"type": "file", "path": tmp_path / "link/run/fb"}}})
    daemon.awaits("p", noise(SIZE, 0))

    if moved == "parent":
        (tmp_path / "old").rename(tmp_path / "older")
        (tmp_path / "new").rename(tmp_path / "old")
    else:
        (tmp_path / "next").symlink_to("new")
        (tmp_path / "next").rename(tmp_path / moved)
    daemon.awaits("p", noise(SIZE, 1))
    daemon.draw("p", noise(SIZE, 2))
    daemon.awaits("p", noise(SIZE, 2))


def test_no_byte_of_a_refused_file_is_shown(glassd, tmp_path):
    (tmp_path / "p.fb").write_bytes(b"\xff" * 40000)
    daemon = glassd({"p": {**LCD, "source": {"type": "file"}}})
    assert "40000 bytes" in daemon.status("p")["source_problem"]
    (tmp_path / "short").write_bytes(b"\xff" * 512)
    (tmp_path / "short").rename(daemon.fb("p"))
    until(lambda: "source_problem" not in daemon.status("p"))
    assert daemon.synced("p").getbbox() == (0, 0, 128, 1)


@pytest.mark.parametrize("mode, warned", [(0o1777, True), (0o2775, False)])
def test_a_file_in_a_sticky_folder_gets_a_warning(glassd, tmp_path, mode, warned):
    (tmp_path / "files").mkdir()
    (tmp_path / "files").chmod(mode)
    daemon = glassd({"p": {**LCD, "source": {"type": "file", "path": tmp_path / "files/p"}}})
    for seed in range(2):
        (tmp_path / "next").write_bytes(xrgb(noise(SIZE, seed)))
        (tmp_path / "next").replace(daemon.fb("p"))
        daemon.awaits("p", noise(SIZE, seed))
    assert daemon.log().count("sticky folder") == warned


@pytest.mark.parametrize("dither", ["ordered", "floyd-steinberg"])
def test_many_small_changes_end_as_one_whole_frame_does(glassd, dither):
    panel = {**LCD, "dither": dither, "rotate": 90, "invert": True, "source": {"type": "file"}}
    daemon = glassd({"parts": panel, "whole": panel})
    picture = noise((64, 128), greys=16)
    for step in range(20):
        x, y = step * 23 % 60, step * 37 % 120
        ImageDraw.Draw(picture).rectangle((x, y, x + 4, y + 6), step * 12)
        daemon.draw("parts", picture)
        if step % 3:
            daemon.request("sync", panel="parts")
    daemon.draw("whole", picture)
    assert same(daemon.synced("parts"), daemon.synced("whole"))


def test_a_mirror_finds_one_pixel_unasked(desktop, glassd):
    daemon = glassd({"p": mirror_of(desktop, fit="none")})
    picture = Image.new("L", LARGE)
    for y in 3, 4, 62:
        picture.putpixel((100, y), 255)
        desktop.draw("p", picture)
        daemon.awaits("p", picture.crop((0, 0, *SIZE)))


def test_sync_waits_for_a_mirror_to_be_read(desktop, glassd):
    panel = mirror_of(desktop)
    panel["source"]["sample"] = "1h"
    daemon = glassd({"p": panel})
    for seed in range(5):
        desktop.draw("p", enlarged(noise(SIZE, seed)))
        assert same(daemon.synced("p"), noise(SIZE, seed))


def test_a_picture_covers_a_mirror_until_that_changes(desktop, glassd, tmp_path):
    daemon = glassd({"p": mirror_of(desktop)})
    noise(SIZE, 1).save(tmp_path / "cover.png")
    desktop.draw("p", enlarged(noise(SIZE, 0)))
    daemon.ctl("show", "p", tmp_path / "cover.png")
    assert same(daemon.synced("p"), noise(SIZE, 1))
    desktop.draw("p", enlarged(noise(SIZE, 2)))
    daemon.awaits("p", noise(SIZE, 2))


def test_a_mirror_that_hangs_delays_nothing_else(desktop, glassd):
    daemon = glassd({"mirror": mirror_of(desktop), "other": {**LCD, "source": {"type": "file"}}})
    server, = desktop.children()
    os.kill(server, signal.SIGSTOP)
    try:
        assert "has not answered" in daemon.request("sync", check=False, panel="mirror")["error"]
        daemon.draw("other", noise(SIZE))
        assert same(daemon.synced("other"), noise(SIZE))
    finally:
        os.kill(server, signal.SIGCONT)
    desktop.draw("p", enlarged(noise(SIZE, 1)))
    daemon.awaits("mirror", noise(SIZE, 1))
    until(lambda: not daemon.status("mirror").get("source_problem"))
