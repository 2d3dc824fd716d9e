# SPDX-License-Identifier: MIT
"""glassctl on colour e-paper."""

import json
import os
import pty
import re
import subprocess

import pytest
from PIL import Image, ImageOps

from colours import BLACK, BLUE, GREEN, RED, WHITE, colours_in, equal, seen, send
from harness import BIN, Daemon, run
from test_glassctl import completions

YELLOW, ORANGE = (255, 255, 0), (255, 128, 0)
INKS = {"white": WHITE, "black": BLACK, "yellow": YELLOW, "red": RED, "blue": BLUE, "green": GREEN, "orange": ORANGE}
BASES = {"four": "bwry-122x250", "six": "spectra6-400x600", "seven": "acep-600x448", "mono": "waveshare-2in13-v4"}

# Small glass keeps this quick. It needs an init of its own, which gives the chip its size.
SIZE = (120, 96)
STARTS = {"four": ["4D 78", "00 0F 29"], "six": ["AA 49 55 20 08 09 18", "00 5F 69"], "seven": ["00 EF 08"]}


@pytest.fixture(scope="module")
def daemon(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inks")
    models = {name: {"base": base, "width": SIZE[0], "height": SIZE[1]} for name, base in BASES.items()}
    for name, start in STARTS.items():
        models[name]["init"] = [*start, "50 37", f"61 00 {SIZE[0]:02X} 00 {SIZE[1]:02X}"]
    panels = {name: {"model": name, "source": {"type": "file"}, "refresh": {"settle": 0, "min_interval": 0}}
              for name in BASES}
    panels["six"]["trace"] = folder / "trace"
    started = Daemon(folder, panels, flags=("--simulate", "--speed", "1000"), models=models)
    yield started.start()
    started.close()


def drawn(daemon, command, panel, *arguments, warning="", **more):
    said = daemon.ctl(command, panel, *arguments, "--no-wait", **more).stderr
    assert warning in said if warning else not said
    return daemon.synced(panel) if panel == "mono" else seen(daemon, panel)


def looks(daemon, panel):
    """By the pure colours."""
    def colour(text):
        return tuple(bytes.fromhex(text[1:]))

    return {colour(ink["pure"]): colour(ink["look"]) for ink in daemon.status(panel)["inks"]}


def stripes(daemon, panel):
    """Puts a stripe of each ink on the glass."""
    picture = Image.new("RGB", SIZE, WHITE)
    for i, ink in enumerate(looks(daemon, panel)):
        picture.paste(ink, (0, 8 * i, SIZE[0], 8 * i + 8))
    send(daemon, panel, picture)
    daemon.request("sync", panel=panel)
    return picture


def on_terminal(daemon, panel, columns):
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", "COLORTERM": "truecolor", "COLUMNS": str(columns)}
    with open(ours) as screen, open(theirs, "wb") as terminal:
        with subprocess.Popen([BIN / "glassctl", "-s", daemon.socket, "watch", panel, "--once"], stdout=terminal,
                              env=environment):
            text = ""
            while "refresh" not in text:
                text += screen.readline()
    return {tuple(map(int, found)) for found in re.findall(r"8;2;(\d+);(\d+);(\d+)m", text)}


@pytest.mark.parametrize("name", INKS)
def test_text_takes_each_ink_and_has_the_dots_of_mono_glass(daemon, name):
    ground = BLACK if name == "white" else WHITE
    plain = drawn(daemon, "text", "mono", "Ag 21")
    assert equal(drawn(daemon, "text", "seven", "Ag 21", "--ink", name), ImageOps.colorize(plain, INKS[name], ground))


@pytest.mark.parametrize("word", ["Orange", "#ff8000"])
def test_orange_is_the_ink(daemon, word):
    assert colours_in(drawn(daemon, "clear", "seven", "--background", word)) == [ORANGE]


@pytest.mark.parametrize("panel, word", [("six", "orange"), ("four", "blue"), ("seven", "#ffa500"), ("seven", "grey")])
def test_a_colour_that_the_glass_lacks_warns(daemon, panel, word):
    warning = f"{panel} has no {word}, so the text is in its usual ink; its inks are white, black, yellow"
    assert colours_in(drawn(daemon, "text", panel, "Hi", "--ink", word, warning=warning)) == [WHITE, BLACK]


@pytest.mark.parametrize("panel, ground, ink", [("six", "yellow", BLACK), ("six", "green", WHITE), ("seven", "green", BLACK)])
def test_letters_stand_out_from_the_look_of_their_background(daemon, panel, ground, ink):
    assert colours_in(drawn(daemon, "text", panel, "Hi", "--background", ground)) == [INKS[ground], ink]


def test_inverting_leaves_the_coloured_inks(daemon):
    assert colours_in(drawn(daemon, "clear", "six", "--invert")) == [BLACK]
    assert colours_in(drawn(daemon, "clear", "six", "--invert", "--background", "red")) == [RED]

    plain = drawn(daemon, "qr", "six", "hello", "--ink", "blue")
    daemon.ctl("set", "six", "--invert", "on")
    inverted = drawn(daemon, "qr", "six", "hello", "--ink", "blue")
    daemon.ctl("set", "six", "--invert", "off")
    assert colours_in(plain) == [WHITE, BLUE] and equal(inverted, plain)


def test_a_code_is_judged_by_the_looks_of_its_inks(daemon):
    assert colours_in(drawn(daemon, "qr", "six", "hello", "--ink", "green", "--background", "yellow")) == [YELLOW, GREEN]
    drawn(daemon, "qr", "six", "hello", "--background", "green", warning="readers may fail")


@pytest.mark.parametrize("panel, codes, ink, ground", [
    ("six", "31", RED, WHITE), ("six", "32", GREEN, WHITE), ("six", "36", BLUE, WHITE), ("six", "97", BLACK, WHITE),
    ("six", "33", BLACK, YELLOW), ("six", "33;44", YELLOW, BLUE), ("six", "31;44", WHITE, BLUE), ("six", "40", WHITE, BLACK),
    ("six", "7;32", WHITE, GREEN), ("six", "38;2;243;139;168", RED, WHITE), ("seven", "38;5;208", ORANGE, WHITE),
    ("four", "32", BLACK, WHITE), ("four", "30;46", WHITE, BLACK)])
def test_the_terminal_uses_the_inks(daemon, panel, codes, ink, ground):
    glass = drawn(daemon, "text", panel, "-", input=f"\x1b[{codes}mHi\x1b[m\n")
    assert colours_in(glass.crop((0, 0, 10, 8))) == [ground, ink]
    assert colours_in(glass.crop((10, 0, *SIZE))) == [WHITE]


@pytest.mark.parametrize("panel", ["four", "six", "seven"])
@pytest.mark.parametrize("options", [[], ["--invert"], ["--background", "red"]])
def test_no_letter_takes_the_ink_of_its_ground(daemon, panel, options):
    pairs = [f"{reverse};{30 + ink};{40 + ground}" for reverse in (0, 7) for ink in (*range(8), 9) for ground in (*range(8), 9)]
    pairs += [f"0;38;5;{i};48;5;{i + 1}" for i in range(16, 255, 2)]
    glass = drawn(daemon, "text", panel, "-", *options, input="\x1b[2J" + "".join(f"\x1b[{pair}mH" for pair in pairs))
    for i, pair in enumerate(pairs):
        x, y = i % 24 * 5, i // 24 * 8
        assert len(colours_in(glass.crop((x, y, x + 5, y + 8)))) == 2, pair


def test_blocks_keep_their_colours(daemon):
    glass = drawn(daemon, "text", "six", "-", input="\x1b[33m█\x1b[31;44m▀\x1b[m\n")
    assert colours_in(glass.crop((0, 0, 5, 8))) == [YELLOW]
    assert set(colours_in(glass.crop((5, 0, 10, 8)))) == {RED, BLUE}


@pytest.mark.parametrize("panel, emoji, fill", [("six", "🔴", RED), ("six", "🟢", GREEN), ("six", "🟡", YELLOW),
                                                ("seven", "🟠", ORANGE), ("four", "🟢", WHITE)])
def test_an_emoji_is_a_flat_ink_within_a_line(daemon, panel, emoji, fill):
    glass = drawn(daemon, "text", panel, emoji, "--size", "20", "--background", "black")
    assert colours_in(glass.crop((56, 44, 64, 52))) == [fill]
    assert next(dot for dot in glass.crop((0, 48, 60, 49)).getdata() if dot != BLACK) == WHITE


def test_the_card_names_each_ink(daemon):
    card = drawn(daemon, "pattern", "seven")
    bars = [card.crop((20, y, 100, y + 11)) for y in range(82, 5, -11)]
    assert [colours_in(bar)[0] for bar in bars] == list(INKS.values())
    for name, bar in zip(INKS, bars):
        assert len(colours_in(bar)) == 2
        letters = Image.frombytes("L", bar.size, bytes(dot != INKS[name] for dot in bar.getdata())).getbbox()
        assert 6 * len(name) - 1 == letters[2] - letters[0]
    assert drawn(daemon, "pattern", "seven", "--area", "3x2+0+0").crop((3, 2, *SIZE)) == card.crop((3, 2, *SIZE))


def test_snapshots_and_replays_are_pure_or_as_measured(daemon):
    picture, look = stripes(daemon, "six"), looks(daemon, "six")
    measured = picture.copy()
    measured.putdata([look[dot] for dot in picture.getdata()])
    assert look[GREEN] != GREEN

    for command in ["snapshot", "six"], ["replay", "-c", daemon.config, "--model", "six", daemon.folder / "trace"]:
        for name in "glass.ppm", "glass.png":
            daemon.ctl(*command, daemon.folder / name)
            assert equal(Image.open(daemon.folder / name), picture)
            daemon.ctl(*command, daemon.folder / name, "--colour")
            assert equal(Image.open(daemon.folder / name), measured)


def test_a_grey_snapshot_has_the_lightness_of_the_looks(daemon):
    def saved(name):
        assert "cannot hold colours" in daemon.ctl("snapshot", "six", daemon.folder / name).stderr
        return [Image.open(daemon.folder / name).getpixel((0, 8 * i)) for i in range(6)]

    stripes(daemon, "six")
    white, black, yellow, red, blue, green = saved("glass.pgm")
    assert white == 255 > yellow > 200 and 128 > green > max(red, blue) > black == 0
    assert saved("glass.pbm") == [255, 0, 255, 0, 0, 0]


def test_watch_shows_the_looks_and_blends_them_as_light(daemon):
    stripes(daemon, "seven")
    for columns in SIZE[0], SIZE[0] // 4:
        assert on_terminal(daemon, "seven", columns) == set(looks(daemon, "seven").values())

    send(daemon, "seven", Image.frombytes("RGB", SIZE, bytes(RED + WHITE) * (SIZE[0] * SIZE[1] // 2)))
    daemon.request("sync", panel="seven")
    [(red, green, blue)] = on_terminal(daemon, "seven", SIZE[0] // 4)
    assert red > 220 and 170 < green < 185 and 170 < blue < 185

    drawn(daemon, "clear", "seven", "--background", "yellow")
    assert "█" in daemon.ctl("watch", "seven", "--once", env={"COLUMNS": "120"}).stdout


def test_status_and_models_name_the_inks(daemon):
    assert "inks  white, black, yellow and red\n" in daemon.ctl("status", "four").stdout
    assert "inks" not in daemon.ctl("status", "mono").stdout.replace(str(daemon.folder), "")
    assert "600x448 in 7 inks" in run("glassctl", "models", BASES["seven"]).stdout

    listed = {each["name"]: each for each in json.loads(run("glassctl", "models", "--json").stdout)}
    assert listed[BASES["six"]]["inks"] == daemon.status("six")["inks"]
    assert "inks" not in listed[BASES["mono"]]


def test_completion_knows_the_inks_and_the_inky():
    assert set(INKS) <= completions("text", "--ink", "")
    assert {"inky", "inky-what-bwry"} <= completions("setup", "in")
