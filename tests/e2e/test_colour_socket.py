# SPDX-License-Identifier: MIT
"""Colour on the control socket, and from each kind of source that needs no kernel."""

import pytest
from PIL import Image, ImageOps

import fbdev
from colours import BLACK, RED, WHITE, colour_noise, cut, equal, seen, send
from harness import noise, same, until

SIZE = (80, 160)


def tft(glassd, depth=16, source=None, **more):
    panel = {"model": "mine", "source": source or {"type": "file"}, **more}
    return glassd({"p": panel}, models={"mine": {"base": "st7735s-80x160", "depth": depth}})


@pytest.mark.parametrize("depth", [16, 18])
@pytest.mark.parametrize("pixels", ["xrgb8888", "rgb565", "gray8", "mono"])
def test_a_drawing_looks_the_same_on_any_source(glassd, depth, pixels):
    daemon = tft(glassd, depth, {"type": "file", "format": pixels})
    whole, patch, greys = colour_noise(SIZE), colour_noise((21, 13), 1), noise(SIZE, greys=256)
    assert daemon.status("p")["depth"] == depth

    send(daemon, "p", whole)
    assert equal(seen(daemon, "p"), cut(whole, depth))
    send(daemon, "p", patch, x=3, y=50)
    whole.paste(patch, (3, 50))
    assert equal(seen(daemon, "p"), cut(whole, depth))
    daemon.request("draw", width=80, height=160, pixels=greys.tobytes().hex())
    assert equal(seen(daemon, "p"), cut(greys, depth))


def test_an_rgb565_source_holds_what_the_glass_shows(glassd):
    daemon = tft(glassd, source={"type": "file", "format": "rgb565"})
    send(daemon, "p", colour_noise(SIZE))
    daemon.stop()
    assert equal(seen(daemon.start(), "p"), cut(colour_noise(SIZE)))


def test_pixels_and_red_work_on_colour_glass(glassd):
    daemon = tft(glassd)
    daemon.request("draw", width=3, height=1, x=0, y=0, pixels="00ff00", red="ff0000")
    assert list(seen(daemon, "p").getdata())[:3] == [RED, WHITE, BLACK]
    shot = daemon.request("snapshot")
    assert shot["pixels"].startswith("4dff00") and len(shot["pixels"]) == 2 * 80 * 160 and "red" not in shot


@pytest.mark.parametrize("model, pixels", [("ssd1306-128x64", "gray8"), ("waveshare-2in13b-v4", "xrgb8888"),
                                           ("waveshare-2in13b-v4", "gray8"), ("waveshare-7in5b-v2", "rgb565")])
def test_rgb_works_on_other_glass(glassd, model, pixels):
    daemon = glassd({"p": {"model": model, "dither": "none", "source": {"type": "file", "format": pixels}}},
                    flags=("--simulate", "--speed", "200"))
    status = daemon.status("p")
    lights = noise((status["width"], status["height"]))
    picture = lights.convert("RGB")
    picture.putpixel((0, 0), RED)
    lights.putpixel((0, 0), 0)

    send(daemon, "p", picture)
    assert same(daemon.synced("p"), lights)
    shot = daemon.request("snapshot")
    assert "rgb" not in shot and shot.get("red", "").rstrip("0") == ("ff" if status["red"] else "")


def test_wrong_fields_are_refused(glassd):
    daemon = tft(glassd)
    dot = {"command": "draw", "width": 1, "height": 1, "x": 0, "y": 0}
    for fields, words in [({**dot, "rgb": "ff00"}, "`rgb` has 4 digits; send six"),
                          ({**dot, "rgb": "ff00zz"}, "not hexadecimal"),
                          ({**dot, "rgb": 7}, "`rgb` must be a string"),
                          ({**dot, "rgb": "ff0000", "pixels": "00"}, "leave out `pixels`"),
                          ({**dot, "rgb": "ff0000", "width": 65535, "height": 65535}, "65535 times 65535"),
                          ({"command": "set", "brightness": 101}, "from 0 to 100")]:
        assert words in daemon.request(check=False, **fields)["error"]


@pytest.mark.parametrize("depth", [16, 18])
def test_covers_and_invert_keep_their_colours(glassd, depth):
    daemon = tft(glassd, depth, rotate=90, margin=2)
    beneath, cover = colour_noise((156, 76)), colour_noise((30, 20), 1)
    covered = beneath.copy()
    covered.paste(cover, (5, 7))

    def shows(picture):
        return equal(seen(daemon, "p").rotate(90, expand=True).crop((2, 2, 158, 78)), cut(picture, depth))

    daemon.draw("p", beneath)
    send(daemon, "p", cover, x=5, y=7, **{"for": 3600})
    assert shows(covered)
    daemon.request("set", invert=True)
    assert shows(ImageOps.invert(covered))
    daemon.ctl("clear", "--for", "0")
    assert shows(ImageOps.invert(beneath))
    daemon.request("set", invert=False)
    assert shows(beneath)


def test_a_colour_map_is_shown_in_colour(fuse, glassd):
    daemon = tft(glassd, source={"format": "gray8"})
    indices = noise(SIZE, greys=256)
    daemon.fb("p").write_bytes(indices.tobytes())
    assert equal(seen(daemon, "p"), cut(indices))

    palette = colour_noise((256, 1))
    with open(daemon.fb("p"), "rb") as file:
        fbdev.put_colours(file, list(palette.getdata()))
    indices.putpalette(palette.tobytes())
    until(lambda: equal(seen(daemon, "p"), cut(indices)))

    greys = noise(SIZE, 1, greys=256)
    send(daemon, "p", greys.convert("RGB"))
    assert equal(seen(daemon, "p"), cut(greys))


@pytest.mark.parametrize("pixels", ["xrgb8888", "rgb565"])
def test_an_area_goes_into_a_virtual_source(fuse, glassd, pixels):
    daemon = tft(glassd, source={"format": pixels})
    patch, whole = cut(colour_noise((21, 13))), Image.new("RGB", SIZE)
    whole.paste(patch, (3, 50))
    send(daemon, "p", patch, x=3, y=50)
    stored = Image.frombytes("RGB", SIZE, daemon.fb("p").read_bytes(), "raw", "BGR;16" if pixels == "rgb565" else "BGRX")
    assert equal(seen(daemon, "p"), whole) and equal(cut(stored), whole)
