# SPDX-License-Identifier: MIT
"""glassctl show with what cameras and converters write, and with files that it cannot read."""

import functools
import gzip
import io
import os
import random
import resource
import struct
import zlib
from pathlib import Path

import pytest
from PIL import Image, ImageChops, ImageOps, ImageStat

from colours import colour_noise, cut, equal, seen
from harness import BIN, SANITIZED, Daemon, capped, noise, peak_memory, same
from heif import ALPHA, Item, auxiliary, box, clap, coded, grid, heif, imir, irot, ispe
from test_glassctl_show import chunk, encoded

SIZE = (80, 160)
MODELS = {"tft": "st7735s-80x160", "large": "ili9488-320x480", "oled": "ssd1306-128x64"}
BRANDS = ["heic", "avif"]


@pytest.fixture(scope="module")
def daemon(tmp_path_factory):
    panels = {name: {"model": model, "source": {"type": "file"}} for name, model in MODELS.items()}
    started = Daemon(tmp_path_factory.mktemp("formats"), panels, flags=("--simulate", "--speed", "1000"))
    yield started.start()
    started.close()


def show(daemon, content, *options, panel="tft"):
    assert daemon.ctl("show", panel, "-", *options, input=content).stderr == b""
    return daemon.synced(panel) if panel == "oled" else seen(daemon, panel)


def unscaled(daemon, content, size, *options):
    return show(daemon, content, "--fit", "none", *options).crop((0, 0, *size))


def refusal(daemon, content, **options):
    done = daemon.ctl("show", "oled", "-", input=content, check=False, **{"preexec_fn": capped, **options})
    assert done.returncode == 1
    return done.stderr.decode()


def by_pillow(content):
    return ImageOps.exif_transpose(Image.open(io.BytesIO(content))).convert("RGB")


def distance(one, other):
    """In levels, as the root of the mean square in the worst channel."""
    assert one.size == other.size
    return max(ImageStat.Stat(ImageChops.difference(one, other)).rms)


def patched(content, at, layout, *values):
    file = bytearray(content)
    struct.pack_into(layout, file, at, *values)
    return bytes(file)


def exif_of(orientation, order=">"):
    return (b"MM" if order == ">" else b"II") + struct.pack(f"{order}HIHHHIHHI", 42, 8, 1, 274, 3, 1, orientation, 0, 0)


def png_with(picture, extra, before):
    file = encoded(picture)
    at = file.index(before) - 4
    return file[:at] + extra + file[at:]


def raw_profile(orientation):
    digits = (b"Exif\0\0" + exif_of(orientation)).hex()
    return f"\nexif\n{len(digits) // 2:8}\n{digits[:36]}\n{digits[36:]}\n".encode()


TURNED = {
    "png": lambda picture, code: png_with(picture, chunk(b"eXIf", exif_of(code)), b"IDAT"),
    "png, after the pixels": lambda picture, code: png_with(picture, chunk(b"eXIf", exif_of(code, "<")), b"IEND"),
    "png, as text": lambda picture, code: png_with(
        picture, chunk(b"zTXt", b"Raw profile type exif\0\0" + zlib.compress(raw_profile(code))), b"IEND"),
    "png, in xmp": lambda picture, code: png_with(
        picture, chunk(b"iTXt", b'XML:com.adobe.xmp\0\0\0\0\0<a tiff:Orientation="%d"/>' % code), b"IDAT"),
    "webp": lambda picture, code: encoded(picture, "WebP", lossless=True, exif=exif_of(code)),
    "webp, with a prefix": lambda picture, code: encoded(
        picture, "WebP", lossless=True, exif=b"Exif\0\0" * 2 + exif_of(code, "<")),  # Pillow drops one
}


@pytest.mark.parametrize("kind", TURNED)
def test_each_orientation(daemon, kind):
    for code in range(10):
        picture = colour_noise((16, 24), code)
        want = picture.copy()
        want.info["exif"] = b"Exif\0\0" + exif_of(code)
        want = ImageOps.exif_transpose(want)
        assert equal(unscaled(daemon, TURNED[kind](picture, code), want.size), cut(want)), code


def test_damaged_exif_leaves_a_picture_as_it_is(daemon):
    picture = colour_noise(SIZE)
    for exif in b"", b"Exif", exif_of(6)[:14], patched(exif_of(6), 4, ">I", 2**32 - 1):
        assert equal(show(daemon, png_with(picture, chunk(b"eXIf", exif), b"IDAT")), cut(picture))


