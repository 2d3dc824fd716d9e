# SPDX-License-Identifier: MIT
"""Unmodified programs reach the glass, dot for dot."""

import os
import sys

import pytest
from PIL import Image, ImageOps

from bench import shell
from harness import until, xrgb

LUMA = """
import sys
from luma.core.device import linux_framebuffer
from PIL import Image

device = linux_framebuffer(sys.argv[1])
device.persist = True
for path in sys.stdin:
    device.display(Image.open(path.strip()))
"""

SDL = """
import sys
import pygame

pygame.display.init()
screen = pygame.display.set_mode((0, 0), pygame.FULLSCREEN)
pygame.mouse.set_visible(False)
screen.blit(pygame.image.load(sys.argv[1]), (0, 0))
while not pygame.event.peek(pygame.QUIT):
    pygame.display.flip()
    pygame.time.wait(200)
"""


@pytest.fixture
def started(desk):
    desk.add()
    desk.start()
    return desk


def test_dd_and_the_shell(monitor, started):
    """The kernel reports no damage for a write that lies in one row and ends with it."""
    commands = [f"dd if=frame of={started.fb()} status=none {size}"
                for size in ("", "bs=64", "bs=256", "bs=1000", "bs=4096", "bs=1M")]
    for command in *commands, f"cat frame >{started.fb()}", f"cat frame >>{started.fb()}":
        picture = started.picture()
        (started.folder / "frame").write_bytes(xrgb(picture))
        shell(f"cd {started.folder} && {command}")
        started.awaits(picture)


def test_luma(started):
    first = started.saved("first.png")
    second = first.copy()
    second.paste(started.picture((32, 16)), (96, 48))  # each write then ends with a row
    second.convert("RGB").save(started.folder / "second.png")

    with started.running(sys.executable, "-c", LUMA, started.fb().resolve()) as luma:
        for name, picture in (b"first.png\n", first), (b"second.png\n", second):
            os.write(luma.stdin.fileno(), name)
            started.awaits(picture)


def test_modetest(monitor, desk):
    panel = desk.add(model="cg160160d", greys=16)
    desk.start()
    before = desk.draw(size=(160, 160))

    # The upper two thirds of SMPTE's card: seven bars at 75 %.
    colours = [tuple(192 * int(bit) for bit in bar) for bar in "111 110 011 010 101 100 001".split()]
    bars = Image.new("RGB", (160, 106))
    bars.putdata([colours[x * 7 // 160] for x in range(160)] * 106)
    bars = bars.convert("L").point(lambda grey: round(grey / 17) * 17)

    connector = desk.connector().name.partition("-")[2]
    with desk.running("modetest", "-M", "gud", "-s", f"{connector}:160x160"):
        until(lambda: panel.glass().crop((0, 0, 160, 106)).tobytes() == bars.tobytes(), 60, 0.1)
    desk.awaits(before)


def test_xorg_with_dpms(monitor, started):
    picture = started.picture()
    ImageOps.invert(picture).convert("1").save(started.folder / "root.xbm")
    with started.xorg() as display:
        shell(f"xsetroot -display {display} -bitmap {started.folder}/root.xbm")
        started.awaits(picture)
        shell(f"xset -display {display} dpms force off")
        started.awaits_blank()
        shell(f"xset -display {display} dpms force on s reset")
        started.awaits(picture)


def test_weston(plug_monitor, desk):
    plug_monitor()
    desk.add()
    desk.start()
    picture = desk.saved()
    with desk.weston(desk.card(), "picture.png"):
        desk.awaits(picture)


def test_mpv(started):
    picture = started.saved()
    with started.running("mpv", "--no-config", "--quiet", "--vo=drm", f"--drm-device={started.card()}",
                         "--image-display-duration=inf", "--osc=no", "--ytdl=no", "picture.png"):
        started.awaits(picture)


def test_sdl2_with_kmsdrm(started):
    """It draws through Mesa, whose softpipe spares the emulator a compiler."""
    picture = started.saved()
    with started.running(sys.executable, "-c", SDL, "picture.png", SDL_VIDEODRIVER="kmsdrm",
                         GALLIUM_DRIVER="softpipe"):
        started.awaits(picture)
