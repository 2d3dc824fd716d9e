# SPDX-License-Identifier: MIT
"""How like its original a dithered picture looks. docs/performance.md has the method."""

from typing import Any

import numpy
from PIL import Image

Colour = tuple[int, int, int]
Looks = dict[Colour, Colour]  # each ink's look, by its pure colour
WHITE = (255, 255, 255)
BLUR = 2  # the Gaussian's standard deviation, in dots
TO_XYZ = numpy.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def light(srgb: Any) -> Any:
    value = numpy.asarray(srgb) / 255
    return numpy.where(value <= 0.04045, value / 12.92, ((value + 0.055) / 1.055) ** 2.4)


def srgb(lights: Any) -> Image.Image:
    value = numpy.where(lights <= 0.0031308, 12.92 * lights, 1.055 * lights ** (1 / 2.4) - 0.055)
    return Image.fromarray((255 * value).round().clip(0, 255).astype("uint8"))


def blurred(lights: Any) -> Any:
    offsets = numpy.arange(-4 * BLUR, 4 * BLUR + 1)
    weights = numpy.exp(-offsets ** 2 / (2 * BLUR ** 2))
    for axis in 0, 1:
        places = numpy.arange(lights.shape[axis])
        lights = sum(weight * lights.take(places + offset, axis, mode="clip")
                     for offset, weight in zip(offsets, weights / weights.sum()))
    return lights


def cielab(lights: Any) -> Any:
    xyz = lights @ TO_XYZ.T / TO_XYZ.sum(axis=1)
    x, y, z = numpy.moveaxis(numpy.where(xyz > (6 / 29) ** 3, numpy.cbrt(xyz), xyz * 841 / 108 + 4 / 29), -1, 0)
    return numpy.stack([116 * y - 16, 500 * (x - y), 200 * (y - z)], -1)


def as_seen(dots: Image.Image, looks: Looks) -> Any:
    """The light of each dot, with the white ink as white."""
    pure = numpy.asarray(dots.convert("RGB"))
    lights = numpy.full(pure.shape, numpy.nan)
    for ink, look in looks.items():
        lights[(pure == ink).all(axis=-1)] = light(look) / light(looks[WHITE])
    if numpy.isnan(lights).any():
        raise ValueError("a dot has none of the glass's inks")
    return lights


def distance(original: Image.Image, dots: Image.Image, looks: Looks) -> float:
    wanted = cielab(blurred(light(original.convert("RGB"))))
    return float(numpy.linalg.norm(cielab(blurred(as_seen(dots, looks))) - wanted, axis=-1).mean())


def pillow_dither(original: Image.Image, looks: Looks, measured: float) -> Image.Image:
    """To a palette that lies so far from the pure colours towards the measured ones."""
    if len(looks) == 2:
        return original.convert("1")
    palette = Image.new("P", (1, 1))
    aims = [round(p + (m - p) * measured) for ink, look in looks.items() for p, m in zip(ink, look)]
    palette.putpalette(aims + aims[:3] * (256 - len(looks)))
    dots = original.convert("RGB").quantize(palette=palette)
    pures = [level for ink in looks for level in ink]
    dots.putpalette(pures + pures[:3] * (256 - len(looks)))
    return dots
