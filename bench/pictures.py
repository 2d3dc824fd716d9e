# SPDX-License-Identifier: MIT
"""`glassctl show` against Pillow: how like the original it looks, and what it costs."""

import resource
import statistics
import subprocess
import sys
import time
from pathlib import Path

import numpy
from PIL import Image, ImageOps

from dashboard import dashboard
from figures import at_most, compare, row, table
from likeness import WHITE, Colour, Looks, as_seen, distance, pillow_dither, srgb
from programs import BUILD, configure, cpu_seconds, glassd, request

PHOTOGRAPHS = ("astronaut.png", "chelsea.png", "coffee.png", "rocket.jpg")
MODELS = {"spectra": "spectra6-800x480", "acep": "acep-800x480", "bwry": "bwry-400x300",
          "red": "waveshare-7in5b-v2", "mono": "waveshare-7in5-v2", "oled": "ssd1306-128x64"}
RED_LOOK = (0xc0, 0x20, 0x20)  # as `snapshot --colour` has it
ROUNDS = 15


def photograph(name: str) -> Image.Image:
    return Image.open(BUILD / "photographs" / name).convert("RGB")


def colour(code: str) -> Colour:
    red, green, blue = bytes.fromhex(code[1:])
    return red, green, blue


def looks_of(folder: Path, panel: str) -> Looks:
    status = request(folder, "status")["panels"][panel]
    if "inks" in status:
        return {colour(ink["pure"]): colour(ink["look"]) for ink in status["inks"]}
    if not status["paper"]:
        return {WHITE: WHITE, (0, 0, 0): (0, 0, 0)}
    shot = request(folder, "snapshot", panel=panel)
    reds = {(255, 0, 0): RED_LOOK} if status["red"] else {}
    return {WHITE: colour(shot["light"]), (0, 0, 0): colour(shot["dark"]), **reds}


def glassctl(folder: Path, *words: str | Path) -> list[str | Path]:
    return [BUILD / "bin/glassctl", "-s", folder / "control", *words]


def shown(folder: Path, panel: str, picture: Image.Image, *options: str) -> Image.Image:
    picture.save(folder / "picture.png", compress_level=1)
    subprocess.run(glassctl(folder, "show", panel, folder / "picture.png", *options), check=True, timeout=60)
    request(folder, "sync", panel=panel)
    subprocess.run(glassctl(folder, "snapshot", panel, folder / "glass.ppm"), check=True, timeout=60)
    return Image.open(folder / "glass.ppm").convert("RGB")


def likeness(folder: Path) -> None:
    table("Glass", "glassd:", "Pillow, to pure inks:", "Pillow, to half-measured inks:", "Ratio:", "At most")
    for panel, model in MODELS.items():
        looks = looks_of(folder, panel)
        status = request(folder, "status")["panels"][panel]
        scores: list[list[float]] = []
        for name in PHOTOGRAPHS:
            original = ImageOps.fit(photograph(name), (status["width"], status["height"]), Image.LANCZOS)
            results = shown(folder, panel, original), *(pillow_dither(original, looks, share) for share in (0, 0.5))
            scores.append([distance(original, dots, looks) for dots in results])
        ours, pure, half = (statistics.fmean(column) for column in zip(*scores))
        ratio = ours / min(pure, half)
        row(f"`{model}`", f"{ours:.1f}", f"{pure:.1f}", f"{half:.1f}", f"{ratio:.2f}",
            at_most(ratio, 0.333 if panel == "spectra" else 1))


def children_cpu() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def peak_megabytes(command: list[str | Path]) -> float:
    """A child's peak starts at the size of its parent, so it gets a small one."""
    measure = ("import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True); "
               "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)")
    return int(subprocess.check_output([sys.executable, "-c", measure, *command], timeout=60)) * 1024 / 1e6


def pillow_seconds(file: Path, looks: Looks, draft: bool) -> float:
    start = time.process_time()
    picture = Image.open(file)
    if draft:
        picture.draft("RGB", (800, 480))
    pillow_dither(ImageOps.fit(picture, (800, 480)), looks, 0.5)
    return time.process_time() - start


def cost(folder: Path, daemon: int) -> None:
    file = folder / "large.jpg"
    enlarged = numpy.asarray(ImageOps.fit(photograph("coffee.png"), (4032, 3024), Image.LANCZOS))
    grain = numpy.random.default_rng(1).normal(0, 4, (3024, 4032, 1))
    Image.fromarray((enlarged + grain).clip(0, 255).astype("uint8")).save(file, quality=90)
    command = glassctl(folder, "show", "spectra", file, "--fit", "cover")
    looks = looks_of(folder, "spectra")
    ours, with_daemon, plain, drafted = [], [], [], []
    for _ in range(ROUNDS):
        before, daemon_before = children_cpu(), cpu_seconds(daemon)
        subprocess.run(command, check=True, timeout=60)
        request(folder, "sync", panel="spectra")
        ours.append(1000 * (children_cpu() - before))
        with_daemon.append(ours[-1] + 1000 * (cpu_seconds(daemon) - daemon_before))
        plain.append(1000 * pillow_seconds(file, looks, False))
        drafted.append(1000 * pillow_seconds(file, looks, True))
    table("A JPEG of 12 megapixels", "glassd:", "Pillow:", "Ratio:", "At most")
    compare("CPU time of glassctl", ours, plain, 1, "ms")
    compare("The same, with the daemon's", with_daemon, plain, None, "ms")
    compare("glassctl, against Pillow with `draft()`", ours, drafted, None, "ms")
    peak = peak_megabytes(command)
    row("Peak memory of glassctl", f"{peak:.1f} MB", "", "", at_most(peak, 64, "MB"))


def sampler(folder: Path) -> Image.Image:
    """The picture in docs/pictures.md: an original, and then each glass as it looks."""
    originals = dashboard(photograph("chelsea.png")), ImageOps.fit(photograph("coffee.png"), (800, 600))
    sheet = Image.new("RGB", (2 * 410 + 10, 4 * 310 + 10), "#808080")
    for column, original in enumerate(originals):
        sheet.paste(original.resize((400, 300)), (10 + 410 * column, 10))
        for line, panel in enumerate(("mono", "red", "spectra"), 1):
            dots = shown(folder, panel, original, "--area", "400x300+0+0").crop((0, 0, 400, 300))
            sheet.paste(srgb(as_seen(dots, looks_of(folder, panel))), (10 + 410 * column, 10 + 310 * line))
    return sheet


def pictures(folder: Path) -> None:
    quick = {"refresh": {"settle": 0, "min_interval": 0}}
    configure(folder, {panel: {"model": model, "source": {"type": "file"}, **({} if panel == "oled" else quick)}
                       for panel, model in MODELS.items()})
    with glassd(folder, "--speed", "1000") as daemon:
        likeness(folder)
        cost(folder, daemon)
        sampler(folder).save(BUILD / "pictures.png", optimize=True)
