# SPDX-License-Identifier: MIT
"""What LCDs have, TFTs have: turns, repairs, blanking, the screen saver, and a bus that may be slow."""

import pytest
from PIL import Image

from colours import BLACK, colour_noise, cut, equal, seen
from harness import Daemon, run, until, xrgb

SMALL = "st7735s-80x160"


@pytest.fixture
def started(tmp_path):
    daemons = []

    def start(panel, flags=("--simulate", "--speed", "1000"), **top):
        daemons.append(Daemon(tmp_path, {"p": {"model": SMALL, "trace": tmp_path / "trace", **panel}}, flags, **top))
        return daemons[-1].start()

    yield start
    for daemon in daemons:
        daemon.close()


def replayed(daemon, model=SMALL):
    run("glassctl", "replay", "--model", model, daemon.folder / "trace", daemon.folder / "out.ppm")
    return Image.open(daemon.folder / "out.ppm").convert("RGB")


def commands(daemon):
    return [line[2:] for line in (daemon.folder / "trace").read_text().splitlines() if line[0] == "C"]


@pytest.mark.parametrize("model, depth", [("st7789-135x240", 16), ("st7735s-128x128", 16), ("ili9488-320x480", 18)])
def test_each_rotation_fills_the_glass_to_its_edges(tmp_path, model, depth):
    daemon = Daemon(tmp_path, {f"p{turn}": {"model": model, "rotate": turn} for turn in (0, 90, 180, 270)},
                    ("--simulate", "--speed", "1000")).start()
    try:
        for turn in 0, 90, 180, 270:
            status = daemon.status(f"p{turn}")
            picture = colour_noise((status["width"], status["height"]), turn)
            daemon.fb(f"p{turn}").write_bytes(xrgb(picture))
            assert equal(seen(daemon, f"p{turn}").rotate(turn, expand=True), cut(picture, depth))
    finally:
        daemon.close()


def test_a_file_of_the_kernel_s_driver_is_sent_whole_and_turns_the_picture(started, tmp_path):
    (tmp_path / "panel.txt").write_text("command 0x11\ndelay 120\ncommand 0x3a 0x55\ncommand 0x36 0x60\n"
                                        "command 0xe0 1 2 3\ncommand 0x21\ncommand 0x29\n")
    daemon = started({"model": "mine"}, models={"mine": {"base": "st7789-135x240", "init": "panel.txt"}})
    picture = cut(colour_noise((240, 135)))
    daemon.fb("p").write_bytes(xrgb(picture))
    daemon.request("sync")
    assert commands(daemon)[:7] == ["01", "11", "3A", "36", "E0", "21", "29"]
    assert equal(replayed(daemon, "st7789-135x240").rotate(90, expand=True), picture)


def test_a_repair_comes_in_parts_and_changes_nothing(started):
    daemon = started({"repair_interval": "200ms", "bus": {"speed": "4MHz"}})
    picture = cut(colour_noise((80, 160)))
    daemon.fb("p").write_bytes(xrgb(picture))
    daemon.request("sync")
    before = daemon.status("p")["repairs"], commands(daemon).count("2C")
    until(lambda: daemon.status("p")["repairs"] > before[0] + 1)
    assert commands(daemon).count("2C") - before[1] >= 160 / 6
    assert equal(seen(daemon, "p"), picture)


def test_the_screen_saver_shifts_and_sleeps_and_a_drawing_wakes_it(started):
    daemon = started({"screen_saver": {"off_after": "300ms", "shift": 1, "shift_every": "100ms"}})
    until(lambda: daemon.status("p")["state"] == "off")
    until(lambda: commands(daemon)[-2:] == ["28", "10"])
    daemon.fb("p").write_bytes(xrgb(Image.new("RGB", (80, 160), "red")))
    until(lambda: "F8 00 " * 79 in (daemon.folder / "trace").read_text() and commands(daemon)[-2:] == ["28", "10"])
    assert commands(daemon).count("01") == commands(daemon).count("10") >= 2


@pytest.mark.parametrize("action", ["keep", "clear", "off"])
def test_on_exit(started, action):
    daemon = started({"on_exit": action})
    picture = cut(colour_noise((80, 160)))
    daemon.fb("p").write_bytes(xrgb(picture))
    daemon.request("sync")
    daemon.stop()
    assert equal(replayed(daemon), picture if action == "keep" else Image.new("RGB", picture.size, BLACK))
    assert (commands(daemon)[-1] == "10") == (action == "off")


def test_glass_that_would_turn_white_under_its_fixed_light_shows_black_instead(started):
    daemon = started({"model": "waveshare-3in2-b", "rotate": 0, "on_exit": "off"})
    picture = cut(colour_noise((240, 320)))
    daemon.fb("p").write_bytes(xrgb(picture))
    daemon.request("sync")
    before = len(commands(daemon))
    daemon.request("set", power=False)
    assert not seen(daemon, "p").getbbox()
    daemon.request("set", power=True)
    assert equal(seen(daemon, "p"), picture)
    daemon.stop()
    assert not replayed(daemon, "waveshare-3in2-b").getbbox()
    assert not {"01", "10", "28"} & set(commands(daemon)[before:])


def test_a_slow_bus_drops_frames_shows_the_last_and_tells_its_rate(started):
    """A frame takes half a second."""
    daemon = started({"bus": {"speed": "400kHz"}}, ["--simulate"])
    pictures = [cut(colour_noise((80, 160), seed)) for seed in range(30)]
    for picture in pictures:
        daemon.fb("p").write_bytes(xrgb(picture))
    assert equal(seen(daemon, "p"), pictures[-1])
    status = daemon.status("p")
    assert status["refreshes"] < len(pictures)
    assert status["bus_speed"] == 400_000 and 0 < status["measured_speed"] <= 410_000


def test_brightness_needs_a_light_and_says_if_that_cannot_be_dimmed(started):
    daemon = started({})
    assert "give its bus a `backlight`" in daemon.ctl("set", "--brightness", 50, check=False).stderr
    daemon.configure({"p": {"model": "waveshare-1in44-lcd-hat"}})
    daemon.request("reload")
    assert "no hardware PWM" in daemon.ctl("set", "--brightness", 50).stderr
    assert daemon.ctl("set", "--brightness", 0).stderr == "" and daemon.status("p")["brightness"] == 0
