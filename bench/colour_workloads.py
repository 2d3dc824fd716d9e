# SPDX-License-Identifier: MIT
"""Six kinds of moving picture in colour. Seeds and bitmap fonts make them the same everywhere."""

import itertools
import math
import random
from collections.abc import Callable, Iterator

from PIL import Image, ImageChops, ImageDraw

from workloads import FRAMES, WORDS, Pictures, fixed

LANDSCAPE = WIDTH, HEIGHT = 320, 240
Colour = tuple[int, int, int]
Size = tuple[int, int]


def write(picture: Image.Image, at: Size, words: str, ink: Colour, scale: int = 1) -> None:
    """Enlarged, the letters get soft edges, as a toolkit's have."""
    letters = Image.new("L", (6 * len(words), 12))
    ImageDraw.Draw(letters).text((0, 0), words, 255, fixed(6, 12))
    picture.paste(ink, at, letters.resize((scale * letters.width, scale * 12), Image.BILINEAR))


def sky(upper: Colour, lower: Colour) -> Image.Image:
    shade = Image.linear_gradient("L").resize(LANDSCAPE)
    return Image.composite(Image.new("RGB", LANDSCAPE, lower), Image.new("RGB", LANDSCAPE, upper), shade)


def blotches(chance: random.Random, size: Size, across: int) -> Image.Image:
    seeds = across, max(across * size[1] // size[0], 1)
    return Image.frombytes("RGB", seeds, chance.randbytes(3 * seeds[0] * seeds[1])).resize(size, Image.BICUBIC)


def console(chance: random.Random, size: Size = LANDSCAPE) -> Pictures:
    """A boot log, which gains a line with each frame."""
    picture, rows = Image.new("RGB", size), size[1] // 12
    uptime = 0.0
    for line in itertools.count():
        uptime += chance.random()
        picture = picture.transform(size, Image.AFFINE, (1, 0, 0, 0, 1, 12))
        write(picture, (0, 12 * (rows - 1)), f"[{uptime:9.4f}]", (0, 170, 0))
        write(picture, (72, 12 * (rows - 1)), " ".join(chance.choices(WORDS, k=chance.randint(1, 10))),
              chance.choice([(170, 170, 170)] * 5 + [(255, 255, 255), (255, 85, 85)]))
        if line >= rows:
            yield picture


def dashboard(chance: random.Random) -> Pictures:
    """The time, four gauges that wander at their own pace, and a graph that slides along."""
    gauges = {"load": (5.0, (90, 200, 250)), "heat": (0.3, (255, 140, 100)), "net": (8.0, (130, 210, 130)),
              "disk": (0.04, (255, 210, 80))}
    readings = {name: chance.uniform(25, 75) for name in gauges}
    trace = [chance.uniform(10, 50) for _ in range(78)]
    for second in itertools.count(chance.randrange(3000)):
        picture = sky((12, 18, 44), (34, 44, 76))
        draw = ImageDraw.Draw(picture)
        write(picture, (8, 2), "boiler", (200, 200, 220), 2)
        write(picture, (216, 2), f"14:{second // 60 % 60:02}:{second % 60:02}", (255, 255, 255), 2)
        for place, (name, (pace, ink)) in enumerate(gauges.items()):
            left, top = 6 + 156 * (place % 2), 30 + 68 * (place // 2)
            readings[name] = min(max(readings[name] + chance.gauss(0, pace), 1), 99)
            draw.rectangle((left, top, left + 151, top + 62), (38, 46, 68))
            draw.rectangle((left + 6, top + 53, left + 6 + round(1.4 * readings[name]), top + 58), ink)
            write(picture, (left + 6, top + 2), name, (150, 160, 180))
            write(picture, (left + 36, top + 14), f"{readings[name]:4.1f}", ink, 3)
        trace = [*trace[1:], min(max(trace[-1] + chance.gauss(0, 5), 0), 62)]
        draw.line([(6 + 4 * step, 235 - round(height)) for step, height in enumerate(trace)], (90, 200, 250))
        yield picture


def menu(chance: random.Random) -> Pictures:
    """A bar walks down a list, which slides when the bar reaches its end. Then another list opens."""
    while True:
        entries = [(" ".join(chance.choices(WORDS, k=3)), tuple(chance.randbytes(3))) for _ in range(9)]
        for chosen in [*range(9), *range(7, 1, -1)]:
            picture = Image.new("RGB", LANDSCAPE, (240, 240, 244))
            draw = ImageDraw.Draw(picture)
            draw.rectangle((0, 0, WIDTH, 29), (44, 62, 120))
            write(picture, (8, 3), f"Setup {chosen + 1}/9", (255, 255, 255), 2)
            for number, (words, icon) in list(enumerate(entries))[max(chosen - 6, 0):][:7]:
                top = 30 * (1 + number - max(chosen - 6, 0))
                if number == chosen:
                    draw.rectangle((0, top, WIDTH, top + 29), (32, 128, 228))
                draw.ellipse((8, top + 5, 27, top + 24), icon)
                write(picture, (38, top + 3), words, (255, 255, 255) if number == chosen else (32, 32, 32), 2)
            yield picture


def bounced(distance: int, room: int) -> int:
    return room - abs(distance % (2 * room) - room)


def sprites(chance: random.Random) -> Pictures:
    """Balls and sparks bounce over a detailed ground, under a score."""
    ground = blotches(chance, LANDSCAPE, 54)
    balls = [(blotches(chance, (side, side), side // 2), chance.randrange(999), chance.randrange(999),
              *(chance.randint(1, 3) * (3 if side < 8 else 1) for _ in "xy"))
             for side in [32, 24, 24] + [16] * 5 + [4] * 6]
    for step in itertools.count():
        picture = ground.copy()
        for skin, x, y, across, down in balls:
            outline = Image.new("1", skin.size)
            ImageDraw.Draw(outline).ellipse((0, 0, skin.width - 1, skin.height - 1), 1)
            picture.paste(skin, (bounced(x + across * step, WIDTH - skin.width),
                                 bounced(y + down * step, HEIGHT - skin.height)), outline)
        write(picture, (4, 2), f"POINTS {step // 2 * 30:05}", (255, 255, 255))
        yield picture


def pointer(chance: random.Random) -> Pictures:
    """An arrow wanders over a window, whose caret blinks."""
    desktop = sky((44, 92, 140), (120, 168, 200))
    ImageDraw.Draw(desktop).rectangle((48, 36, 272, 204), (255, 255, 255), (64, 64, 64))
    for top in range(48, 180, 12):
        write(desktop, (54, top), " ".join(chance.choices(WORDS, k=6))[:35], (0, 0, 0))
    phase = chance.uniform(0, math.tau)
    for step in itertools.count():
        x, y = round(150 + 140 * math.sin(step / 11 + phase)), round(110 + 100 * math.sin(step / 8))
        picture = desktop.copy()
        draw = ImageDraw.Draw(picture)
        draw.line((54, 184, 54, 195), (0, 0, 0) if step % 30 < 15 else (255, 255, 255))
        draw.polygon([(x, y), (x + 11, y + 12), (x + 5, y + 12), (x, y + 17)], (255, 255, 255), (0, 0, 0))
        yield picture


def video(chance: random.Random) -> Pictures:
    """A camera pans, with the grain of its sensor."""
    scene = blotches(chance, (3 * WIDTH, 2 * HEIGHT), 40)
    for step in itertools.count():
        left, top = bounced(5 * step, 2 * WIDTH), bounced(3 * step, HEIGHT)
        grain = Image.frombytes("RGB", LANDSCAPE, chance.randbytes(3 * WIDTH * HEIGHT)).point(lambda byte: byte % 8)
        yield ImageChops.add(scene.crop((left, top, left + WIDTH, top + HEIGHT)), grain)


def first_frames(pictures: Iterator[Image.Image]) -> list[Image.Image]:
    return list(itertools.islice(pictures, FRAMES))


def generate() -> dict[str, list[Image.Image]]:
    kinds: list[Callable[[random.Random], Pictures]] = [console, dashboard, menu, sprites, pointer, video]
    return {kind.__name__: first_frames(kind(random.Random(kind.__name__))) for kind in kinds}


def upright_console() -> list[Image.Image]:
    return first_frames(console(random.Random("upright"), (HEIGHT, WIDTH)))
