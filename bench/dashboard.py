# SPDX-License-Identifier: MIT
"""A dashboard of 400x300, as a browser might draw one."""

import math

from PIL import Image, ImageDraw, ImageFont, ImageOps

SCALE = 3  # it is drawn so much larger, and shrunk to smooth its edges


def dashboard(photograph: Image.Image, time: str = "14:30") -> Image.Image:
    page = Image.new("RGB", (400 * SCALE, 300 * SCALE), "#f5f5f5")
    pen = ImageDraw.Draw(page)

    def box(x: int, y: int, width: int, height: int, fill: str, radius: int = 0, outline: str | None = None) -> None:
        corners = x * SCALE, y * SCALE, (x + width) * SCALE - 1, (y + height) * SCALE - 1
        pen.rounded_rectangle(corners, radius * SCALE, fill, outline, SCALE)

    def text(x: int, y: int, words: str, size: int, fill: str, style: str = "") -> None:
        pen.text((x * SCALE, y * SCALE), words, fill, ImageFont.truetype(f"DejaVuSans{style}.ttf", size * SCALE))

    box(0, 0, 400, 28, "#d32f2f")
    text(8, 5, "Frost tonight, down to -3 °C", 15, "white", "-Bold")
    box(6, 34, 230, 126, "white", 6, "#dddddd")
    text(14, 36, time, 52, "#212121")
    text(14, 98, "Tuesday 12 November", 14, "#424242")
    text(14, 118, "15:00  Dentist, Mill Lane 8", 12, "#757575")
    for x, words, fill in (14, "Locked", "#2e7d32"), (74, "Rain at 6", "#1976d2"), (146, "Bins out", "#d32f2f"):
        text(x, 138, words, 12, fill, "-Bold")
    page.paste(ImageOps.fit(photograph, (152 * SCALE, 126 * SCALE)), (242 * SCALE, 34 * SCALE))
    box(6, 166, 388, 128, "white", 6, "#dddddd")
    for row in range(4):
        box(36, 182 + 32 * row, 350, 1, "#e0e0e0")
        text(12, 176 + 32 * row, f"{9 - 4 * row}°", 11, "#757575")
    for column, rain in enumerate((10, 18, 34, 46, 26, 14, 0, 0)):
        if rain:
            box(46 + 42 * column, 278 - rain, 24, rain, "#64b5f6")
    box(306, 172, 80, 20, "#ffeb3b", 4)
    text(313, 175, "Sun at 7:24", 11, "#212121")
    pen.line([(x * SCALE, (232 - 40 * math.cos((x - 90) / 90)) * SCALE) for x in range(38, 386)], "#e53935", 2 * SCALE)
    return page.reduce(SCALE)
