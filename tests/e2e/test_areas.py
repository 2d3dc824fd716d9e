# SPDX-License-Identifier: MIT
"""Several scripts on one panel: areas, timed covers and the margin."""

import io
import os
import pty
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image, ImageOps

from harness import BIN, noise, same, until, xrgb

SIZE = (128, 64)
FILE = {"type": "file"}
OLED = {"model": "ssd1306-128x64", "source": FILE}
SIGN = {"model": "dec128064a", "source": FILE, "temperature": {"fixed": 21}}
SOURCES = {"virtual": {}, "file": FILE, "one bit": {"format": "mono"}, "scaled": {"size": "256x128"},
           "a missing mirror": {"type": "fbdev", "path": "/nonexistent/fb"}}
DARK, LIGHT = Image.new("L", SIZE), Image.new("L", SIZE, 255)


def show(daemon, picture, *options, at=None):
    file = io.BytesIO()
    picture.save(file, "png")
    area = ["--area", "{}x{}+{}+{}".format(*picture.size, *at)] if at else []
    done = daemon.ctl("show", "p", "-", *area, *options, input=file.getvalue())
    assert not done.stderr


def pasted(ground, picture, at):
    whole = ground.copy()
    whole.paste(picture, at)
    return whole


@pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
def test_scripts_that_run_at_once_never_undo_each_other(fuse, glassd, source):
    daemon = glassd({"p": OLED | {"source": source}})
    wanted = noise(SIZE)
    show(daemon, wanted)

    # Neighbours share the bytes of a one-bit source, and the pages of the glass.
    def script(number):
        for turn in range(3):
            show(daemon, noise((21, 29), 10 * number + turn), "--no-wait", at=corners[number])

    corners = [(3 + 21 * column, 3 + 29 * row) for column in range(3) for row in range(2)]
    with ThreadPoolExecutor(len(corners)) as pool:
        list(pool.map(script, range(len(corners))))
    for number, corner in enumerate(corners):
        wanted.paste(noise((21, 29), 10 * number + 2), corner)
    assert same(daemon.synced("p"), wanted)


@pytest.mark.parametrize("command", [["text", "p", "Hi"], ["qr", "p", "1"], ["clear", "p", "--invert"]])
def test_each_command_draws_in_an_area_as_on_a_panel_of_that_size(glassd, command):
    daemon = glassd({"p": OLED | {"margin": [0, 68, 24, 0]}})
    daemon.ctl(*command)
    alone = daemon.glass("p").crop((0, 0, 60, 40))
    daemon.configure({"p": OLED | {"rotate": 180}})
    daemon.request("reload")
    daemon.draw("p", noise(SIZE))
    daemon.ctl(*command, "--area", "60x40+5+7")
    assert alone.getbbox() and same(daemon.glass("p").rotate(180), pasted(noise(SIZE), alone, (5, 7)))


def test_an_area_reaches_the_framebuffer(glassd):
    daemon = glassd({"p": OLED})
    daemon.draw("p", noise(SIZE))
    show(daemon, noise((9, 9), 1), at=(3, 4))
    assert daemon.fb("p").read_bytes() == xrgb(pasted(noise(SIZE), noise((9, 9), 1), (3, 4)))


@pytest.mark.parametrize("dither", ["ordered", "floyd-steinberg", "atkinson"])
def test_no_dither_leaks_across_an_edge(glassd, dither):
    daemon = glassd({"p": OLED | {"dither": dither}})
    daemon.draw("p", Image.linear_gradient("L").resize(SIZE))
    before = daemon.synced("p")
    daemon.request("draw", x=11, y=13, width=40, height=20, pixels="bc" * 800)
    after = daemon.synced("p")
    inside = after.crop((11, 13, 51, 33))
    assert same(after, pasted(before, inside, (11, 13)))
    assert 360 < inside.histogram()[255] < 440


@pytest.mark.parametrize("area", ["129x1+0+0", "10x10+119+0", "1x1+0+64"])
def test_an_area_outside_the_panel_is_refused_with_the_size(glassd, area):
    daemon = glassd({"p": OLED})
    done = daemon.ctl("text", "p", "Hi", "--area", area, check=False)
    assert done.returncode == 1 and f"{area} does not lie on p, which is 128x64" in done.stderr
    assert "drawn_at" not in daemon.status("p")


