# SPDX-License-Identifier: MIT
"""Fonts and pictures that tell what glassctl text should draw, without asking it."""

import gzip
import io
from functools import cache
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

X11 = Path("/usr/share/fonts/X11/misc")
FILE = {"type": "file"}
PANELS = {
    "oled": {"model": "ssd1306-128x64", "source": FILE},
    "low": {"model": "ssd1306-128x32", "source": FILE},
    "lcd": {"model": "jlx12864", "source": FILE},
    "grey": {"model": "cg160160d", "source": FILE, "greys": 16},
}
CELL = 8


def text(daemon, words, *options, panel="oled", warning="", **more):
    said = daemon.ctl("text", *options, "--", panel, words, **more).stderr
    assert warning in said if warning else not said, said
    return daemon.glass(panel)


@cache
def x11_font(name, height):
    file = io.BytesIO(gzip.decompress((X11 / f"{name}.pcf.gz").read_bytes()))
    return ImageFont.truetype(file, height, layout_engine=ImageFont.Layout.BASIC)


def typed(lines, font="5x8", height=8, size=(128, 64)):
    """Lines in an X11 font, as Pillow draws them."""
    picture = Image.new("L", size)
    for row, line in enumerate(lines):
        x = 0
        for c in line:
            lent = font == "5x8" and c in ".%"
            face = x11_font("5x7", 7) if lent else x11_font(font, height)
            ImageDraw.Draw(picture).text((x, row * height + lent), c, 255, face)
            x += face.getlength(c)
    return picture


def ink(picture):
    return picture.crop(picture.getbbox())


def enlarged(picture, factor):
    return picture.resize((picture.width * factor, picture.height * factor), Image.NEAREST)


def blots(picture):
    """How many separate pieces of ink there are."""
    dots = {(i % picture.width, i // picture.width) for i, dot in enumerate(picture.tobytes()) if dot}
    count = 0
    while dots:
        count += 1
        front = [dots.pop()]
        while front:
            x, y = front.pop()
            near = dots & {(x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1)}
            dots -= near
            front += near
    return count


def code_font(path, characters, charset=("ISO10646", "1"), code=ord):
    """Writes a BDF font whose glyphs spell their own code points, for read_codes()."""
    glyphs = "".join(
        f"STARTCHAR u{ord(c):x}\nENCODING {code(c)}\nSWIDTH 1000 0\nDWIDTH {CELL} 0\nBBX 8 4 0 0\nBITMAP\n"
        + ("00\n" * 4 if c == " " else f"FF\n{ord(c) >> 8:02X}\n{ord(c) & 255:02X}\nFF\n") + "ENDCHAR\n"
        for c in sorted(set(characters), key=code))
    path.write_text(f"STARTFONT 2.1\nFONT codes\nSIZE 8 75 75\nFONTBOUNDINGBOX 8 4 0 0\nSTARTPROPERTIES 5\n"
                    f'PIXEL_SIZE 8\nFONT_ASCENT 6\nFONT_DESCENT 2\nCHARSET_REGISTRY "{charset[0]}"\n'
                    f'CHARSET_ENCODING "{charset[1]}"\nENDPROPERTIES\nCHARS {len(set(characters))}\n'
                    f"{glyphs}ENDFONT\n")
    return path


def read_codes(picture):
    """The lines on the glass, each from left to right."""
    data, stride = picture.convert("1").tobytes(), picture.width // CELL
    rows = [data[at:at + stride] for at in range(0, len(data), stride)]
    lines = []
    while rows:
        if any(rows.pop(0)):
            high, low, _, *rows = rows
            lines.append("".join(chr(h << 8 | l or 32) for h, l in zip(high, low)).rstrip())
    return lines
