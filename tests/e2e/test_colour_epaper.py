# SPDX-License-Identifier: MIT
"""Colour e-paper in the running daemon: its inks, sources, restarts, stops and kills."""

import random
import re
import time

import pytest
from PIL import Image, ImageOps

from colours import BLACK, BLUE, GREEN, RED, WHITE, colour_noise, colours_in, equal, seen, send
from harness import ROOT, SOAK, run, until, xrgb

YELLOW, ORANGE = (255, 255, 0), (255, 128, 0)
FOUR = [WHITE, BLACK, YELLOW, RED]
SIX = [*FOUR, BLUE, GREEN]
SEVEN = [*SIX, ORANGE]
MODULES = {"spectra6-800x480": SIX, "spectra6-400x600": SIX, "acep-600x448": SEVEN, "acep-800x480": SEVEN,
           "bwry-122x250": FOUR, "bwry-400x300": FOUR}
QUICK = {"settle": 0, "min_interval": 0}
FAST = ["--simulate", "--speed", "1000"]

# Small glass keeps long runs quick.
OFFCUT = (37, 11)
OWN = {"base": "acep-600x448", "width": 37, "height": 11, "init": ["00 EF 08", "50 37", "61 00 28 00 0B"]}


def paper(model="own", **keys):
    return {"p": {"model": model, "source": {"type": "file"}, "refresh": QUICK, **keys}}


def offcut(glassd, speed=1000, **keys):
    return glassd(paper(**keys), flags=["--simulate", "--speed", str(speed)], models={"own": OWN})


def ink_noise(size=OFFCUT, seed=0, inks=SEVEN):
    dots = random.Random(seed).randbytes(size[0] * size[1]).translate(bytes(i % len(inks) for i in range(256)))
    picture = Image.frombytes("P", size, dots)
    picture.putpalette([light for ink in inks for light in ink])
    return picture.convert("RGB")


def rgb565(picture):
    return b"".join((red >> 3 << 11 | green >> 2 << 5 | blue >> 3).to_bytes(2, "little")
                    for red, green, blue in picture.getdata())


def replayed(model, trace, folder, *options):
    done = run("glassctl", "replay", "--model", model, trace, folder / "replay.ppm", *options)
    return Image.open(folder / "replay.ppm").copy(), done.stderr


@pytest.mark.parametrize("model", MODULES)
def test_pure_inks_arrive_dot_for_dot_and_outlast_a_restart(fuse, glassd, tmp_path, model):
    size = tuple(map(int, model.split("-")[1].split("x")))
    picture = ink_noise(size, inks=MODULES[model])
    daemon = glassd({"p": {"model": model, "trace": tmp_path / "trace"}}, flags=FAST)
    daemon.draw("p", picture)
    assert equal(seen(daemon, "p"), picture)
    glass, warnings = replayed(model, tmp_path / "trace", tmp_path)
    assert equal(glass, picture) and warnings == ""

    daemon.stop()
    daemon.start()
    assert equal(Image.frombytes("RGB", size, daemon.fb("p").read_bytes(), "raw", "BGRX"), picture)
    send(daemon, "p", picture)
    assert equal(seen(daemon, "p"), picture) and daemon.status("p")["refreshes"] == 0


def test_the_status_tells_the_inks(glassd):
    status = glassd(paper("bwry-122x250")).status("p")
    assert [ink["name"] for ink in status["inks"]] == ["white", "black", "yellow", "red"]
    assert status["paper"] and status["dither"] == "floyd-steinberg" and status["background"] == "light"


@pytest.mark.parametrize("format, encode", [("xrgb8888", xrgb), ("rgb565", rgb565)])
def test_a_source_in_colour_holds_every_ink_and_an_area_on_it(glassd, format, encode):
    daemon = offcut(glassd, source={"type": "file", "format": format})
    picture, area = ink_noise(), ink_noise((9, 5), 1)
    daemon.fb("p").write_bytes(encode(picture))
    assert equal(seen(daemon, "p"), picture)

    # It is stored, and no mere cover, so a restart finds it in the source.
    send(daemon, "p", area, x=3, y=2)
    picture.paste(area, (3, 2))
    assert equal(seen(daemon, "p"), picture)
    daemon.stop()
    assert equal(seen(daemon.start(), "p"), picture) and daemon.status("p")["refreshes"] == 0


@pytest.mark.parametrize("format", ["gray8", "mono"])
def test_a_grey_source_is_covered_by_colours_and_loses_none_in_a_restart(glassd, format):
    daemon = offcut(glassd, source={"type": "file", "format": format})
    picture, area = ink_noise(), ink_noise((9, 5), 1, [WHITE, BLACK])
    send(daemon, "p", picture)
    assert equal(seen(daemon, "p"), picture)
    daemon.stop()

    daemon.fb("p").unlink()
    assert equal(seen(daemon.start(), "p"), picture) and daemon.status("p")["refreshes"] == 0
    send(daemon, "p", area, x=3, y=2)
    picture.paste(area, (3, 2))
    assert equal(seen(daemon, "p"), picture)


def test_pixels_and_red_draw_on_it_too(glassd):
    daemon = offcut(glassd)
    daemon.request("draw", panel="p", width=3, height=1, x=0, y=0, pixels="00ff00", red="0000ff")
    assert list(seen(daemon, "p").getdata())[:4] == [BLACK, WHITE, RED, WHITE]
    daemon.request("draw", panel="p", width=37, height=11, pixels="a0" * 37 * 11)
    assert set(colours_in(seen(daemon, "p"))) == {BLACK, WHITE}


