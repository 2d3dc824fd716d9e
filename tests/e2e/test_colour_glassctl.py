# SPDX-License-Identifier: MIT
"""glassctl on colour glass."""

import gzip
import json
import os
import pty
import re
import subprocess
import sys

import pytest
from PIL import Image, ImageOps

from colours import BLACK, BLUE, GREEN, RED, WHITE, colour_noise, colours_in, cut, equal, seen, send, shown
from harness import BIN, ROOT, Daemon, run
from test_glassctl import impostor

MODELS = {"small": "st7735s-80x160", "round": "gc9a01-240x240", "deep": "ili9488-320x480", "oled": "ssd1306-128x64"}
SMALL = (80, 160)


@pytest.fixture(scope="module")
def daemon(tmp_path_factory):
    folder = tmp_path_factory.mktemp("colour")
    panels = {name: {"model": model, "source": {"type": "file"}} for name, model in MODELS.items()}
    started = Daemon(folder, panels)
    yield started.start()
    started.close()


def drawn(daemon, command, panel, *arguments, warning="", **more):
    said = daemon.ctl(command, panel, *arguments, **more).stderr
    assert warning in said if warning else not said
    return daemon.synced(panel) if panel == "oled" else seen(daemon, panel)


def show(daemon, picture, *options, panel="small", ending="png", **more):
    picture.save(daemon.folder / f"picture.{ending}", lossless=True)
    return drawn(daemon, "show", panel, daemon.folder / f"picture.{ending}", *options, **more)


@pytest.mark.parametrize("ending", ["png", "ppm", "bmp", "tiff", "webp"])
def test_a_picture_arrives_dot_for_dot(daemon, ending):
    assert equal(show(daemon, colour_noise(SMALL), ending=ending), cut(colour_noise(SMALL)))


def test_18_bits_arrive_and_are_saved(daemon):
    picture = colour_noise((320, 480))
    show(daemon, picture, panel="deep")
    for name in "glass.ppm", "glass.png":
        daemon.ctl("snapshot", "deep", daemon.folder / name)
        assert equal(Image.open(daemon.folder / name), cut(picture, 18))


def test_blocks_that_are_off_their_grid_stay_in_place(daemon):
    picture = colour_noise((21, 41)).resize((84, 164), Image.NEAREST).crop((3, 3, 83, 163))
    assert equal(show(daemon, picture), cut(picture))


def test_photographs_and_animations_are_scaled_in_colour(daemon):
    for ending in "jpg", "gif":
        glass = show(daemon, Image.new("RGB", (400, 400), (204, 102, 52)), ending=ending)
        assert colours_in(glass.crop((0, 40, 80, 120))) == [shown((204, 102, 52))]
        assert colours_in(glass.crop((0, 0, 80, 40))) == [BLACK]


def test_what_is_clear_shows_the_background(daemon):
    veil = Image.new("RGBA", SMALL, (255, 0, 0, 128))
    assert colours_in(show(daemon, veil, "--background", "blue")) == [shown((128, 0, 127))]
    assert colours_in(show(daemon, veil, "--invert", "--background", "dark")) == [shown((0, 128, 128))]


@pytest.mark.parametrize("fill, ink, ground", [("blue", BLUE, BLACK), ("black", BLACK, WHITE)])
def test_a_logo_keeps_its_colour_on_a_ground_that_shows_it(daemon, fill, ink, ground):
    logo = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle cx="4.5" cy="4.5" r="3" fill="{fill}"/></svg>'
    assert colours_in(drawn(daemon, "show", "small", "-", input=logo))[:2] == [ground, ink]


def test_sharpening_works_on_each_colour(daemon):
    picture = Image.new("RGB", SMALL, (64, 64, 64))
    picture.paste((64, 64, 128), (40, 0, 80, 160))
    red, _, blue = show(daemon, picture, "--sharpen", "200").getpixel((40, 80))
    assert red == shown((64, 64, 64))[0] and blue > 160


@pytest.mark.parametrize("option, value", [("--dither", "atkinson"), ("--threshold", "20")])
def test_options_for_inks_warn(daemon, option, value):
    picture = colour_noise(SMALL)
    assert equal(show(daemon, picture, option, value, warning=f"{option} does nothing"), cut(picture))


@pytest.mark.parametrize("name, colour", [("Orange", (255, 165, 0)), ("#08f", (0, 136, 255)), ("#123456", (18, 52, 86)),
                                          ("c0ffee", (192, 255, 238))])
def test_a_colour_is_a_name_or_digits(daemon, name, colour):
    assert colours_in(drawn(daemon, "clear", "small", "--background", name)) == [shown(colour)]
    assert colours_in(drawn(daemon, "text", "small", "Hi", "--ink", name))[:2] == [BLACK, shown(colour)]
    assert drawn(daemon, "clear", "oled", "--background", name, warning=f"oled has no {name}").getbbox() is None


