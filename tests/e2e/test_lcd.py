# SPDX-License-Identifier: MIT
"""What glassd sends an LCD, and when. These use the file source, so they need no FUSE."""

import io
import mmap
import os
import re
import time

import pytest
from PIL import Image, ImageChops, ImageOps

from harness import noise, run, same, until, xrgb

SIZE = (128, 64)


def lcd(**keys):
    return {"model": "gh12864-20", "source": {"type": "file"}, **keys}


@pytest.mark.parametrize("keys, change", [
    ({"mirror": "x"}, ImageOps.mirror),
    ({"mirror": "y"}, ImageOps.flip),
    ({"mirror": "both"}, lambda picture: picture.rotate(180)),
    ({"mirror": "x", "rotate": 180}, ImageOps.flip),
    ({"invert": True}, ImageOps.invert),
])
def test_mirroring_and_inversion(glassd, keys, change):
    daemon = glassd({"p": lcd(**keys)})
    daemon.draw("p", noise(SIZE))
    daemon.awaits("p", change(noise(SIZE)))


def test_a_column_offset_moves_the_picture(glassd):
    daemon = glassd({"p": lcd(column_offset=4)})
    daemon.draw("p", noise(SIZE))
    assert same(daemon.synced("p").crop((2, 0, 128, 64)), noise(SIZE).crop((0, 0, 126, 64)))


def test_only_changes_are_sent(glassd):
    daemon = glassd({"p": lcd()})
    picture = noise(SIZE)
    daemon.draw("p", picture)

    assert daemon.cost("p", lambda: [daemon.draw("p", picture) for _ in range(1000)]) == 0
    picture.putpixel((50, 20), 255 - picture.getpixel((50, 20)))
    assert 1 <= daemon.cost("p", lambda: daemon.draw("p", picture)) <= 4


def test_unrelated_pictures_do_not_scroll(glassd, tmp_path):
    daemon = glassd({"p": lcd(trace=tmp_path / "trace")})
    for words in "Hello", "12:34", "Load 0.52", "disk full", "OK", "21.5 C", "eth0 up", "Goodbye":
        daemon.ctl("text", "p", words)
    daemon.ctl("pattern", "p")
    assert set(re.findall(r"^C ([4-7]\w)", (tmp_path / "trace").read_text(), re.M)) == {"40"}