def test_every_frame_of_a_webp_is_turned(daemon):
    first, last = noise((64, 128), 1), noise((64, 128), 2)
    file = encoded(first, "WebP", save_all=True, append_images=[last], duration=20, lossless=True, exif=exif_of(6))
    assert same(show(daemon, file, "--loops", "1", panel="oled"), last.transpose(Image.ROTATE_270))


def test_a_large_webp_is_turned(daemon):
    picture = Image.new("RGB", (1500, 3000))
    picture.paste("white", (0, 0, 750, 1500))
    file = encoded(picture, "WebP", method=0, exif=exif_of(6))
    assert show(daemon, file, "--dither", "none", panel="oled").getbbox() == (64, 0, 128, 32)


BMP_SIZE = (37, 21)  # its rows need padding at every depth but 32


def bmp(bits, header=40, colours=0, gap=0, masks=(), top_down=False, runs=None, size=BMP_SIZE):
    """The pixels and the first colours depend only on `bits` and `colours`."""
    width, height = size
    stride = (width * bits + 31) // 32 * 4
    count = colours or (1 << bits if bits <= 8 else 0)
    palette = b"".join(random.Random(i).randbytes(3).ljust(3 if header == 12 else 4, b"\0") for i in range(count))
    pixels = random.Random(bits).randbytes(stride * height) if runs is None else bytes(runs)
    if bits == 8 and runs is None:
        pixels = bytes(index % count for index in pixels)
    compression = {8: 1, 4: 2}[bits] if runs is not None else 3 if masks else 0
    fields = struct.pack("<IiiHHIIiiII", header, width, -height if top_down else height, 1, bits, compression,
                         len(pixels), 0, 0, colours, 0)[:header] + struct.pack(f"<{len(masks)}I", *masks)
    if header == 12:
        fields = struct.pack("<IHHHH", 12, width, height, 1, bits)
    head = fields.ljust(header, b"\0") + palette + b"\x5a" * gap
    return b"BM" + struct.pack("<III", 14 + len(head) + len(pixels), 0, 14 + len(head)) + head + pixels


RGB565 = (0xf800, 0x7e0, 0x1f)
BMPS = {
    "1 bit with padding": bmp(1, gap=2),
    "4 bits with a gap": bmp(4, gap=7),
    "8 bits with a gap": bmp(8, colours=252, gap=100),
    "16 bits with a gap": bmp(16, gap=6),
    "16 bits with a palette": bmp(16, colours=256, masks=RGB565),
    "24 bits with a palette": bmp(24, colours=300),
    "32 bits with a gap": bmp(32, gap=2),
    "32 bits in another order": bmp(32, 108, masks=(0xff000000, 0xff0000, 0xff00, 0), gap=4),
    "top down": bmp(8, 124, gap=12, top_down=True),
    "os/2, 1 bit": bmp(1, 12, gap=2),
    "os/2, a short palette": bmp(8, 12, colours=252),
    "os/2, 24 bits": bmp(24, 12, gap=3),
    "os/2 2": bmp(4, 64, gap=4),
    "no offset": patched(bmp(4), 10, "<I", 0),
    "an offset without the palette": patched(bmp(4), 10, "<I", 54),
}


@pytest.mark.parametrize("name", BMPS)
def test_a_bmp_is_read_as_pillow_reads_it(daemon, name):
    assert equal(unscaled(daemon, BMPS[name], BMP_SIZE), cut(by_pillow(BMPS[name])))


def test_bmps_that_pillow_cannot_read(daemon):
    for file, twin in [(bmp(8, 16, gap=5), bmp(8)), (bmp(16, 52, masks=RGB565), bmp(16, masks=RGB565)),
                       (bmp(24)[:-1], bmp(24))]:
        assert equal(unscaled(daemon, file, BMP_SIZE), cut(by_pillow(twin)))
    two_bits = bmp(2, size=(4, 1))[:-4] + b"\x1b\0\0\0"
    assert equal(unscaled(daemon, two_bits, (4, 1)), cut(by_pillow(bmp(8, size=(4, 1))[:-4] + b"\0\1\2\3")))


def test_a_bmp_with_clear_parts(daemon):
    file = bmp(32, 124, masks=(0xff0000, 0xff00, 0xff, 0xff000000), gap=2, size=(2, 1))[:-8] + b"\xff\0\0\xff\xff\0\0\0"
    assert unscaled(daemon, file, (2, 1), "--background", "white").tobytes() == b"\0\0\xff\xff\xff\xff"


