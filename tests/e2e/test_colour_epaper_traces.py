# SPDX-License-Identifier: MIT
"""Colour e-paper against what its makers' drivers sent."""

import gzip
import io
import os
from pathlib import Path

import pytest
from PIL import Image

from colours import equal, seen
from test_colour_epaper import FAST, paper, replayed

SLEEP = (0x07, b"\xa5")


def sleeps_too(commands):
    """Pimoroni leaves the chip awake. glassd resets it before each refresh, and so can let it sleep."""
    return [*commands, SLEEP]


def powers_on_once(commands):
    """Waveshare does so before the picture too, which only keeps the high voltage on for longer."""
    commands.remove((0x04, b""))
    return commands


def gives_02_its_argument(commands):
    """As Pimoroni does on this chip, and Waveshare on its relatives."""
    return [(0x02, b"\0") if command == (0x02, b"") else command for command in commands]


# Each board's trace, and all that glassd sends otherwise. Pauses are not compared.
BOARDS = {
    "waveshare-7in3e": ("spectra6-800x480.waveshare", powers_on_once),
    "waveshare-4in0e": ("spectra6-400x600.waveshare",),
    "waveshare-5in65f": ("acep-600x448.waveshare",),
    "waveshare-7in3f": ("acep-800x480.waveshare",),
    "waveshare-2in13g": ("bwry-122x250.waveshare", gives_02_its_argument),
    "waveshare-4in2g": ("bwry-400x300.waveshare",),
    "inky-impression-7in3": ("spectra6-800x480.inky", sleeps_too),
    "inky-impression-4in0": ("spectra6-400x600.inky", sleeps_too),
    "inky-impression-5in7": ("acep-600x448.inky", sleeps_too),
    "inky-impression-7in3-acep": ("acep-800x480.inky", sleeps_too),
    "inky-phat-bwry": ("bwry-122x250.inky",),
    "inky-what-bwry": ("bwry-400x300.inky",),
}


def recorded(board):
    if "GLASSD_REFERENCE" not in os.environ:
        pytest.skip("GLASSD_REFERENCE is not set")
    stem = f"{os.environ['GLASSD_REFERENCE']}/traces/more/{BOARDS[board][0]}.a"
    return Path(f"{stem}.trace.gz"), Image.open(io.BytesIO(gzip.decompress(Path(f"{stem}.ppm.gz").read_bytes())))


def commands_in(trace):
    """Each opcode since the last reset, with its data."""
    commands = []
    for line in trace.rsplit("\nR\n", 1)[1].splitlines():
        if line.startswith("C "):
            commands += [(opcode, bytearray()) for opcode in bytes.fromhex(line[2:])]
        elif line.startswith("D "):
            commands[-1][1].extend(bytes.fromhex(line[2:]))
    return commands


@pytest.mark.parametrize("board", BOARDS)
def test_the_maker_s_trace_replays_exactly_and_without_a_remark(tmp_path, board):
    trace, picture = recorded(board)
    glass, warnings = replayed(trace.name.split(".")[0], trace, tmp_path)
    assert equal(glass, picture) and warnings == ""


@pytest.mark.parametrize("board", BOARDS)
def test_a_board_is_sent_what_its_maker_sends_it(glassd, tmp_path, board):
    trace, picture = recorded(board)
    theirs = gzip.decompress(trace.read_bytes()).decode()
    wanted = commands_in(theirs)
    for difference in BOARDS[board][1:]:
        wanted = difference(wanted)

    daemon = glassd(paper(board, trace=tmp_path / "trace"), flags=FAST)
    daemon.draw("p", picture.rotate(90, expand=True) if "turned 90 degrees to the left" in theirs else picture)
    assert equal(seen(daemon, "p"), picture)
    assert commands_in((tmp_path / "trace").read_text()) == wanted
