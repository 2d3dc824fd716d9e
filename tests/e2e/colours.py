# SPDX-License-Identifier: MIT
"""Colour pictures, and what a TFT makes of them."""

import random

from PIL import Image

BLACK, WHITE, RED, GREEN, BLUE = (0, 0, 0), (255, 255, 255), (255, 0, 0), (0, 255, 0), (0, 0, 255)


def colour_noise(size, seed=0):
    return Image.frombytes("RGB", size, random.Random(seed).randbytes(3 * size[0] * size[1]))


def cut(picture, depth=16):
    """The top bits of each colour, widened again."""
    widths = (5, 6, 5) if depth == 16 else (6, 6, 6)
    return picture.convert("RGB").point([value >> 8 - bits << 8 - bits | value >> bits
                                         for bits in widths for value in range(256)])


def shown(colour, depth=16):
    return cut(Image.new("RGB", (1, 1), colour), depth).getpixel((0, 0))


def equal(one, other):
    return one.size == other.size and one.convert("RGB").tobytes() == other.convert("RGB").tobytes()


def colours_in(picture):
    """The commonest first."""
    return [colour for _, colour in sorted(picture.getcolors(picture.width * picture.height), reverse=True)]


def seen(daemon, panel):
    daemon.request("sync", panel=panel)
    shot = daemon.request("snapshot", panel=panel)
    return Image.frombytes("RGB", (shot["width"], shot["height"]), bytes.fromhex(shot["rgb"]))


def send(daemon, panel, picture, **fields):
    return daemon.request("draw", panel=panel, width=picture.width, height=picture.height,
                          rgb=picture.tobytes().hex(), **fields)