@pytest.mark.parametrize("fields, words", [
    ({"x": 127}, "which is 128x64"), ({"x": -1}, "`x` must be a whole number from 0"), ({}, "p takes 128x64"),
    ({"y": 0, "width": 0, "pixels": ""}, "0x1+0+0"), ({"x": 0, "for": -1}, "`for` cannot be -1"),
    ({"x": 0, "for": 1e300}, "from 0 to 2592000"), ({"x": 0, "for": "1s"}, "must be a number")])
def test_a_wrong_request_is_refused(glassd, fields, words):
    request = {"width": 2, "height": 1, "pixels": "ffff"} | fields
    assert words in glassd({"p": OLED}).request("draw", check=False, **request)["error"]


@pytest.mark.parametrize("option, value", [("--area", "10x10"), ("--area", "0x5+0+0"), ("--area", "5x5+-1+0"),
                                           ("--for", "soon"), ("--for", "-1s"), ("--for", "nan"), ("--for", "31d")])
def test_a_wrong_option_is_refused(glassd, option, value):
    done = glassd({"p": OLED}).ctl("clear", f"{option}={value}", check=False)
    assert done.returncode == 64 and f"{option} cannot be '{value}'" in done.stderr


def test_areas_that_are_drawn_together_make_one_refresh(glassd):
    daemon = glassd({"p": SIGN | {"refresh": {"gather": "1h", "settle": 0, "min_interval": 0}}})
    wanted = DARK
    for x in 0, 40, 80:
        show(daemon, noise((40, 64), x), "--no-wait", at=(x, 0))
        wanted = pasted(wanted, noise((40, 64), x), (x, 0))
    assert daemon.status("p")["refreshes"] == 0
    assert same(daemon.synced("p"), wanted) and daemon.status("p")["refreshes"] == 1


def test_an_area_is_shown_unasked_once_no_more_come(glassd):
    daemon = glassd({"p": SIGN})
    show(daemon, noise((40, 64)), "--no-wait", at=(0, 0))
    daemon.awaits("p", pasted(DARK, noise((40, 64)), (0, 0)))


@pytest.mark.parametrize("source", [{}, {"size": "256x128"}], ids=["plain", "scaled"])
def test_after_a_reboot_an_area_leaves_the_rest_of_the_glass(fuse, glassd, source):
    daemon = glassd({"p": SIGN | {"source": source, "margin": [0, 8, 0, 0], "mirror": "y"}})
    show(daemon, noise((120, 64)))
    daemon.stop()
    show(daemon.start(), noise((9, 9), 1), at=(3, 4))
    wanted = pasted(pasted(DARK, noise((120, 64)), (0, 0)), noise((9, 9), 1), (3, 4))
    assert same(ImageOps.flip(daemon.glass("p")), wanted)


def test_to_clear_an_area_is_no_reason_for_a_full_refresh(glassd):
    daemon = glassd({"p": {"model": "waveshare-2in13-v4", "source": FILE, "refresh": {"mode": "partial"}}})
    daemon.ctl("text", "p", "Hi", "--area", "40x40+0+0")
    daemon.ctl("clear", "--area", "40x40+0+0")
    assert daemon.status("p")["partials"] == 1


@pytest.mark.parametrize("panel", [OLED, SIGN], ids=["oled", "bistable"])
def test_drawing_goes_on_beneath_a_cover(glassd, panel):
    daemon = glassd({"p": panel})
    show(daemon, noise((50, 20)), "--for", "1h", at=(7, 9))
    daemon.draw("p", noise(SIZE, 1))
    show(daemon, noise((20, 20), 2), at=(0, 0))
    beneath = pasted(noise(SIZE, 1), noise((20, 20), 2), (0, 0))
    assert same(daemon.glass("p"), pasted(beneath, noise((50, 20)), (7, 9)))
    assert daemon.fb("p").read_bytes() == xrgb(beneath) and daemon.status("p")["covers"] == 1
    daemon.ctl("clear", "--for", "0")
    assert same(daemon.glass("p"), beneath)


@pytest.mark.parametrize("panel", [OLED, SIGN | {"refresh": {"min_interval": "1h"}}], ids=["oled", "bistable"])
def test_a_cover_goes_when_its_time_is_up_with_nobody_waiting(glassd, panel):
    daemon = glassd({"p": panel})
    show(daemon, noise(SIZE))
    before = daemon.status("p")["refreshes"]
    show(daemon, LIGHT, "--for", "2s")
    until(lambda: daemon.status("p")["refreshes"] == before + 2)
    assert same(daemon.glass("p"), noise(SIZE))


