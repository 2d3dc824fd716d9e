# SPDX-License-Identifier: MIT
"""glassctl show with the pictures that people bring: formats, logos, pixel art and codes; and qr."""

import base64
import gzip
import io
import json
import os
import select
import socket
import subprocess

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageOps

from harness import BIN, SANITIZED, Daemon, capped, noise, run, same, until

SIZE = (128, 64)
RED = (255, 0, 0)
PANELS = {name: {"model": model, "source": {"type": "file"}, **more} for name, model, more in [
    ("oled", "ssd1306-128x64", {}),
    ("low", "ssd1306-128x32", {}),
    ("lcd", "jlx12864", {}),
    ("grey", "cg160160d", {"greys": 16}),
    ("red", "waveshare-2in13b-v4", {"refresh": {"min_interval": 0}}),
    ("negative", "ssd1306-128x64", {"invert": True, "rotate": 90}),
]}
FAST = ("--simulate", "--speed", "1000")
WIFI = "WIFI:S:guests;;"


@pytest.fixture(scope="module")
def daemon(tmp_path_factory):
    started = Daemon(tmp_path_factory.mktemp("pictures"), PANELS, flags=FAST)
    yield started.start()
    started.close()


def encoded(image, kind="PNG", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def show(daemon, content, *options, panel="oled"):
    assert daemon.ctl("show", panel, "-", *options, input=content, preexec_fn=capped).stderr == b""
    return daemon.glass(panel)


def in_colour(daemon, panel):
    daemon.ctl("snapshot", panel, daemon.folder / "shot.ppm")
    return Image.open(daemon.folder / "shot.ppm").copy()


def svg(body, head='viewBox="0 0 128 64"'):
    return ('<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" '
            f'xmlns:xlink="http://www.w3.org/1999/xlink" {head}>{body}</svg>').encode()


def scanned(image, folder):
    """zbar needs more than one pixel a module, as a camera has."""
    image.resize((3 * image.width, 3 * image.height), Image.NEAREST).save(folder / "code.png")
    return subprocess.run(["zbarimg", "-q", "--nodbus", "--raw", folder / "code.png"],
                          capture_output=True, encoding="utf-8").stdout.removesuffix("\n")


@pytest.mark.parametrize("kind, mode, options", [
    *[("BMP", mode, {}) for mode in ("1", "L", "P", "RGB", "RGBA")],
    ("GIF", "L", {}), ("GIF", "P", {"interlace": False}), ("XBM", "1", {}),
    ("WebP", "RGB", {"lossless": True}),
    ("TIFF", "1", {"compression": "group4"}), ("TIFF", "L", {"compression": "tiff_lzw"}),
    ("TIFF", "RGB", {}), ("TIFF", "CMYK", {}),
])
def test_each_format_arrives_dot_for_dot(daemon, kind, mode, options):
    picture = noise((125, 64), f"{kind}{mode}")
    glass = show(daemon, encoded(picture.convert(mode), kind, **options), "--fit", "none")
    # In XBM a set bit is ink, where Pillow takes it for light.
    assert same(glass.crop((0, 0, 125, 64)), ImageOps.invert(picture) if kind == "XBM" else picture)


def test_a_small_bmp_is_enlarged(daemon):
    picture = noise((8, 8), 3)
    glass = show(daemon, encoded(picture.convert("1"), "BMP"))
    assert same(glass.crop((32, 0, 96, 64)), picture.resize((64, 64), Image.NEAREST))


def test_pam_and_a_plain_pnm_with_no_last_newline(daemon):
    picture = noise(SIZE, 8)
    head = b"P7\nWIDTH 128\nHEIGHT 64\nDEPTH 2\nMAXVAL 255\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n"
    assert same(show(daemon, head + b"".join(bytes([255, p]) for p in picture.tobytes())), picture)
    assert show(daemon, b"P2 2 1 7 0 7").getbbox() == (64, 0, 128, 64)


@pytest.mark.parametrize("orientation", range(1, 9))
def test_tiff_orientation(daemon, orientation):
    turn = {2: Image.FLIP_LEFT_RIGHT, 3: Image.ROTATE_180, 4: Image.FLIP_TOP_BOTTOM, 5: Image.TRANSPOSE,
            6: Image.ROTATE_90, 7: Image.TRANSVERSE, 8: Image.ROTATE_270}
    picture = noise(SIZE, orientation)
    stored = picture.transpose(turn[orientation]) if orientation > 1 else picture
    assert same(show(daemon, encoded(stored, "TIFF", tiffinfo={274: orientation})), picture)


@pytest.mark.parametrize("head", ['viewBox="0 0 2 1"', 'width="2mm" height="1mm" viewBox="0 0 2 1"',
                                  'width="100%" height="100%" viewBox="0 0 2 1"',
                                  'width="2" height="1"', 'width="2e6" height="1e6" viewBox="0 0 2 1"', ""])
def test_an_svg_is_drawn_at_the_size_of_the_glass(daemon, head):
    file = svg('<circle cx="1.5" cy=".5" r=".5" fill="#fff"/>', head)
    for content in file, gzip.compress(file):
        glass = show(daemon, content)
        assert glass.getbbox() == (64, 0, 128, 64)
        assert glass.histogram()[255] == pytest.approx(3.1416 * 32 * 32, rel=0.02)


def test_an_svg_reads_no_other_file_and_no_network(daemon, tmp_path):
    white = encoded(Image.new("L", SIZE, 255))
    (tmp_path / "white.png").write_bytes(white)
    os.mkfifo(tmp_path / "pipe")  # whoever opens it hangs
    image = '<image width="128" height="64" xlink:href="{}"/>'.format

    def shown(content):
        (tmp_path / "a.svg").write_bytes(content)
        daemon.ctl("clear", "oled")
        return daemon.ctl("show", "oled", "a.svg", cwd=tmp_path, check=False, timeout=30).stderr

    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/white.png"
        for target in "white.png", tmp_path / "white.png", f"file://{tmp_path}/pipe", url:
            assert f"'{str(target)[:50]}" in shown(svg(image(target)))
            assert daemon.glass("oled").getbbox() is None
        for target in "pipe", f"file://{tmp_path}/pipe", url:
            shown(svg(f'<style>@import url("{target}");</style><use xlink:href="{target}#a"/>'))
            shown(svg(f'<include xmlns="http://www.w3.org/2001/XInclude" parse="text" href="{target}"/>'))
            shown(svg("<text>&e;</text>").replace(
                b"\n", f'<!DOCTYPE svg SYSTEM "{target}" [<!ENTITY e SYSTEM "{target}">]>'.encode()))
        assert select.select([server], [], [], 0)[0] == []

    embedded = image("data:image/png;base64," + base64.b64encode(white).decode())
    assert shown(svg(f'<a xlink:href="page.html">{embedded}</a>')) == ""
    assert daemon.glass("oled").histogram()[255] == 128 * 64


def test_an_svg_that_takes_too_much_is_refused(daemon):
    before = show(daemon, encoded(noise(SIZE)))
    slow = ('<filter id="f"><feTurbulence baseFrequency=".1" numOctaves="8"/></filter>'
            + '<rect width="512" height="512" filter="url(#f)"/>' * 5000)
    cases = [(svg(slow, 'viewBox="0 0 512 512"'), [], "limit of 10 s"),
             (svg("", 'width="30000" height="30000"'), ["--fit", "none"], "pixels are over the limit")]
    if not SANITIZED:  # a sanitizer's build has no limit of memory
        nested = '<g opacity=".5">' * 4 + '<rect width="6000" height="6000"/>' + "</g>" * 4
        cases.append((svg(nested, 'width="6000" height="6000"'), ["--fit", "none"], "limit of 448 MiB"))
    for content, options, message in cases:
        done = daemon.ctl("show", "oled", "-", *options, input=content, check=False, timeout=300)
        assert done.returncode == 1 and message in done.stderr.decode()
    assert same(daemon.synced("oled"), before)


def test_heavy_libraries_are_loaded_only_for_their_files(daemon):
    def loaded(kind):
        log = daemon.ctl("show", "oled", "-", input=encoded(noise(SIZE), kind),
                         env={**os.environ, "LD_DEBUG": "files"}).stderr.decode()
        return {name for name in ("gdk_pixbuf", "rsvg", "webpdemux") if f"file=lib{name}" in log}

    assert [loaded(kind) for kind in ("PNG", "GIF", "WebP")] == [set(), {"gdk_pixbuf"}, {"webpdemux"}]


def animation(kind, delay, size=SIZE, count=3, **options):
    frames = [noise(size, seed) for seed in range(count)]
    return frames, encoded(frames[0], kind, save_all=True, append_images=frames[1:], duration=delay,
                           lossless=True, **options)


@pytest.mark.parametrize("kind", ["GIF", "WebP"])
def test_an_animation_shows_its_first_frame_or_plays(daemon, tmp_path, kind):
    frames, file = animation(kind, 20, loop=1)
    assert same(show(daemon, file), frames[0])
    assert same(show(daemon, file, "--play"), frames[-1])

    frames, file = animation(kind, 150, loop=0)
    daemon.ctl("clear", "oled")
    assert same(show(daemon, file, "--loops", 1), frames[-1])
    (tmp_path / "a").write_bytes(file)
    with subprocess.Popen([BIN / "glassctl", "-s", daemon.socket, "show", "oled", tmp_path / "a",
                           "--play"]) as player:
        try:
            for frame in frames * 2:
                until(lambda: same(daemon.glass("oled"), frame))
        finally:
            player.terminate()


def test_what_cannot_play_says_so(daemon):
    frames, file = animation("GIF", 100, size=(122, 250), loop=0)
    assert b"too slow to play" in daemon.ctl("show", "red", "-", "--play", input=file).stderr
    assert same(daemon.glass("red"), frames[0])
    assert b"nothing to play" in daemon.ctl("show", "oled", "-", "--play", input=encoded(frames[0])).stderr
    _, file = animation("GIF", 20, size=(8, 8), count=2001)
    assert b"limit of 2000 frames" in daemon.ctl("show", "oled", "-", "--play", input=file, check=False).stderr


def ring(colour):
    icon = Image.new("RGBA", (240, 240))
    ImageDraw.Draw(icon).ellipse((20, 20, 219, 219), outline=colour, width=30)
    return icon


@pytest.mark.parametrize("panel", ["oled", "lcd", "grey", "red"])
@pytest.mark.parametrize("colour", ["#212121", "#808080", "#eeeeee", "#ffeb3b", "#1a237e", "#00000060"])
def test_an_icon_of_any_colour_is_plain_to_see(daemon, panel, colour):
    glass = show(daemon, encoded(ring(colour).resize((24, 24), Image.BOX)), panel=panel)
    ground = glass.getpixel((0, 0))
    marks = ImageChops.difference(glass, Image.new("L", glass.size, ground)).point(lambda v: 255 * (v > 90))
    left, top, right, bottom = marks.getbbox()
    assert right - left > min(glass.size) / 2 and glass.getpixel((glass.width // 2, glass.height // 2)) == ground
    assert marks.histogram()[255] == pytest.approx(0.4 * (right - left) * (bottom - top), rel=0.2)


@pytest.mark.parametrize("kind", ["PNG", "GIF", "WebP", "TIFF"])
@pytest.mark.parametrize("panel", ["oled", "lcd"])
def test_a_logo_of_dark_and_light_parts_loses_neither(daemon, panel, kind):
    for gap in 20, 0:
        logo = Image.new("RGBA", (256, 128))
        logo.paste("#101010", (32, 32, 128 - gap, 96))
        logo.paste("#f8f8f8", (128 + gap, 32, 224, 96))
        glass = show(daemon, encoded(logo, kind, lossless=True), "--smooth", panel=panel)
        marks = ImageChops.difference(glass, Image.new("L", SIZE, glass.getpixel((0, 0))))
        assert marks.getbbox() == (16, 16, 112, 48)


def test_a_hairline_logo_survives_shrinking(daemon):
    logo = Image.new("RGBA", (640, 640))
    ImageDraw.Draw(logo).ellipse((20, 20, 619, 619), outline="white", width=3)
    assert show(daemon, encoded(logo)).histogram()[255] > 150


@pytest.mark.parametrize("enlarged", [1, 3, 20])
def test_pixel_art_gets_whole_dots(daemon, enlarged):
    art = noise((13, 10), 1)
    file = encoded(art.resize((13 * enlarged, 10 * enlarged), Image.NEAREST))
    expected = Image.new("L", SIZE)
    expected.paste(art.resize((78, 60), Image.NEAREST), (25, 2))
    assert same(show(daemon, file), expected)
    assert show(daemon, file, "--smooth").getbbox()[1::2] == (0, 64)


def test_a_small_photograph_still_fills_the_glass(daemon):
    photo = noise((50, 50), 2, greys=100).point(lambda grey: 155 + grey * 100 // 255)
    assert show(daemon, encoded(photo)).getbbox() == (32, 0, 96, 64)


@pytest.mark.parametrize("panel", ["low", "oled", "lcd", "grey", "red"])
@pytest.mark.parametrize("text, flags", [(WIFI, []), (WIFI, ["-t", "svg"]), (WIFI, ["-s", "7", "-m", "2"]),
                                         ("https://example.org/menu", [])])
def test_a_code_made_elsewhere_scans(daemon, tmp_path, panel, text, flags):
    code = subprocess.check_output(["qrencode", *flags, "-o", "-", text])
    assert scanned(show(daemon, code, panel=panel), tmp_path) == text


def test_a_code_with_an_uneven_margin_scans(daemon, tmp_path):
    code = Image.open(io.BytesIO(subprocess.check_output(["qrencode", "-s", "5", "-o", "-", WIFI])))
    page = ImageOps.expand(code.convert("L"), (33, 7, 61, 12), 255)
    assert scanned(show(daemon, encoded(page), panel="low"), tmp_path) == WIFI


def test_qr_is_the_largest_that_fits_and_scans_on_each_size_of_glass(glassd, tmp_path):
    models = {(m["width"], m["height"]): m for m in json.loads(run("glassctl", "models", "--json").stdout)}
    assert {(128, 32), (122, 250), (800, 480)} <= set(models)
    for size, model in models.items():
        own = {"temperature": {"fixed": 21}} if model["bistable"] else {}
        daemon = glassd({"p": {"model": model["name"], "source": {"type": "file"}, **own}}, flags=FAST)
        daemon.ctl("qr", WIFI)
        daemon.ctl("snapshot", tmp_path / "shot.png")
        shot = Image.open(tmp_path / "shot.png").convert("L")
        daemon.close()

        left, top, right, bottom = ImageOps.invert(shot).getbbox()
        module = min(size) // 29
        assert (right - left, bottom - top) == (21 * module, 21 * module), model
        assert min(left, top, size[0] - right, size[1] - bottom) >= 4 * module
        assert scanned(shot, tmp_path) == WIFI, model


@pytest.mark.parametrize("text", ["Grüße, 世界", "1234567890" * 30, "two\nlines"])
def test_qr_takes_any_text_and_is_never_a_negative(daemon, tmp_path, text):
    daemon.ctl("qr", "negative", "-", input=text.encode() + b"\n")
    assert daemon.glass("negative").getpixel((0, 0)) == 255
    assert scanned(daemon.glass("negative"), tmp_path) == text


def test_qr_says_when_none_fits(daemon):
    before = show(daemon, encoded(noise((128, 32))), panel="low")
    for text, message in [("x" * 18, "needs 33x33 dots, and there are 128x32"), ("", "empty"),
                          ("x" * 3000, "no QR code holds")]:
        done = daemon.ctl("qr", "low", text, check=False)
        assert done.returncode == 1 and message in done.stderr
    assert same(daemon.synced("low"), before)


def three_inks(size, seed):
    inks = noise(size, seed, greys=3).point(lambda grey: grey // 127)
    inks.putpalette([0, 0, 0, *RED, 255, 255, 255])
    return inks.convert("RGB")


@pytest.mark.parametrize("kind", ["PNG", "PPM", "BMP", "GIF", "TIFF", "WebP"])
def test_red_arrives_dot_for_dot(daemon, kind):
    picture = three_inks((122, 250), kind)
    show(daemon, encoded(picture, kind, lossless=True), panel="red")
    assert in_colour(daemon, "red").tobytes() == picture.tobytes()


def test_red_in_a_photograph_a_drawing_and_a_negative(daemon):
    def inks(content, *options):
        show(daemon, content, *options, panel="red")
        shot = in_colour(daemon, "red")
        return [{rgb for _, rgb in shot.crop((0, top, 122, top + 100)).getcolors()} for top in (0, 150)]

    black, white = (0, 0, 0), (255, 255, 255)
    picture = Image.new("RGB", (488, 1000), "#aaaaaa")
    picture.paste("#ff9090", (0, 0, 488, 500))
    for mode in "RGB", "CMYK":
        pink, grey = inks(encoded(picture.convert(mode), "JPEG", quality=95))
        assert {RED, white} <= pink and grey == {black, white}

    drawing = svg('<rect width="122" height="125" fill="red"/><rect y="125" width="122" height="125"/>',
                  'viewBox="0 0 122 250"')
    assert inks(drawing) == [{RED}, {black}] and inks(drawing, "--invert") == [{RED}, {white}]
    show(daemon, encoded(ring("#d32f2f")), panel="red")
    assert {rgb for _, rgb in in_colour(daemon, "red").getcolors()} == {RED, white}