def test_a_photograph_is_dithered_and_neither_an_area_nor_a_restart_moves_its_dots(glassd):
    daemon = offcut(glassd, margin=1)
    photograph = colour_noise((35, 9))
    daemon.draw("p", photograph)
    seen(daemon, "p")
    photograph.paste((90, 140, 200), (4, 3, 20, 5))
    daemon.draw("p", photograph)
    glass = seen(daemon, "p")
    assert set(colours_in(glass)) == set(SEVEN) and len(colours_in(glass.crop((5, 4, 21, 6)))) > 1

    daemon.stop()
    assert equal(seen(daemon.start(), "p"), glass) and daemon.status("p")["refreshes"] == 0
    send(daemon, "p", Image.new("RGB", (6, 2), GREEN), x=2, y=1)
    glass.paste(GREEN, (3, 2, 9, 4))
    assert equal(seen(daemon, "p"), glass)


def test_it_is_turned_framed_and_inverted_with_its_colours_kept(glassd):
    daemon = offcut(glassd, rotate=90, margin=2, invert=True)
    picture = ink_noise((7, 33))
    swapped = ink_noise((7, 33), inks=[BLACK, WHITE, *SEVEN[2:]])
    wanted = ImageOps.expand(swapped, 2, BLACK).rotate(-90, expand=True)
    daemon.draw("p", picture)
    assert equal(seen(daemon, "p"), wanted)

    daemon.stop()
    daemon.fb("p").unlink()
    assert equal(seen(daemon.start(), "p"), wanted) and daemon.status("p")["refreshes"] == 0
    assert equal(Image.frombytes("RGB", picture.size, daemon.fb("p").read_bytes(), "raw", "BGRX"), picture)
    daemon.request("set", panel="p", invert=False)
    assert equal(seen(daemon, "p"), ImageOps.expand(picture, 2, WHITE).rotate(-90, expand=True))


def test_a_timed_cover_that_a_kill_left_is_taken_off_at_the_next_start(glassd):
    daemon = offcut(glassd)
    send(daemon, "p", ink_noise())
    send(daemon, "p", ink_noise(seed=1), **{"for": 3600})
    assert equal(seen(daemon, "p"), ink_noise(seed=1))
    daemon.kill()
    daemon.fb("p").unlink()
    assert equal(seen(daemon.start(), "p"), ink_noise())


@pytest.mark.parametrize("inks, refreshes, orange", [
    ({"red": {"look": "#a02020"}}, 0, ORANGE), ({"orange": "none"}, 1, YELLOW)])
def test_a_changed_palette_keeps_the_picture(glassd, inks, refreshes, orange):
    daemon = offcut(glassd)
    send(daemon, "p", ink_noise())
    seen(daemon, "p")
    daemon.stop()

    daemon.fb("p").unlink()
    daemon.configure(paper(), models={"own": {**OWN, "inks": inks}})
    assert equal(seen(daemon.start(), "p"), ink_noise(inks=[*SIX, orange]))
    assert daemon.status("p")["refreshes"] == refreshes and "ignoring" not in daemon.log()


def test_a_sensor_holds_the_picture_outside_the_rated_range(glassd):
    daemon = offcut(glassd, temperature={"pushed": True})
    daemon.ctl("temperature", "14")
    daemon.draw("p", ink_noise())
    assert "15 to 35" in daemon.ctl("sync", check=False).stderr and daemon.status("p")["refreshes"] == 0
    daemon.ctl("temperature", "16")
    assert equal(seen(daemon, "p"), ink_noise())


def test_a_stop_waits_for_the_refresh_and_then_leaves_the_glass_white(glassd, tmp_path):
    trace = tmp_path / "trace"
    daemon = offcut(glassd, 200, on_exit="clear", trace=trace, waveform={"full_time": "89s", "timeout": "90s"})
    daemon.draw("p", ink_noise())
    until(lambda: "C 12" in trace.read_text())
    daemon.stop()

    picture, warnings = replayed("own", trace, tmp_path, "-c", daemon.config)
    assert colours_in(picture) == [WHITE] and trace.read_text().count("C 12") == 2
    assert "while BUSY" not in warnings and trace.read_text().endswith("C 07\nD A5\n")

    # Whatever may have to wait for those two refreshes allows more time than they took.
    waited = sum(map(int, re.findall(r"^W (\d+)", trace.read_text(), re.M))) / 1e6
    units = "".join(path.read_text() for path in ROOT.glob("systemd/glassd*.service.in"))
    limits = re.findall(r"^Timeout\w+Sec=(\d+)s", units, re.M)
    limits += re.findall(r"this long \((\d+)\)", run("glassctl", "sync", "--help").stdout)
    assert len(limits) == 4 and 178 < waited < min(map(int, limits))


def test_many_kills_at_random_moments(glassd):
    """After every other one the source is emptied, as by a reboot, and the record must serve."""
    chance = random.Random(24)
    daemon = offcut(glassd, 400)
    glass = ink_noise()
    daemon.draw("p", glass)
    seen(daemon, "p")

    for kill in range(1, 51 if SOAK else 13):
        before, drawn = glass, ink_noise(seed=kill)
        done = daemon.status("p")["refreshes"]
        daemon.draw("p", drawn)
        if kill % 3:
            until(lambda: (status := daemon.status("p"))["state"] == "refreshing" or status["refreshes"] > done,
                  pause=0.001)
        time.sleep(chance.uniform(0, 0.04))
        daemon.kill()
        if reboot := kill % 2:
            daemon.fb("p").unlink()
        glass = seen(daemon.start(), "p")
        assert equal(glass, drawn) or (reboot and equal(glass, before))
    assert "ignoring" not in daemon.log() and "cut short" in daemon.log()