def test_a_cover_outlasts_a_killed_glassctl_only_by_its_time(glassd):
    daemon = glassd({"p": OLED})
    show(daemon, noise(SIZE))
    before = daemon.status("p")["refreshes"]
    with subprocess.Popen([BIN / "glassctl", "-s", daemon.socket, "text", "--for", "0.5", "p", "-"],
                          stdin=subprocess.PIPE, bufsize=0) as program:
        program.stdin.write(b"Alert\n")
        until(lambda: daemon.status("p")["refreshes"] > before)
        program.kill()
    daemon.awaits("p", noise(SIZE))


def test_a_cover_that_waits_its_turn_is_still_shown(glassd):
    daemon = glassd({"p": SIGN | {"refresh": {"min_interval": "1h"}}})
    show(daemon, noise(SIZE))
    show(daemon, LIGHT, "--for", "1ms", "--no-wait")
    until(lambda: "min_interval" in daemon.status("p").get("reason", ""))
    assert daemon.status("p")["covers"] == 1
    daemon.request("sync", panel="p")
    until(lambda: daemon.status("p")["refreshes"] == 3)
    assert same(daemon.glass("p"), noise(SIZE))


def test_a_cover_does_not_wait_for_a_panel_that_is_off(glassd):
    daemon = glassd({"p": OLED})
    daemon.ctl("set", "--power", "off")
    daemon.ctl("clear", "--invert", "--for", "50ms")
    until(lambda: daemon.status("p")["covers"] == 0)
    daemon.ctl("set", "--power", "on")
    assert same(daemon.glass("p"), DARK)


@pytest.mark.parametrize("panel", [OLED, SIGN], ids=["oled", "bistable"])
def test_a_timed_cover_outlasts_a_reload(fuse, glassd, panel):
    daemon = glassd({"p": panel | {"source": {}}})
    show(daemon, noise(SIZE))
    if panel is SIGN:  # only the record has the picture then
        daemon.stop()
        daemon.start()
    show(daemon, noise((9, 9), 1), "--for", "1h", at=(3, 4))
    daemon.configure({"p": panel | {"source": {}, "max_fps": 50}})
    daemon.request("reload")
    assert same(daemon.synced("p"), pasted(noise(SIZE), noise((9, 9), 1), (3, 4)))
    daemon.ctl("clear", "--for", "0")
    assert same(daemon.glass("p"), noise(SIZE))


def test_a_timed_cover_does_not_outlast_glassd(fuse, glassd):
    daemon = glassd({"p": SIGN | {"source": {}}})
    show(daemon, noise(SIZE))
    show(daemon, LIGHT, "--for", "1h")
    daemon.stop()
    assert same(daemon.start().synced("p"), noise(SIZE)) and daemon.status("p")["refreshes"] == 0


@pytest.mark.parametrize("how", ["too cold to drive", "killed"])
def test_a_cover_that_glassd_could_not_take_off_goes_at_its_next_start(glassd, how):
    daemon = glassd({"p": SIGN | {"temperature": {"pushed": True}}})
    daemon.ctl("temperature", 20)
    show(daemon, noise(SIZE))
    show(daemon, LIGHT, "--for", "1h")
    daemon.ctl("temperature", -25)
    daemon.kill() if how == "killed" else daemon.stop()
    daemon.fb("p").unlink()
    daemon.start().ctl("temperature", 20)
    assert same(daemon.synced("p"), noise(SIZE)) and daemon.status("p")["refreshes"] == 1


def test_an_animation_ends_with_its_cover(glassd, tmp_path):
    daemon = glassd({"p": OLED})
    noise(SIZE).save(tmp_path / "film.gif", save_all=True, append_images=[noise(SIZE, 1)], duration=20, loop=0)
    daemon.ctl("show", tmp_path / "film.gif", "--play", "--for", "1.5s")
    daemon.awaits("p", DARK)
    assert daemon.status("p")["refreshes"] > 2


def test_a_cover_on_an_inverted_panel_without_a_source(glassd):
    daemon = glassd({"p": OLED | {"invert": True, "source": SOURCES["a missing mirror"]}})
    until(lambda: daemon.status("p")["state"] == "no-source")
    show(daemon, noise((20, 10)), "--for", "1h", at=(5, 3))
    assert same(ImageOps.invert(daemon.glass("p")), pasted(DARK, noise((20, 10)), (5, 3)))
    daemon.ctl("clear", "--for", "0")
    daemon.awaits("p", LIGHT)


