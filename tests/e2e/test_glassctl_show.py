# SPDX-License-Identifier: MIT
"""glassctl show, clear and pattern."""

import gzip
import io
import struct
import zlib

import pytest
from PIL import Image, ImageChops, ImageOps, ImageStat

from harness import Daemon, capped, noise

SIZE = (128, 64)
FILE = {"type": "file"}
PANELS = {
    "oled": {"model": "ssd1306-128x64", "source": FILE},
    "low": {"model": "ssd1306-128x32", "source": FILE},
    "lcd": {"model": "jlx12864", "source": FILE, "dither": "ordered"},
    "tall": {"model": "gh12864-20", "source": FILE, "rotate": 90},
    "grey": {"model": "cg160160d", "source": FILE, "greys": 16},
}
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]


@pytest.fixture(scope="module")
def daemon(tmp_path_factory):
    started = Daemon(tmp_path_factory.mktemp("show"), PANELS)
    yield started.start()
    started.close()


def show(daemon, content, *options, panel="oled"):
    daemon.ctl("show", panel, "-", *options, input=content)
    return daemon.glass(panel)


def encoded(image, kind="PNG", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def same(a, b):
    return a.size == b.size and a.tobytes() == b.tobytes()


def light(image):
    return ImageStat.Stat(image).mean[0] / 255


def chunk(name, body):
    return struct.pack(">I", len(body)) + name + body + struct.pack(">I", zlib.crc32(name + body))


def png_file(size, depth, colour, interlace, rows, extra=b""):
    header = struct.pack(">IIBBBBB", *size, depth, colour, 0, 0, interlace)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + extra
            + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))


