# SPDX-License-Identifier: MIT
"""What a kernel source promises to those who draw on it."""

import fcntl
import json
import os
import select
import signal
import time
from pathlib import Path

from PIL import Image

import fbdev
from bench import SECOND_SPI, SPI
from desk import OLED, framebuffer, holds
from harness import same, until, xrgb
from kms import Master, rgb565


def test_the_nodes_are_there_when_it_is_ready(monitor, desk):
    desk.add()
    desk.add("q", bus=SECOND_SPI, source={"path": "/dev/fb-other", "owner": "nobody", "group": "audio",
                                          "mode": "0640"})
    desk.start()
    for name, rights in ("p", ("root", "video", 0o660)), ("q", ("nobody", "audio", 0o640)):
        source = desk.daemon.status(name)["source"]
        for link, real in (desk.fb(name), source["fbdev"]), (desk.card(name), source["card"]):
            assert link.is_char_device() and link.resolve() == Path(real) != link
            assert (link.owner(), link.group(), link.stat().st_mode & 0o777) == rights
        assert source["fbdev"] != monitor
    pictures = {name: desk.draw(name) for name in "pq"}
    for name, picture in pictures.items():
        desk.awaits(picture, name)


def test_glassfb_keeps_no_capability_and_no_network_socket(desk):
    desk.add()
    desk.start()
    process = Path(f"/proc/{desk.glassfb()}")
    for task in (process / "task").iterdir():
        facts = dict(line.split(":\t") for line in (task / "status").read_text().splitlines())
        assert int(facts["CapEff"], 16) == int(facts["CapPrm"], 16) == 0

    local = {f"socket:[{row.split()[6]}]" for row in Path("/proc/net/unix").read_text().splitlines()[1:]}
    sockets = {file for link in (process / "fd").iterdir() if "socket:" in (file := os.readlink(link))}
    assert sockets and sockets <= local


def test_crop_fit_and_rotation(desk):
    wide = {"path": "/dev/fb-wide", "size": "384x128"}
    desk.add("left", source=wide, crop="128x64+0+64")
    desk.add("right", bus=SECOND_SPI, source=wide, crop="256x128+128+0", fit="stretch")
    desk.add("turned", **OLED, rotate=90)
    desk.start()

    left, right, whole = desk.picture(), desk.picture(), Image.new("L", (384, 128))
    whole.paste(left, (0, 64))
    whole.paste(right.resize((256, 128), Image.NEAREST), (128, 0))
    desk.fb("left").write_bytes(xrgb(whole))
    desk.awaits(left, "left")
    desk.awaits(right, "right")
    desk.awaits(desk.draw("turned", (64, 128)).rotate(-90, expand=True), "turned")


def test_show_text_and_sync(desk):
    panel = desk.add()
    desk.start()
    picture = desk.saved()
    desk.daemon.ctl("show", "p", desk.folder / "picture.png")
    assert same(panel.glass(), picture) and same(framebuffer(desk.fb()), picture)

    desk.daemon.ctl("text", "p", "Hello")
    assert not same(panel.glass(), picture) and len(panel.glass().getcolors()) == 2
    assert same(panel.glass(), framebuffer(desk.fb()))
    for _ in range(3):
        desk.check("p")


def test_areas_and_a_timed_cover(desk):
    panel = desk.add()
    desk.start()
    picture = desk.saved()
    desk.daemon.ctl("show", "p", desk.folder / "picture.png")
    desk.daemon.ctl("clear", "p", "--area", "30x20+0+0", "--for", "1h")
    for x, y, width, height, grey in (5, 7, 40, 9, 255), (100, 63, 28, 1, 0):
        desk.daemon.request("draw", x=x, y=y, width=width, height=height, pixels=f"{grey:02x}" * width * height)
        picture.paste(grey, (x, y, x + width, y + height))
    desk.daemon.ctl("sync")
    assert same(framebuffer(desk.fb()), picture) and len(panel.glass().crop((0, 0, 30, 20)).getcolors()) == 1
    desk.daemon.ctl("clear", "p", "--for", "0")
    assert same(panel.glass(), picture)


def test_16_bits(desk):
    """`guest` asks for them on the third framebuffer. A KMS client may choose either depth."""
    for name, more in ("a", {}), ("b", {"bus": SECOND_SPI}), ("c", OLED):
        desk.add(name, source={"format": "rgb565"}, **more)
    desk.start()

    depths = []
    for name in "abc":
        with open(desk.fb(name), "r+b", buffering=0) as file:
            depths.append(fbdev.var(file)["bits_per_pixel"])
            picture = desk.picture()
            file.write(rgb565(picture) if depths[-1] == 16 else xrgb(picture))
        desk.awaits(picture, name)
    assert 16 in depths and (32 not in depths or "video=" in desk.daemon.log())

    with Master(desk.card("a")) as master:
        for bits in 16, 32, 16:
            picture = desk.picture()
            master.set_mode(master.buffer(picture, bits))
            desk.awaits(picture, "a")


