# SPDX-License-Identifier: MIT
"""glassctl text: lines that are kept, columns, and the room for a shift."""

import itertools

import pytest

from harness import Daemon, same
from lettering import FILE, PANELS, code_font, ink, read_codes, text, typed

SHIFTS = {f"{height}-{shift}": {"model": f"ssd1306-128x{height}", "source": FILE,
                                "screen_saver": {"shift": shift, "shift_every": "24h"}}
          for height in (32, 64) for shift in (1, 2, 4)}


@pytest.fixture(scope="module")
def daemon(tmp_path_factory):
    started = Daemon(tmp_path_factory.mktemp("lines"), PANELS | SHIFTS)
    yield started.start()
    started.close()


def lines_of(glass):
    """Each band of rows that has ink."""
    inked = [glass.crop((0, y, glass.width, y + 1)).getbbox() is not None for y in range(glass.height)]
    bands = [list(rows) for has_ink, rows in itertools.groupby(range(glass.height), inked.__getitem__) if has_ink]
    return [glass.crop((0, rows[0], glass.width, rows[-1] + 1)) for rows in bands]


def test_a_reading_that_grows_moves_no_other_line(daemon):
    screens = [text(daemon, f"HOST 7\nCPU {load}%  48°C", "--no-wrap") for load in (9, 41, 100)]
    assert [len(lines_of(glass)) for glass in screens] == [2, 2, 2]
    assert len({glass.crop((0, 0, 128, 32)).tobytes() for glass in screens}) == 1
    assert len(lines_of(text(daemon, "CPU 100%  48°C"))) > 1


@pytest.mark.parametrize("readings", [("10:10", "00:00", "01:01"), ("CPU 9.5%", "CPU 10.5%", "CPU 100.0%")])
def test_a_reading_keeps_its_size(daemon, readings):
    assert len({ink(text(daemon, reading, "--no-wrap")).height for reading in readings}) == 1


def test_a_line_that_is_too_wide_is_cut_and_not_wrapped(daemon):
    font = code_font(daemon.folder / "codes.bdf", "abcdefghijklmnopqrstuvwxyz …")
    words = "the quick brown fox jumps\nover"
    options = "--no-wrap", "--font", font, "--size", 8, "--align", "left"
    wanted = ["the quick brown…", "over"]
    assert read_codes(text(daemon, words, *options, warning="cut short")) == wanted
    assert read_codes(text(daemon, "-", *options, input=words)) == wanted


def test_a_screen_s_line_ends_at_the_last_column(daemon):
    assert same(text(daemon, "-", "--no-wrap", input="\033[H" + "x" * 40 + "\ny"), typed(["x" * 25, "y"]))


@pytest.mark.parametrize("options", [[], ["--no-wrap"], ["--align", "right"], ["--font", "serif", "--size", 22]])
def test_tabs_line_up_in_a_proportional_font(daemon, options):
    lines = lines_of(text(daemon, "I\tH\nWAVY\tH\n\tH", *options, panel="grey")
                     .point(lambda grey: 255 - grey))
    assert len(lines) == 3 and len({line.getbbox()[2] for line in lines}) == 1


def test_tabs_line_up_from_the_right(daemon):
    lines = lines_of(text(daemon, "ו\tם\nששש\tם"))
    assert len(lines) == 2 and len({line.getbbox()[0] for line in lines}) == 1


@pytest.mark.parametrize("panel", SHIFTS)
@pytest.mark.parametrize("how", ["fitted", "terminal", "in a corner", "in an area"])
def test_no_text_lies_where_a_shift_would_hide_it(daemon, panel, how):
    height, shift = map(int, panel.split("-"))
    rows = "\n".join(["Hygge " * 3 + "jjjjjj"] * (height // 8))
    daemon.ctl("clear", panel)
    if how == "fitted":
        glass = text(daemon, rows, panel=panel)
    elif how == "terminal":
        glass = text(daemon, "-", panel=panel, input=rows)
        assert glass.getbbox()[3] - glass.getbbox()[1] == 7 * height // 8
    else:
        area = ["--area", f"64x24+64+{height - 24}"] if how == "in an area" else []
        glass = text(daemon, "gj", "--size", 16, "--align", "right", "--valign", "bottom", *area, panel=panel)
    _, _, right, bottom = glass.getbbox()
    assert right <= 128 - shift and bottom <= height - shift