@pytest.mark.parametrize("arguments, words", [(["text", "small", "x", "--ink", "#12345"], "'#ff8000'"),
                                              (["clear", "small", "--background", "mauve"], "orange"),
                                              (["set", "small", "--brightness", "101"], "0 to 100")])
def test_a_wrong_value_is_refused(daemon, arguments, words):
    done = daemon.ctl(*arguments, check=False)
    assert done.returncode == 64 and words in done.stderr


def test_text_is_smooth_and_stands_out_from_its_background(daemon):
    colours = colours_in(drawn(daemon, "text", "round", "Go", "--background", "yellow"))
    assert colours[:2] == [(255, 255, 0), BLACK] and len(colours) > 8
    assert all(blue == 0 for _, _, blue in colours)


def test_emoji_keep_their_colours(daemon):
    glass = drawn(daemon, "text", "round", "🔴🟢", "--no-wrap", "--ink", "blue")
    red, green = glass.getpixel((65, 120)), glass.getpixel((175, 120))
    assert red[0] > 2 * max(red[1:]) and green[1] > max(green[0], green[2]) + 30


@pytest.mark.parametrize("codes, ink, ground", [
    ("32", (0, 205, 0), BLACK), ("1;32", GREEN, BLACK), ("97;44", WHITE, (0, 0, 238)), ("7;91", BLACK, RED),
    ("38;5;208;48;5;240", (255, 135, 0), (88, 88, 88)), ("38;2;1;200;99;48;2;90;8;70", (1, 200, 99), (90, 8, 70))])
def test_the_terminal_has_its_colours(daemon, codes, ink, ground):
    glass = drawn(daemon, "text", "deep", "-", input=f"\x1b[{codes}mi \x1b[m\n")
    assert colours_in(glass.crop((0, 0, 18, 15))) == [shown(ground, 18), shown(ink, 18)]
    assert colours_in(glass.crop((18, 0, 320, 480))) == [BLACK]


def test_bold_is_thicker(daemon):
    plain, bold = (drawn(daemon, "text", "deep", "-", input=text).convert("L").histogram()[255]
                   for text in ("Hill", "\x1b[1mHill"))
    assert bold > 1.4 * plain


def test_a_code_takes_colours(daemon):
    plain = drawn(daemon, "qr", "small", "hello")
    assert colours_in(plain) == [WHITE, BLACK]
    assert equal(drawn(daemon, "qr", "small", "hello", "--ink", "blue", "--background", "yellow"),
                 ImageOps.colorize(plain.convert("L"), BLUE, (255, 255, 0)))
    drawn(daemon, "qr", "small", "hello", "--ink", "yellow", warning="readers may fail")