def test_a_frame_in_pieces_goes_out_whole(desk):
    desk.add()
    desk.start()
    desk.check("p")
    for piece, pause in (512, 0.001), (4096, 0.015):
        before, picture = desk.daemon.status("p")["refreshes"], desk.picture()
        frame = xrgb(picture)
        with open(desk.fb(), "wb", buffering=0) as file:
            for at in range(0, len(frame), piece):
                file.write(frame[at:at + piece])
                time.sleep(pause)
        desk.awaits(picture)
        desk.daemon.request("sync")
        assert desk.daemon.status("p")["refreshes"] == before + 1


def test_flips_are_paced_to_max_fps(desk):
    """The guest's clock counts instructions, so the host's load does not show in it."""
    desk.add(max_fps=10)
    desk.start()
    pictures = [desk.picture(), desk.picture()]
    with Master(desk.card()) as master:
        buffers = list(map(master.buffer, pictures))
        master.set_mode(buffers[1])
        start = time.monotonic()
        for flip in range(20):
            master.flip(buffers[flip % 2])
        assert 8 < 20 / (time.monotonic() - start) < 11.5
        desk.awaits(pictures[1])


def test_no_reply_waits_for_a_bus(desk):
    panel = desk.add()
    desk.start()
    pictures = [desk.picture() for _ in range(5)]
    with Master(desk.card()) as master:
        master.set_mode(master.buffer(pictures[0]))
        desk.awaits(pictures[0])
        panel.fault(hang=True)
        try:
            master.flip(master.buffer(pictures[1]))
            until(lambda: panel.state()["hung"])
            # A reply that came late would also leave an error in the kernel's log.
            for picture in pictures[2:]:
                master.flip(master.buffer(picture))
            assert panel.state()["hung"]
        finally:
            panel.fault()
        desk.awaits(pictures[-1])


def test_blanking_and_the_backlight_line(desk):
    desk.add(bus={**SPI, "backlight": 18})
    desk.start()
    picture = desk.draw()
    desk.awaits(picture)
    assert desk.rig.is_high(18)

    with open(desk.fb(), "rb") as file:
        fcntl.ioctl(file, fbdev.BLANK, 4)
        desk.awaits_blank()
        until(lambda: not desk.rig.is_high(18))
        assert desk.daemon.status("p")["state"] == "blanked"
        fcntl.ioctl(file, fbdev.BLANK, 0)
    desk.awaits(picture)
    until(lambda: desk.rig.is_high(18))

    for level in 0, 40:
        brightness(desk).write_text(str(level))
        until(lambda: desk.rig.is_high(18) == bool(level))
    holds(lambda: desk.shows("p", picture), 0.3)


def brightness(desk):
    return Path(f"/sys/class/backlight/{desk.connector().name}-backlight/brightness")


def test_the_backlight_class_sets_the_contrast_of_an_oled(desk):
    trace = desk.folder / "trace"
    desk.add(**OLED, contrast=200, trace=trace)
    desk.start()
    picture = desk.draw()
    desk.awaits(picture)
    for level in 50, 5, 100:
        seen = len(trace.read_text())
        brightness(desk).write_text(str(level))
        until(lambda: f" 81 {level * 2:02X}\n" in trace.read_text()[seen:])
    assert desk.shows("p", picture)


def test_run_by_hand_it_warns_of_a_kernel_that_spins(desk):
    desk.add()
    desk.start()
    series = tuple(map(int, os.uname().release.split(".")[:2]))
    assert ("has a core spin" in desk.daemon.log()) == ((6, 11) <= series <= (6, 14))


def test_a_stopped_glassfb_holds_up_no_other_panel(desk):
    desk.add()
    desk.add("q", bus=SECOND_SPI, source={"type": "file", "path": str(desk.folder / "q.fb")})
    desk.start()
    picture = desk.saved()
    os.kill(desk.glassfb(), signal.SIGSTOP)
    try:
        with desk.daemon.connect() as link:
            link.sendall(json.dumps({"command": "draw", "panel": "p", "width": 128, "height": 64,
                                     "pixels": picture.tobytes().hex()}).encode() + b"\n")
            # Answers come in order from a loop that waits, so this one would come second.
            desk.daemon.request("sync", panel="q")
            assert not select.select([link], [], [], 0)[0]
            assert json.loads(link.makefile().readline())["ok"]
        desk.awaits(picture)
    finally:
        os.kill(desk.glassfb(), signal.SIGCONT)
    until(lambda: "source_problem" not in desk.daemon.status("p"), 60, pause=0.2)
    assert desk.shows("p", picture)
    desk.awaits(desk.draw())
