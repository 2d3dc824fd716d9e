# SPDX-License-Identifier: MIT
"""The guest's half of `compare`. A client yields when it is set up, and after each step."""

import contextlib
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image, ImageDraw

import console
from bench import shell
from desk import Desk
from harness import until
from record import flipping, prompt
from tft import BRIDGE, patches

SIZE = (320, 240)
STEPS = 20
LINES = [f"[{n * 1.37:9.4f}] " + "usb 1-1: new high-speed device"[:4 + n * 8 % 21] for n in range(30 + STEPS)]
NO_CURSOR = "\033[?25l"
BUS = Path("/sys/bus/spi")


def colours(desk):
    return len(desk.panels["p"].glass().getcolors(1 << 17))


def typing(_):
    with prompt():
        console.write(NO_CURSOR)
        until(lambda: "$" in console.text())
        yield
        for key in "echo the quick brown fox"[:STEPS]:
            console.press(key)
            yield


def log(_):
    console.write(console.CLEAR + NO_CURSOR + "\n".join(LINES[:30]))
    yield
    for line in LINES[30:]:
        console.write("\n" + line)
        yield


def clock(desk):
    """A step is a second."""
    with desk.xorg() as display, desk.running("xclock", "-display", display, "-update", "1",
                                              "-geometry", "240x240+40+0", "-bw", "0"):
        until(lambda: colours(desk) > 8, 120, 0.5)
        time.sleep(2)
        yield
        time.sleep(STEPS - 1)
        yield


def terminal(desk):
    """weston-terminal fills the screen, and gets a line at each step."""
    Image.new("RGB", SIZE).save(desk.folder / "black.png")
    os.mkfifo(desk.folder / "lines")
    (desk.folder / "shell").write_text(f"#!/bin/sh\nexec cat {desk.folder}/lines\n")
    (desk.folder / "shell").chmod(0o755)
    with desk.weston(desk.card(), "black.png", "--socket=panel"):
        until(lambda: (desk.folder / "panel").exists(), 120, 0.5)
        with desk.running("weston-terminal", "--fullscreen", f"--shell={desk.folder}/shell",
                          XDG_RUNTIME_DIR=str(desk.folder), WAYLAND_DISPLAY="panel"), \
                open(os.open(desk.folder / "lines", os.O_RDWR), "w", 1) as lines:
            print(*LINES[:30], sep="\n", file=lines)
            until(lambda: colours(desk) > 8, 120, 0.5)
            time.sleep(3)
            yield
            for line in LINES[30:]:
                print(line, file=lines)
                yield


def game(desk):
    """A ball and a counter over a still ground, with no damage named."""
    def frame(n):
        picture = patches(SIZE, 0, 16)
        pen = ImageDraw.Draw(picture)
        pen.ellipse((n * 7, n * 5, n * 7 + 31, n * 5 + 31), "yellow")
        pen.text((250, 2), f"frame {n}", "white")
        return picture

    return flipping(desk, frame, STEPS)


def video(desk):
    return flipping(desk, lambda n: patches(SIZE, n, 2), STEPS)


@contextlib.contextmanager
def with_glassd(desk, client):
    desk.add(model="ili9341-240x320", bus=BRIDGE, source={"console": client in (typing, log)}, rotate=90,
             repair_interval="off")
    desk.start()
    yield


@contextlib.contextmanager
def with_the_kernel(desk, _):
    """Its framebuffer is the only one, and so gets the console."""
    desk.panels["p"] = desk.rig.wire("ili9341-240x320", {**BRIDGE, "device": "/dev/spidev0.2"})
    # It asks whether the display is on, and sends its first frame before it has turned the RAM.
    desk.excused["p"] = ["unknown command 0A", "does not lie within the RAM"]
    (BUS / "drivers/ili9341/bind").write_text("spi-landscape")
    Path("/sys/class/graphics/fbcon/cursor_blink").write_text("0")
    desk.card().parent.mkdir(exist_ok=True)
    desk.card().symlink_to(Path("/dev/dri", next((BUS / "devices/spi-landscape/drm").glob("card*")).name))
    yield
    desk.card().unlink()
    (BUS / "drivers/ili9341/unbind").write_text("spi-landscape")


def count(driver, client):
    """The bytes and the messages of a step."""
    desk = Desk(Path(tempfile.mkdtemp()))
    seen = []
    with driver(desk, client):
        for _ in client(desk):
            time.sleep(1)  # so that neither driver merges steps
            seen.append(desk.panels["p"].state()["traffic"])
    with contextlib.redirect_stdout(None):
        desk.close()
    return [(seen[-1][key] - seen[0][key]) / STEPS for key in ("bytes", "messages")]


def load_driver(folder):
    for name in "drm_dma_helper", "drm_mipi_dbi", "ili9341":
        needs = subprocess.check_output(["modinfo", "-F", "depends", f"{folder}/{name}.ko"], text=True)
        for need in set(needs.strip().split(",")) - {"drm_dma_helper", "drm_mipi_dbi", ""}:
            shell(f"modprobe {need}")
        shell(f"insmod {folder}/{name}.ko")
    shell("modprobe glassd_rig")
    (BUS / "drivers/spidev/unbind").write_text("spi-landscape")
    (BUS / "devices/spi-landscape/driver_override").write_text("ili9341")


if __name__ == "__main__":
    shell("mkdir -p /dev/pts && mount -t devpts devpts /dev/pts")
    load_driver(sys.argv[1])
    print("| Client | glassd, bytes | Messages | ili9341, bytes | Messages | Times fewer bytes |\n|---|--:|--:|--:|--:|--:|")
    os.dup2(os.open("/run/clients.log", os.O_WRONLY | os.O_CREAT), 2)
    sys.stderr = sys.stdout
    for name, client in {"The console, typing": typing, "The console, a scrolling log": log, "An Xorg clock": clock,
                         "A Weston terminal, a scrolling log": terminal, "A page-flipping game": game,
                         "Page-flipping video": video}.items():
        ours, theirs = count(with_glassd, client), count(with_the_kernel, client)
        print(f"| {name} | {ours[0]:.0f} | {ours[1]:.0f} | {theirs[0]:.0f} | {theirs[1]:.0f} | {theirs[0] / ours[0]:.1f} |",
              flush=True)
