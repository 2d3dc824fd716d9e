# SPDX-License-Identifier: MIT
"""The guest's half of `record`."""

import contextlib
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image, ImageDraw

import console
from bench import shell
from desk import OLED, SIZE, Desk
from harness import Daemon, until
from kms import Master

OUT = Path("/mnt/out")
TRACING = Path("/sys/kernel/tracing")
STEPS = 40


@contextlib.contextmanager
def prompt():
    """A shell on a cleared console. An interactive one ignores SIGTERM."""
    console.write(console.CLEAR)
    with subprocess.Popen(["sh", "-c", "PS1='$ ' exec dash -i <>/dev/tty1 >&0 2>&0"],
                          start_new_session=True) as dash:
        try:
            yield
        finally:
            dash.kill()


def typing(desk):
    with prompt():
        console.await_text(desk.panels["p"], "$")
        yield
        for key in "echo the quick brown fox jumps over a dog"[:STEPS]:
            console.press(key)
            yield


def log(_):
    """The screen is full from the start, so each line scrolls it."""
    events = "link up", "lease ok", "job done", "fan on", "sync", "login pi", "fan off"
    lines = [f"\n{n * 7 // 60:02}:{n * 7 % 60:02} {events[n % 7]}" for n in range(8 + STEPS)]
    console.write(console.CLEAR + "".join(lines[:8]))
    yield
    for line in lines[8:]:
        console.write(line)
        yield


def clock(desk):
    """xclock's face, with a second hand. A step is a second."""
    with desk.xorg() as display, desk.running("xclock", "-display", display, "-update", "1",
                                              "-geometry", "128x64+0+0", "-bw", "0", "-norender"):
        until(lambda: len(desk.panels["p"].glass().getcolors()) == 2, 60, 0.2)
        time.sleep(2)
        yield
        time.sleep(STEPS)
        yield


def flipping(desk, frame, steps):
    with Master(desk.card()) as master:
        master.set_mode(master.buffer(frame(0)))
        yield
        for n in range(steps):
            master.flip(master.buffer(frame(n + 1)))
            yield


def flip(desk):
    """A ball and a counter, drawn whole for each flip, as by a game."""
    def frame(n):
        picture = Image.new("L", SIZE)
        pen = ImageDraw.Draw(picture)
        x, y = abs(n * 5 % 224 - 112), abs(n * 3 % 96 - 48)
        pen.rectangle((0, 0, 127, 63), outline=255)
        pen.ellipse((x, y, x + 15, y + 15), fill=255)
        pen.text((4, 2), f"frame {n}", fill=255)
        return picture

    return flipping(desk, frame, STEPS)


def record(client):
    """A client yields when it is set up and after each step, so that neither side merges frames."""
    desk = Desk(Path(tempfile.mkdtemp()))
    desk.add(**OLED, source={"console": client in (typing, log)}, repair_interval="off")
    desk.start()
    for step, _ in enumerate(client(desk)):
        time.sleep(0.3)  # not `sync`, which could make the kernel send the whole screen
        if step == 0:
            (TRACING / "trace").write_text("")
        events = (TRACING / "trace").read_text()
    desk.close()

    clips = [map(int, clip) for clip in re.findall(r"clip={(\d+),(\d+),(\d+),(\d+)} more=1", events)]
    lengths = list(map(int, re.findall(r"i2c_write: .* l=(\d+)", events)))
    assert clips and lengths and re.search(r"entries-written: (\d+)/\1 ", events), events[:2000]
    return {"messages": len(lengths), "bytes": sum(lengths),
            "damage": [[x, y, right - x, bottom - y] for x, y, right, bottom in clips]}


def damage():
    """gud would merge an update's rectangles, so they are caught where every driver gets them."""
    shell(f"modprobe gud && mount -t tracefs tracefs {TRACING}")
    (TRACING / "kprobe_events").write_text(
        "r:damage drm_atomic_helper_damage_iter_next clip=+0($arg2):s32[4] more=$retval:u8\n")
    for event in "kprobes/damage", "i2c/i2c_write":
        (TRACING / "events" / event / "enable").write_text("1")

    rows = [f'  "{client.__name__}": {json.dumps(record(client), separators=(",", ":"))}'
            for client in (typing, log, clock, flip)]
    (OUT / "damage.json").write_text(
        f'{{"kernel": "{os.uname().release}", "clients": {{\n' + ",\n".join(rows) + "\n}}\n")


def picture():
    """A shell on the console of a simulated panel, as `glassctl snapshot` shows it."""
    folder = Path(tempfile.mkdtemp())
    daemon = Daemon(folder, {"front": {"model": "gh12864-20",
                                       "source": {"type": "kernel", "console": True}}}).start()
    with prompt():
        for prompts, keys in enumerate(["uname -s\n", "tty\n", "cat /proc/fb\n", ""], 1):
            until(lambda: console.text().count("$") == prompts)
            console.press(keys)
        until(lambda: console.is_on(daemon.synced("front")))
        daemon.ctl("snapshot", "front", OUT / "console.png", "--colour", "--scale", 4)
    daemon.close()


if __name__ == "__main__":
    shell(f"mkdir {OUT} && mount -t 9p -o trans=virtio,version=9p2000.L out {OUT}")
    {"damage": damage, "picture": picture}[sys.argv[1]]()