@pytest.mark.parametrize("restart", [False, True])
def test_red_that_the_source_cannot_hold_outlasts_the_area_beside_it(fuse, glassd, restart):
    daemon = glassd({"p": {"model": "waveshare-2in13b-v4", "rotate": 90, "source": {"format": "mono"}}})
    daemon.ctl("text", "p", "SALE", "--ink", "red", "--area", "122x122+0+0")
    red = daemon.request("snapshot")["red"]
    if restart:
        daemon.stop()
        daemon.start()
    daemon.ctl("clear", "--invert", "--area", "128x20+122+0")
    assert "ff" in red and daemon.request("snapshot")["red"] == red


def test_bistable_glass_keeps_its_cover_when_a_reload_moves_the_source(glassd, tmp_path):
    daemon = glassd({"p": SIGN | {"source": FILE | {"size": "256x128"}}})
    show(daemon, noise(SIZE))
    daemon.configure({"p": SIGN | {"source": FILE | {"size": "256x128", "path": tmp_path / "other"}}})
    daemon.request("reload")
    assert same(daemon.synced("p"), noise(SIZE)) and daemon.status("p")["refreshes"] == 0


def test_a_cover_with_an_area_on_it_is_fitted_to_a_new_size(glassd):
    scaled = OLED | {"source": FILE | {"size": "256x128"}}
    daemon = glassd({"p": scaled})
    show(daemon, LIGHT)
    show(daemon, Image.new("L", (16, 16)), at=(16, 16))
    daemon.configure({"p": scaled | {"margin": [0, 64, 32, 0]}})
    daemon.request("reload")
    wanted = pasted(pasted(DARK, LIGHT.resize((64, 32)), (0, 0)), Image.new("L", (8, 8)), (8, 8))
    assert same(daemon.synced("p"), wanted)


@pytest.mark.parametrize("margin, corner, inner", [(10, (10, 10), (230, 102)), ([1, 2, 3, 4], (4, 1), (244, 118))])
def test_a_margin_shrinks_the_framebuffer_and_stays_blank(fuse, glassd, margin, corner, inner):
    daemon = glassd({"p": {"model": "waveshare-2in13-v4", "rotate": 90, "margin": margin}})
    status = daemon.status("p")
    assert (status["width"], status["height"]) == inner and len(daemon.fb("p").read_bytes()) == 4 * inner[0] * inner[1]
    paper = Image.new("L", (250, 122), 255)
    daemon.draw("p", noise(inner))
    assert same(daemon.synced("p").rotate(90, expand=True), pasted(paper, noise(inner), corner))
    daemon.ctl("clear", "--invert")
    assert same(daemon.glass("p").rotate(90, expand=True), pasted(paper, Image.new("L", inner), corner))


def test_a_new_margin_is_blanked_by_the_next_picture_that_only_covers(fuse, glassd):
    scaled = SIGN | {"source": {"size": "256x128"}}
    daemon = glassd({"p": scaled})
    show(daemon, LIGHT)
    daemon.stop()
    daemon.configure({"p": scaled | {"margin": 4}})
    show(daemon.start(), noise((120, 56)))
    assert same(daemon.glass("p"), pasted(DARK, noise((120, 56)), (4, 4)))


def test_a_snapshot_goes_to_standard_output_unless_that_is_a_terminal(glassd):
    daemon = glassd({"p": OLED})
    show(daemon, noise(SIZE))
    shot = Image.open(io.BytesIO(daemon.ctl("snapshot", "p", "-", text=False).stdout))
    assert shot.format == "PNG" and same(shot, noise(SIZE))

    near, far = pty.openpty()
    done = subprocess.run([BIN / "glassctl", "-s", daemon.socket, "snapshot", "-"], stdout=far,
                          stderr=subprocess.PIPE, timeout=60)
    os.close(near)
    os.close(far)
    assert done.returncode == 1 and b"redirect it" in done.stderr


@pytest.mark.parametrize("command", ["text", "qr"])
def test_a_panel_s_name_with_no_text_is_not_shown_in_silence(glassd, command):
    daemon = glassd({"sign": OLED})
    assert "no text after the panel's name" in daemon.ctl(command, "sign").stderr
    assert not daemon.ctl(command, "sign", "sign").stderr