def png(image, depth, colour, interlace):
    """Pillow writes neither interlaced files nor every depth. Dark is transparent white in alpha."""
    one, zero = "1" * depth, "0" * depth
    samples = {0: (zero, one), 2: (zero * 3, one * 3), 3: (zero[1:] + "1", zero),
               4: (one + zero, one * 2), 6: (one * 3 + zero, one * 4)}[colour]
    dots, rows = image.load(), b""
    for left, top, across, down in ADAM7 if interlace else [(0, 0, 1, 1)]:
        for y in range(top, image.height, down) if left < image.width else []:
            bits = "".join(samples[dots[x, y] > 0] for x in range(left, image.width, across))
            bits += "0" * (-len(bits) % 8)
            rows += b"\0" + int(bits, 2).to_bytes(len(bits) // 8, "big")
    palette = chunk(b"PLTE", b"\xff" * 6) + chunk(b"tRNS", b"\xff\0") if colour == 3 else b""
    return png_file(image.size, depth, colour, interlace, rows, palette)


def blocks(seed):
    """Flat 16x16 blocks, which JPEG keeps."""
    return noise((8, 4), seed).resize(SIZE, Image.NEAREST)


def test_every_kind_of_png_arrives_dot_for_dot(daemon):
    depths = {0: (1, 2, 4, 8, 16), 2: (8, 16), 3: (1, 2, 4, 8), 4: (8, 16), 6: (8, 16)}
    kinds = [(d, c, i) for c in depths for d in depths[c] for i in (0, 1)]
    for seed, kind in enumerate(kinds):
        picture = noise(SIZE, seed)
        assert same(show(daemon, png(picture, *kind)), picture), kind


@pytest.mark.parametrize("size", [(1, 1), (3, 9), (13, 2)])
def test_interlaced_png_with_empty_passes(daemon, size):
    picture = noise(size, 5)
    glass = show(daemon, png(picture, 1, 0, 1), "--fit", "none")
    assert same(glass.crop((0, 0, *size)), picture)


@pytest.mark.parametrize("head, dark, bright", [
    (b"P1 # a comment\n128 64\n", b"1", b"0"),
    (b"P2\r\n128\t64\r\n7\r\n", b"0 ", b"7\n"),
    (b"P3 128 64 255 ", b"0 0 0 ", b"255 255 255 "),
    (b"P5 128 64 10\n", b"\0", b"\n"),
    (b"P5 128 64 1000# a comment\n", b"\0\0", b"\x03\xe8"),
    (b"P6 128 64 255\n", b"\0" * 3, b"\xff" * 3),
])
def test_pnm(daemon, head, dark, bright):
    picture = noise(SIZE, len(head))
    assert same(show(daemon, head + b"".join(bright if p else dark for p in picture.tobytes())), picture)


def test_pbm_rows_are_padded_and_a_file_is_known_by_its_content(daemon, tmp_path):
    picture = noise((125, 64))
    (tmp_path / "misnamed.jpg").write_bytes(encoded(picture.convert("1"), "PPM"))
    daemon.ctl("show", "oled", tmp_path / "misnamed.jpg", "--fit", "none")
    assert same(daemon.glass("oled").crop((0, 0, 125, 64)), picture)


@pytest.mark.parametrize("mode", ["L", "RGB", "CMYK"])
@pytest.mark.parametrize("progressive", [False, True])
def test_jpeg(daemon, mode, progressive):
    picture = blocks(len(mode) + 10 * progressive)
    large = picture.resize((1024, 512), Image.NEAREST).convert(mode)
    assert same(show(daemon, encoded(large, "JPEG", progressive=progressive)), picture)


@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_orientation(daemon, orientation):
    exif = Image.Exif()
    exif[0x112] = orientation
    stored = blocks(1).transpose(Image.TRANSPOSE) if orientation > 4 else blocks(1)
    file = encoded(stored, "JPEG", exif=exif, quality=100)
    assert same(show(daemon, file), ImageOps.exif_transpose(Image.open(io.BytesIO(file))))


@pytest.mark.parametrize("dither", ["none", "ordered", "floyd-steinberg", "Atkinson"])
def test_the_panels_own_greys_pass_every_dither(daemon, dither):
    picture = noise((160, 160), len(dither), greys=16)
    assert same(show(daemon, encoded(picture), "--dither", dither, panel="grey"), picture)


def test_greys_are_dithered_in_linear_light(daemon):
    half = encoded(Image.new("L", (512, 256), 188))
    assert light(show(daemon, half)) == pytest.approx(0.5, abs=0.02)
    assert light(show(daemon, half, "--threshold", "188")) == pytest.approx(0.22, abs=0.02)
    assert light(show(daemon, half, "--dither", "none")) == 1
    assert light(show(daemon, half, "--dither", "none", "--invert")) == 0
    assert same(show(daemon, half, panel="lcd"), show(daemon, half, "--dither", "ordered"))


def test_sharpening_brings_out_a_faint_line(daemon):
    picture = Image.new("L", (256, 128), 150)
    picture.paste(210, (128, 0, 130, 128))
    lit = [light(show(daemon, encoded(picture), "--dither", "floyd-steinberg", *options).crop((64, 0, 65, 64)))
           for options in (["--sharpen", "0"], [])]
    assert lit[0] < lit[1] == 1


@pytest.mark.parametrize("fit, box", [("contain", (32, 0, 96, 64)), ("cover", (0, 0, 128, 64)),
                                      ("stretch", (0, 0, 128, 64)), ("none", (0, 0, 10, 10))])
def test_fit(daemon, fit, box):
    assert show(daemon, encoded(Image.new("L", (10, 10), 255)), "--fit", fit).getbbox() == box


def test_background(daemon):
    square = encoded(Image.new("L", (10, 10)))
    assert light(show(daemon, square, panel="lcd")) == 0.5
    assert light(show(daemon, square, "--background", "white")) == 0.5
    assert show(daemon, square, "--invert").getbbox() == (32, 0, 96, 64)


def test_a_black_icon_stays_visible_on_dark_glass(daemon):
    shape = blocks(3)
    icon = encoded(Image.merge("LA", [Image.new("L", SIZE), shape]))
    assert same(show(daemon, icon), ImageOps.invert(shape))
    assert light(show(daemon, icon, "--background", "dark")) == 0


def jpeg_claiming(width, height):
    file = encoded(Image.new("RGB", (8, 8)), "JPEG", progressive=True, subsampling=0)
    at = file.index(b"\xff\xc2") + 5
    return file[:at] + struct.pack(">HH", height, width) + file[at + 4:]


def jpeg_of_many_scans():
    file = encoded(Image.new("L", (8, 8)), "JPEG", progressive=True)
    first = file.index(b"\xff\xda")
    scan = file[first:file.index(b"\xff\xc4", first)]
    # A scan that leaves no bits for later may be repeated.
    return file[:first] + (scan[:9] + b"\0" + scan[10:]) * 200 + b"\xff\xd9"


def claiming(kind, at, layout, *values):
    """A small file whose header tells of another size."""
    file = bytearray(encoded(noise((8, 8)), kind))
    struct.pack_into(layout, file, at, *values)
    return bytes(file)


BAD_PICTURES = {
    "empty": (b"", "is empty"),
    "pcx": (encoded(noise(SIZE), "PCX"), "not a PNG, JPEG, GIF, WebP, HEIC, AVIF, SVG, BMP, TIFF, XBM or PNM"),
    **{f"short {kind}": (encoded(noise(SIZE).convert(mode), kind)[:-300], f"{kind} is broken")
       for kind, mode in [("BMP", "1"), ("GIF", "L"), ("XBM", "1"), ("TIFF", "L"), ("WebP", "L")]},
    "huge bmp": (claiming("BMP", 18, "<ii", 30000, 30000), "30000x30000 pixels are over the limit"),
    "wide bmp": (claiming("BMP", 18, "<ii", 40000, 1), "40000x1 pixels are over the limit"),
    "hollow bmp": (claiming("BMP", 18, "<ii", 4000, 4000), "ends too soon"),
    "huge gif": (claiming("GIF", 6, "<HH", 65535, 65535), "65535x65535 pixels are over the limit"),
    "huge tiff": (claiming("TIFF", 10, "<" + "HHII" * 2, 256, 4, 1, 20000, 257, 4, 1, 20000),
                  "20000x20000 pixels are over the limit"),
    "huge webp": (claiming("WebP", 26, "<HH", 16000, 16000), "16000x16000 pixels are over the limit"),
    "huge xbm": (b"#define a_width 99999\n#define a_height 99999\nstatic char a_bits[] = {0x00};",
                 "over the limit"),
    "short svg": (b'<svg xmlns="http://www.w3.org/2000/svg"><rect', "SVG is broken"),
    "flat svg": (b'<svg xmlns="http://www.w3.org/2000/svg" width="0" height="0"/>', "no size"),
    "gzip": (gzip.compress(b"<svg words"), "SVG is broken"),
    "short png": (encoded(noise(SIZE))[:-200], "ends too soon"),
    "damaged png": (encoded(noise(SIZE)).replace(b"IDATx", b"IDATy"), "PNG is broken"),
    "huge png": (png_file((30000, 30000), 16, 6, 1, b""), "30000x30000 pixels are over the limit"),
    "wide png": (png_file((2**31 - 1, 1), 1, 0, 0, b""), "over the limit"),
    "hollow png": (png_file((8192, 8192), 16, 6, 0, b""), "PNG is broken"),
    "short jpeg": (encoded(noise(SIZE), "JPEG")[:-999], "JPEG is broken"),
    "huge jpeg": (jpeg_claiming(65000, 65000), "over the limit"),
    "deep jpeg": (jpeg_claiming(8192, 8192), "limit of 256 MiB"),
    "endless jpeg": (jpeg_of_many_scans(), "limit of 100 scans"),
    "short pnm": (b"P6 128 64 255\nabc", "ends too soon"),
    "huge pnm": (b"P4 4294967295 4294967295\n", "too large"),
    "large pnm": (b"P4 30000 30000\n", "over the limit"),
    "overflowing pnm": (b"P4 4294967424 64\n", "too large"),
    "flat pnm": (b"P5 0 64 255\n", "at least one pixel"),
    "no maximum": (b"P5 1 1 0\n\0", "maxval"),
    "over the maximum": (b"P2 1 1 7 8", "exceeds"),
    "not a bit": (b"P1 1 1 2", "where bits should be"),
    "missing": ("/nonexistent/\x1b[2J.png", "/nonexistent/\\x1b[2J.png: No such file"),
    "folder": ("/", "Is a directory"),
    "endless": ("/dev/zero", "over the limit"),
}


@pytest.mark.parametrize("name", BAD_PICTURES)
def test_a_bad_picture_is_refused_and_leaves_the_glass_alone(daemon, name):
    content, message = BAD_PICTURES[name]
    before = show(daemon, encoded(noise(SIZE)))
    path, piped = (content, b"") if isinstance(content, str) else ("-", content)
    done = daemon.ctl("show", "oled", path, input=piped, check=False, preexec_fn=capped)
    assert done.returncode == 1 and message in done.stderr.decode()
    assert same(daemon.synced("oled"), before)


def test_clear_leaves_the_glass_undriven(daemon):
    for panel, options, lit in [("oled", [], 0), ("oled", ["--invert"], 1), ("lcd", [], 1)]:
        daemon.ctl("clear", panel, *options)
        assert light(daemon.glass(panel)) == lit


@pytest.mark.parametrize("panel", PANELS)
def test_the_test_card_shows_each_fault(daemon, panel):
    daemon.ctl("pattern", panel)
    card = daemon.glass(panel)
    width, height = card.size
    for edge in [(0, 0, width, 1), (0, 0, 1, height), (0, height - 1, width, height),
                 (width - 1, 0, width, height)]:
        assert light(card.crop(edge)) == 1
    assert len(card.getcolors()) == PANELS[panel].get("greys", 2)
    for wrong in [ImageOps.mirror(card), ImageOps.flip(card), card.rotate(180),
                  ImageOps.invert(card), ImageChops.offset(card, 64, 0)]:
        assert light(ImageChops.difference(card, wrong)) > 0.05