@pytest.mark.parametrize("bits, runs, rows", [
    (8, [2, 7, 0, 3, 1, 2, 3, 0, 0, 0, 0, 2, 2, 1, 9, 5, 0, 1], [[7, 7, 1, 2, 3], [0] * 5, [0, 0, 5, 5, 5]]),
    (4, [5, 0x12, 0, 0, 0, 5, 0x34, 0x56, 0x70, 0, 0, 1], [[1, 2, 1, 2, 1], [3, 4, 5, 6, 7], [0] * 5]),
])
def test_run_lengths_after_a_gap(daemon, bits, runs, rows):
    plain = bmp(8, size=(5, 3))[:-24] + b"".join(bytes(row) + bytes(3) for row in rows)
    assert equal(unscaled(daemon, bmp(bits, gap=3, runs=runs, size=(5, 3)), (5, 3)), cut(by_pillow(plain)))


@pytest.mark.parametrize("file, words", [
    (patched(bmp(24), 10, "<I", 20), "byte 20, within its header"),
    (patched(bmp(16, masks=RGB565), 10, "<I", 54), "within its header"),
    (patched(bmp(8, colours=256), 10, "<I", 458), "within its palette"),
    (patched(bmp(8), 10, "<I", 457), "within its palette"),
    (patched(bmp(8), 10, "<I", 458), "not in its palette"),
    (patched(bmp(8), 10, "<I", 2**32 - 1), "past its end"),
    (patched(bmp(1), 10, "<I", 80), "ends too soon"),
    (bmp(8, runs=[5, 1, 0, 0, 0, 9, 1]), "ends too soon"),
    (bmp(16, masks=(0xd800, 0x7e0, 0x1f)), "has a gap"),
    (patched(bmp(8), 28, "<H", 7), "7 bits"),
    (patched(bmp(8), 18, "<i", -5), "negative"),
    (bmp(8)[:30], "ends too soon"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_an_impossible_bmp_is_refused(daemon, file, words):
    said = refusal(daemon, file)
    assert "this BMP is broken" in said and words in said


def smooth(size, seed=0):
    return colour_noise((3, 3), seed).resize(size, Image.BICUBIC)


@functools.cache
def tiles(brand, pixels="yuv420p"):
    whole = smooth((128, 128))
    parts = [whole.crop((x, y, x + 64, y + 64)) for y in (0, 64) for x in (0, 64)]
    return whole, coded(brand, parts, pixels)


def assert_shows(daemon, file, want, *options):
    got = show(daemon, file, "--fit", "none", *options)
    assert distance(got.crop((0, 0, *want.size)), cut(want)) < 6
    assert got.getbbox() == (0, 0, *want.size)


@pytest.mark.parametrize("pixels", ["yuv420p", "yuv420p10le"])
@pytest.mark.parametrize("brand", BRANDS)
def test_a_heif_is_cropped_turned_and_mirrored(daemon, brand, pixels):
    whole, items = tiles(brand, pixels)
    part, crop = whole.crop((6, 16, 62, 40)), clap((56, 24), (2, -4))
    assert_shows(daemon, heif(brand, items[0]), whole.crop((0, 0, 64, 64)))
    for quarters in range(4):
        want = part.rotate(90 * quarters, expand=True)
        assert_shows(daemon, heif(brand, items[0].plus(crop, irot(quarters))), want)
    for axis, mirror in enumerate([ImageOps.flip, ImageOps.mirror]):
        assert_shows(daemon, heif(brand, items[0].plus(crop, irot(1), imir(axis))), mirror(part.rotate(90, expand=True)))


@pytest.mark.parametrize("pixels", ["yuv420p", "yuv420p10le"])
@pytest.mark.parametrize("brand", BRANDS)
def test_a_phones_grid_of_tiles(daemon, brand, pixels):
    """As from iOS 18: the turn is in EXIF too, and a second rendition shares that and a gain map."""
    whole, items = tiles(brand, pixels)
    head, *rest = grid((120, 76), 2, 2, items)
    extras = [Item(b"tmap", bytes(62), [ispe((120, 76))], {"dimg": [1, 7]}),
              items[3].plus(auxiliary("urn:com:apple:photo:2020:aux:hdrgainmap"), auxl=[1, 6]),
              Item(b"Exif", bytes(4) + exif_of(6), references={"cdsc": [1, 6]})]
    want = whole.crop((0, 0, 120, 76)).transpose(Image.ROTATE_270)
    assert_shows(daemon, heif(brand, head.plus(irot(3)), *rest, *extras), want)


@pytest.mark.parametrize("brand, pixels, grey", [("heic", "yuv420p", "gray"), ("avif", "yuv420p10le", "gray10le")])
def test_a_heif_with_clear_parts(daemon, brand, pixels, grey):
    whole, items = tiles(brand, pixels)
    colour, opacity = whole.crop((0, 0, 64, 64)), Image.linear_gradient("L").resize((64, 64))
    [mask] = coded(brand, [opacity], grey)
    alpha = mask.plus(auxiliary(ALPHA[brand]), irot(1), auxl=[1])
    want = Image.composite(colour, Image.new("RGB", (64, 64), "white"), opacity).rotate(90)
    got = unscaled(daemon, heif(brand, items[0].plus(irot(1)), alpha), (64, 64), "--background", "white")
    assert distance(got, cut(want)) < 6
    assert distance(unscaled(daemon, heif(brand, mask), (64, 64)), cut(opacity)) < 6


@pytest.mark.parametrize("brand", BRANDS)
def test_a_bad_heif_is_refused(daemon, brand):
    items = tiles(brand)[1]
    file = heif(brand, items[0])
    for short in file[:60], file[:-200]:
        assert f"this {brand.upper()} is broken" in refusal(daemon, short)
    assert "pixels are over the limit" in refusal(daemon, heif(brand, *grid((9000, 9000), 2, 2, items)))


# A sanitizer can run under no cap.
if not SANITIZED:
    def test_a_heic_that_does_not_fit_the_memory_is_refused_and_does_not_hang(daemon):
        file = heif("heic", *grid((2048, 2048), 4, 4, coded("heic", [smooth((512, 512))]) * 16))
        ends = []
        for limit in range(12 << 20, 64 << 20, 12 << 20):
            done = daemon.ctl("show", "tft", "-", input=file, check=False,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (limit, limit)))
            assert done.returncode == 0 or b"scale it down" in done.stderr
            ends.append(done.returncode)
        assert ends[0] == 1 and ends[-1] == 0


def test_libheif_is_loaded_only_when_needed_and_named_when_missing(daemon, tmp_path):
    (tmp_path / "libheif.so.1").touch()
    without = {"env": {**os.environ, "LD_LIBRARY_PATH": str(tmp_path)}}
    daemon.ctl("show", "oled", "-", input=encoded(noise((8, 8))), **without)
    assert "sudo apt install libheif1" in refusal(daemon, heif("heic", tiles("heic")[1][0]), **without)


@pytest.mark.parametrize("brand, package", [("heic", "libde265"), ("avif", "dav1d")])
def test_a_codec_is_built_in_or_its_package_is_named(daemon, tmp_path, brand, package):
    done = daemon.ctl("show", "oled", "-", input=heif(brand, tiles(brand)[1][0]), check=False,
                      env={**os.environ, "LIBHEIF_PLUGIN_PATH": str(tmp_path)})
    if any(Path("/usr/lib").glob(f"*/libheif/plugins/libheif-{package}.so")):
        assert done.returncode == 1 and f"sudo apt install libheif-plugin-{package}" in done.stderr.decode()
    else:
        assert done.returncode == 0 and not done.stderr


def tiff(*directories):
    """Of tags alone, each with one value. The directories lie 256 bytes apart."""
    packed = [struct.pack("<H", len(tags)) + b"".join(struct.pack("<HHII", tag, 4, 1, tags[tag]) for tag in sorted(tags))
              for tags in directories]
    return b"".join(part.ljust(256, b"\0") for part in [b"II*\0\0\1\0\0", *packed])


def jpeg_as(marker, bits):
    file = encoded(noise((8, 8)), "JPEG")
    return patched(file, file.index(b"\xff\xc0") + 1, ">BHB", marker, 11, bits)


SMALL = colour_noise((16, 16))
STRIP = {256: 8, 257: 8, 258: 8, 262: 1, 273: 16, 279: 64}
UNSUPPORTED = [
    ("a JPEG XL", b"\xff\x0a\x18\x00"),
    ("a JPEG XL", box(b"JXL ", b"\r\n\x87\n") + box(b"ftyp", b"jxl ", bytes(4))),
    ("a JPEG 2000", encoded(SMALL, "JPEG2000")),
    ("a PDF", encoded(SMALL, "PDF") + b"<svg>"),
    ("a PostScript", encoded(SMALL, "EPS")),
    ("a Photoshop", b"8BPS\0\1" + bytes(20)),
    ("a Windows icon", encoded(SMALL, "ICO")),
    ("a QOI", b"qoif" + struct.pack(">IIBB", 1, 1, 3, 0) + b"\xc0" + bytes(7) + b"\1"),
    ("a camera's raw", tiff({**STRIP, 50706: 1})),
    ("a camera's raw", tiff({**STRIP, 330: 512}, {**STRIP, 262: 32803})),
    ("a camera's raw", b"II*\0\x10\0\0\0CR\2\0"),
    ("a camera's raw", box(b"ftyp", b"crx ", bytes(4), b"crx isom")),
    ("a video", box(b"ftyp", b"qt  ", bytes(4), b"qt  ")),
    ("a video", b"\x1a\x45\xdf\xa3\x9f\x42\x86\x81\1"),
    ("a web page", b'\n<!DOCTYPE html><body>Not found<svg xmlns="http://www.w3.org/2000/svg"/>'),
    ("a gzip file", gzip.compress(encoded(SMALL))),
    ("a JPEG of 12 bits", jpeg_as(0xc1, 12)),
    ("a lossless", jpeg_as(0xc3, 8)),
    ("a JPEG-LS", jpeg_as(0xf7, 8)),
    ("a TIFF of floating", encoded(SMALL.convert("F"), "TIFF")),
    ("a TIFF of 32 bits", encoded(SMALL.convert("I"), "TIFF")),
    ("a TIFF with compression 34712", tiff({**STRIP, 259: 34712})),
    ("a BMP of 64 bits", bmp(64)),
    ("a BMP that wraps", patched(bmp(8), 28, "<HI", 0, 5)),
    ("a BMP with Huffman", patched(bmp(1, 64), 30, "<I", 3)),
    ("Apple's own variant of PNG", png_with(SMALL, chunk(b"CgBI", bytes(4)), b"IHDR")),
    ("a PAM", b"P7\nWIDTH 1\nHEIGHT 1\nDEPTH 5\nMAXVAL 255\nENDHDR\n12345"),
    ("a HEIF with a codec", heif("mif1", Item(b"jpeg", encoded(SMALL, "JPEG"), [ispe(SMALL.size)]))),
    ("a HEIF sequence", box(b"ftyp", b"avis", bytes(4), b"msf1") + box(b"moov", box(b"trak"))),
]


@pytest.mark.parametrize("kind, file", UNSUPPORTED, ids=[kind for kind, _ in UNSUPPORTED])
def test_an_unsupported_kind_is_called_that(daemon, kind, file):
    said = refusal(daemon, file)
    assert f"this is {kind}" in said and "not supported; " in said and "broken" not in said


@pytest.mark.parametrize("head, body", [
    ("", ""), ('viewBox="0 0 9 9"', '<rect x="20" width="9" height="9"/>'),
    ('width="900" height="900"', '<foreignObject width="900" height="900"><p>Words</p></foreignObject>'),
])
def test_an_svg_that_draws_nothing_gets_a_warning(daemon, head, body):
    file = f'<svg xmlns="http://www.w3.org/2000/svg" {head}>{body}</svg>'.encode()
    assert daemon.ctl("show", "oled", "-", input=file).stderr.count(b"this SVG draws nothing") == 1


@functools.cache
def photograph():
    """12 megapixels, with detail at the scale of a dot and below."""
    grain = Image.blend(colour_noise((42, 42)).resize((504, 504), Image.BICUBIC), colour_noise((504, 504)), 0.1)
    picture = Image.new("RGB", (4032, 3024))
    for at in range(48):
        picture.paste(grain, (at % 8 * 504, at // 8 * 504))
    picture.paste("white", (0, 0, 1008, 504))
    return picture


@pytest.mark.parametrize("progressive, quality, subsampling",
                         [(False, 90, "4:2:0"), (True, 90, "4:2:0"), (True, 20, "4:4:4")])
def test_a_large_jpeg_loses_nothing_to_see_and_needs_little_memory(daemon, progressive, quality, subsampling):
    path = daemon.folder / "large.jpg"
    photograph().save(path, progressive=progressive, quality=quality, subsampling=subsampling,
                      exif=b"Exif\0\0" + exif_of(6))
    memory = peak_memory(BIN / "glassctl", "-s", daemon.socket, "show", "large", path, "--fit", "stretch")
    assert SANITIZED or memory < (56 if progressive else 24)
    whole = Image.open(path).resize((480, 320), Image.BOX).transpose(Image.ROTATE_270)
    assert distance(seen(daemon, "large"), cut(whole, 18)) < 5
    assert "JPEG is broken" in refusal(daemon, path.read_bytes()[:-999])


@pytest.mark.parametrize("name", ["86-turned.webp", "87-phone.heic", "88-offset.bmp"])
def test_a_field_case(daemon, name):
    if "GLASSD_REFERENCE" not in os.environ:
        pytest.skip("GLASSD_REFERENCE is not set")
    case = Path(os.environ["GLASSD_REFERENCE"], "field-cases", name)
    assert same(show(daemon, case.read_bytes(), panel="oled"), Image.open(case.with_suffix(".want.png")))