@pytest.mark.parametrize("model, size, address, width", [
    ("gh12864-20", SIZE, "B{page} 10 02", 128),
    ("cg160160d", (160, 160), "6{low:X} 7{high} 10 00", 160),
    ("mini12864", SIZE, "B{page} 10 00", 128),
    ("ssd1306-128x64", SIZE, "B{page} 10 00", 128),
    ("ssd1306-128x32", (128, 32), "B{page} 10 00", 128),
    ("sh1106-128x64", SIZE, "B{page} 10 02", 128),
])
def test_plain_traffic_is_every_page_after_its_full_address(glassd, tmp_path, model, size, address, width):
    trace = tmp_path / "trace"
    daemon = glassd({"p": lcd(model=model, bus={"type": "spi"}, plain_traffic=True, trace=trace)})
    picture = noise(size)
    dotted = picture.copy()
    dotted.putpixel((50, 20), 255 - picture.getpixel((50, 20)))
    daemon.draw("p", picture)
    daemon.synced("p")

    for frame in dotted, ImageChops.offset(dotted, 0, 8):
        seen = len(trace.read_text().splitlines())
        daemon.draw("p", frame)
        assert same(daemon.synced("p"), frame)
        lines = trace.read_text().splitlines()[seen:]
        assert lines[::2] == ["C " + address.format(page=page, low=page % 16, high=page // 16)
                              for page in range(size[1] // 8)]
        assert {(line[0], len(line.split()) - 1) for line in lines[1::2]} == {("D", width)}
    assert daemon.cost("p", lambda: daemon.draw("p", frame)) == 0


def test_the_newest_frame_wins_on_a_slow_bus(glassd):
    daemon = glassd({"p": lcd(bus={"speed": "20kHz"})}, flags=["--simulate"])
    daemon.synced("p")
    for seed in range(40):
        daemon.draw("p", noise(SIZE, seed))
    daemon.awaits("p", noise(SIZE, 39))
    assert daemon.status("p")["refreshes"] < 20


def test_max_fps_holds_frames_back_but_not_sync(glassd):
    daemon = glassd({"p": lcd(max_fps=0.001)})
    first = daemon.synced("p")
    daemon.draw("p", noise(SIZE))
    until(lambda: "max_fps" in daemon.status("p").get("reason", ""))
    assert same(daemon.glass("p"), first)
    assert same(daemon.synced("p"), noise(SIZE))


def test_a_slow_panel_and_a_refresh_do_not_delay_another(glassd):
    daemon = glassd({
        "cold": lcd(model="dec128064a", temperature={"fixed": -20}),
        "slow": lcd(model="cg160160d", greys=16, bus={"type": "i2c", "speed": "1kHz"}),
        "p": lcd(),
    }, flags=["--simulate"])
    daemon.draw("cold", noise(SIZE))
    until(lambda: daemon.status("cold")["state"] == daemon.status("slow")["state"] == "refreshing")
    for seed in range(5):
        daemon.draw("p", noise(SIZE, seed))
        daemon.awaits("p", noise(SIZE, seed))
    assert daemon.status("cold")["refreshes"] == daemon.status("slow")["refreshes"] == 0
    daemon.kill()


def test_repairs_come_by_the_clock_or_when_asked(glassd):
    daemon = glassd({"often": lcd(repair_interval="20ms"), "never": lcd(repair_interval="off")})
    until(lambda: daemon.status("often")["repairs"] >= 3)
    assert daemon.status("never")["repairs"] == 0
    assert daemon.cost("never", lambda: daemon.ctl("refresh", "never")) > 1024
    assert daemon.status("never")["repairs"] == 1


@pytest.mark.parametrize("action, kept, last", [("keep", True, None), ("clear", False, None),
                                                ("off", False, "C E2")])
def test_on_exit(glassd, tmp_path, action, kept, last):
    daemon = glassd({"p": lcd(on_exit=action, trace=tmp_path / "trace")})
    daemon.draw("p", noise(SIZE))
    daemon.synced("p")
    daemon.stop()

    assert run("glassctl", "replay", "--model", "gh12864-20", tmp_path / "trace",
               tmp_path / "end.png").stderr == ""
    assert same(Image.open(tmp_path / "end.png"), noise(SIZE) if kept else Image.new("L", SIZE))
    sent = [line for line in (tmp_path / "trace").read_text().upper().splitlines() if line[0] in "CD"]
    assert (sent[-1] == "C E2") == bool(last)


def test_panels_show_parts_of_one_framebuffer(fuse, glassd, tmp_path):
    source = {"path": tmp_path / "wall"}
    daemon = glassd({"left": lcd(source=source, crop="128x64+0+0"),
                     "right": lcd(source=source, crop="128x64+128+0", model="ks0108-128x64")})
    wall = noise((256, 64))
    daemon.draw("left", wall)
    daemon.awaits("left", wall.crop((0, 0, 128, 64)))
    daemon.awaits("right", wall.crop((128, 0, 256, 64)))


def test_shrinking_averages(glassd):
    daemon = glassd({"p": lcd(model="cg160160d", greys=16, source={"type": "file", "size": "480x480"})})
    daemon.draw("p", Image.frombytes("L", (480, 480), b"\xff\0\0" * (160 * 480)))
    assert daemon.synced("p").getcolors() == [(160 * 160, 85)]


def test_a_file_survives_truncation_replacement_and_removal(glassd, tmp_path):
    daemon = glassd({"p": lcd()})
    path = daemon.fb("p")
    daemon.draw("p", noise(SIZE, 1))
    daemon.awaits("p", noise(SIZE, 1))

    os.truncate(path, 0)
    assert same(daemon.synced("p"), noise(SIZE, 1))
    (tmp_path / "new").write_bytes(xrgb(noise(SIZE, 2)))
    (tmp_path / "new").rename(path)
    daemon.awaits("p", noise(SIZE, 2))

    path.unlink()
    until(lambda: path.exists() and path.stat().st_size == 128 * 64 * 4)
    with open(path, "r+b") as file, mmap.mmap(file.fileno(), 0) as pixels:
        time.sleep(0.1)
        pixels[:] = xrgb(noise(SIZE, 3))
        daemon.awaits("p", noise(SIZE, 3))


def test_a_file_of_something_else_is_neither_shown_nor_overwritten(glassd):
    daemon = glassd({"p": lcd()})
    path = daemon.fb("p")
    daemon.draw("p", noise(SIZE, 1))
    daemon.awaits("p", noise(SIZE, 1))
    png = io.BytesIO()
    noise(SIZE, 2).save(png, "PNG")

    for content, problem in (bytes(40000), "has 40000 bytes"), (png.getvalue(), "glassctl show"):
        path.with_name("new").write_bytes(content)
        path.with_name("new").rename(path)
        until(lambda: problem in daemon.status("p").get("source_problem", ""))
        assert same(daemon.glass("p"), noise(SIZE, 1))
    daemon.ctl("pattern")
    assert path.read_bytes() == png.getvalue()

    path.write_bytes(xrgb(noise(SIZE, 3)))
    daemon.awaits("p", noise(SIZE, 3))


def test_a_missing_device_is_named_with_its_remedy(glassd, tmp_path):
    bus = {"type": "i2c", "device": tmp_path / "i2c-1"}
    daemon = glassd({"p": lcd(model="ssd1306-128x64", bus=bus)}, flags=[])
    fault = until(lambda: daemon.status("p").get("fault"))
    assert str(tmp_path / "i2c-1") in fault and "dtparam=i2c_arm=on" in fault
    assert not daemon.status("p").get("reason")
    assert fault in daemon.ctl("sync", check=False).stderr
    assert daemon.log().count(fault) == 1


def test_outside_its_rating_status_and_the_log_say_so(glassd, tmp_path):
    sensor = tmp_path / "temp1_input"
    sensor.write_text("-5000\n")
    daemon = glassd({"p": {"model": "gh12864-20", "source": {"type": "file"}, "temperature": {"sensor": sensor}}})
    until(lambda: "p: too cold at -5 °C, outside its rating of 0 to 50 °C" in daemon.log())
    assert "too cold" in daemon.status("p")["warning"] and "too cold" in daemon.ctl("status").stdout
    assert "too cold" in daemon.ctl("text", "still driven").stderr

    sensor.write_text("50000\n")
    assert "warning" not in daemon.status("p")
    sensor.write_text("50001\n")
    assert "too hot" in daemon.status("p")["warning"]
    assert daemon.log().count("outside its rating of") == 2