@pytest.mark.parametrize("panel", ["small", "round", "deep"])
def test_the_card_has_edges_bars_and_ramps(daemon, panel):
    card = drawn(daemon, "pattern", panel)
    width, height = card.size
    for edge in (0, 0, width, 1), (0, 0, 1, height), (0, height - 1, width, height), (width - 1, 0, width, height):
        assert colours_in(card.crop(edge)) == [WHITE]
    assert card.getpixel((width - 2, height - 2)) == BLACK

    column = list(card.crop((width // 6, 0, width // 6 + 1, height)).getdata())
    assert column.index(RED) < column.index(GREEN) < column.index(BLUE)
    for channel in range(3):
        assert len([colour for colour in colours_in(card) if colour[channel] == sum(colour)]) >= 32
    if panel == "round":
        assert all((x - 119.5) ** 2 + (y - 119.5) ** 2 < 118 ** 2 for x in range(240) for y in range(240)
                   if card.getpixel((x, y)) in (RED, GREEN, BLUE))


@pytest.mark.parametrize("area", ["1x1+0+0", "7x7+1+1", "80x3+0+0", "9x160+0+0"])
def test_the_card_stays_in_a_tiny_area(daemon, area):
    daemon.ctl("clear", "small")
    width, height, x, y = map(int, re.findall(r"\d+", area))
    assert drawn(daemon, "pattern", "small", "--area", area).getbbox() == (x, y, x + width, y + height)


@pytest.mark.parametrize("inverted, bgr, ground, red", [(True, True, BLACK, RED), (False, True, WHITE, (0, 255, 255)),
                                                        (True, False, BLACK, BLUE), (False, False, WHITE, (255, 255, 0))])
def test_a_wrong_model_looks_as_the_manual_says(glassd, tmp_path, inverted, bgr, ground, red):
    trace = tmp_path / "trace"
    daemon = glassd({"p": {"model": "mine", "source": {"type": "file"}, "trace": trace}},
                    models={"mine": {"base": MODELS["small"], "inverted": inverted, "bgr": bgr}})
    meant = drawn(daemon, "pattern", "p")
    (tmp_path / "trace.gz").write_bytes(gzip.compress(trace.read_bytes()))
    run("glassctl", "replay", "--model", MODELS["small"], tmp_path / "trace.gz", tmp_path / "glass.ppm")
    looks = dict(zip(meant.getdata(), Image.open(tmp_path / "glass.ppm").getdata()))
    assert (looks[BLACK], looks[RED]) == (ground, red)


def test_a_damaged_packed_trace_is_refused(tmp_path):
    (tmp_path / "trace.gz").write_bytes(gzip.compress(b"R\n" * 100)[:-6])
    done = run("glassctl", "replay", "--model", MODELS["small"], tmp_path / "trace.gz", tmp_path / "glass.ppm", check=False)
    assert done.returncode == 1 and "ends too soon" in done.stderr


def test_a_snapshot_has_gaps_or_greys(daemon):
    daemon.ctl("clear", "small", "--background", "green")
    daemon.ctl("snapshot", "small", daemon.folder / "grid.png", "--colour", "--scale", "4")
    assert colours_in(Image.open(daemon.folder / "grid.png")) == [GREEN, (0, 212, 0)]
    assert "cannot hold colours" in daemon.ctl("snapshot", "small", daemon.folder / "grey.pgm").stderr
    assert Image.open(daemon.folder / "grey.pgm").getextrema() == (149, 149)


@pytest.mark.parametrize("colorterm, code", [("truecolor", "2;255;134;0"), ("", "5;208")])
def test_watch_is_in_colour_and_fits_the_terminal(daemon, colorterm, code):
    send(daemon, "round", Image.new("RGB", (240, 240), (255, 135, 0)))
    daemon.request("sync", panel="round")
    ours, theirs = pty.openpty()
    with open(ours, "rb", buffering=0) as screen, open(theirs, "wb") as terminal:
        subprocess.run([BIN / "glassctl", "-s", daemon.socket, "watch", "round", "--once"], stdout=terminal, check=True,
                       timeout=60, env={**os.environ, "TERM": "xterm", "NO_COLOR": "", "COLORTERM": colorterm, "COLUMNS": "24"})
        assert screen.readline().decode() == f"\x1b[48;{code}m{' ' * 24}\x1b[m\r\n"
    assert "▀▄▀ " in daemon.ctl("watch", "round", "--once", env={"COLUMNS": "240"}).stdout


def test_a_luma_program_draws_in_colour(daemon):
    colour_noise(SMALL).save(daemon.folder / "noise.png")
    program = "import luma_anywhere, PIL.Image; luma_anywhere.glassd('small').display(PIL.Image.open('noise.png'))"
    subprocess.run([sys.executable, "-Bc", program], cwd=daemon.folder, check=True, timeout=60,
                   env={**os.environ, "PYTHONPATH": ROOT / "examples", "GLASSD_SOCKET": daemon.socket})
    assert equal(seen(daemon, "small"), cut(colour_noise(SMALL)))


def test_status_and_models_say_colour(daemon):
    text = daemon.ctl("status", "deep").stdout
    assert "18-bit colour" in text and "speed  27 MHz" in text and "greys" not in text
    metrics = daemon.ctl("status", "--prometheus").stdout
    assert 'bus_speed_hertz{panel="deep"} 27000000' in metrics and 'bus_speed_hertz{panel="oled"}' not in metrics

    assert "80x160 in colour" in run("glassctl", "models", MODELS["small"]).stdout
    listed = {each["name"]: (each["colour"], each["depth"]) for each in json.loads(run("glassctl", "models", "--json").stdout)}
    assert [listed[model] for model in MODELS.values()] == [(True, 16), (True, 16), (True, 18), (False, 0)]


def test_status_tells_of_touch_speed_and_connector(daemon, tmp_path):
    status = daemon.request("status", panel="deep")
    status["panels"]["deep"] |= {"touch": "a touch screen", "touch_problem": "it does not answer", "measured_speed": 10_800_000}
    status["panels"]["deep"]["source"] |= {"fbdev": "/dev/fb1", "card": "/dev/dri/card1", "connector": "USB-1"}

    def told(name, *options):
        with impostor(tmp_path / name, json.dumps(status).encode() + b"\n") as path:
            return run("glassctl", "-s", path, "status", *options, check=False).stdout

    text = told("text")
    for words in "27 MHz, measured at 10.8 MHz", "/dev/dri/card1 (USB-1)", "touch  a touch screen", "it does not answer":
        assert words in text
    assert told("check", "--check") == "WARNING: deep: it does not answer\n"
    assert 'glassd_panel_measured_speed_hertz{panel="deep"} 10800000\n' in told("metrics", "--prometheus")
