# SPDX-License-Identifier: MIT
"""What glassctl draws, what clients draw, and what becomes of both when glassfb fails."""

import mmap
import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image

import fbdev
from harness import noise, same, until, xrgb

SIZE = (128, 64)
LCD = {"model": "gh12864-20"}
SCALED = {**LCD, "source": {"size": "256x128"}}
GREY = {"model": "cg160160d", "greys": 16}

pytestmark = pytest.mark.usefixtures("fuse")


def show(daemon, picture, *options, panel="p"):
    picture.save(daemon.folder / "picture.png")
    daemon.ctl("show", panel, daemon.folder / "picture.png", *options)


def enlarged(picture):
    return picture.resize((2 * picture.width, 2 * picture.height), Image.NEAREST)


def test_a_stopped_glassfb_holds_up_nothing_else(glassd):
    daemon = glassd({"p": LCD, "other": {**LCD, "source": {"type": "file"}}})
    server, = daemon.children()
    os.kill(server, signal.SIGSTOP)
    try:
        with ThreadPoolExecutor() as pool:
            drawn = pool.submit(show, daemon, noise(SIZE, 1))
            for seed in range(2, 1000):
                daemon.draw("other", noise(SIZE, seed))
                assert same(daemon.synced("other"), noise(SIZE, seed))
                if drawn.done():
                    break
            drawn.result()
        assert same(daemon.glass("p"), noise(SIZE, 1))
        assert "has not answered" in daemon.status("p")["source_problem"]
    finally:
        os.kill(server, signal.SIGCONT)
    until(lambda: "source_problem" not in daemon.status("p"))
    assert same(daemon.synced("p"), noise(SIZE, 1))
    daemon.draw("p", noise(SIZE))
    daemon.awaits("p", noise(SIZE))


def test_a_threshold_is_applied_once(glassd):
    daemon = glassd({"p": {**GREY, "threshold": 90}})
    grey = Image.new("L", (160, 160), 68)
    daemon.draw("p", grey)
    assert daemon.synced("p").getextrema() == (102, 102)
    daemon.ctl("clear")
    show(daemon, grey)
    assert daemon.glass("p").getextrema() == (102, 102)

    # The framebuffer holds a grey that gives the same.
    daemon.stop()
    daemon.configure({"p": {**GREY, "threshold": 90, "source": {"type": "file"}}})
    daemon.start()
    show(daemon, grey)
    daemon.stop()
    assert daemon.start().synced("p").getextrema() == (102, 102)


@pytest.mark.parametrize("keys", [{"source": {"format": "rgb565"}, "dither": "ordered"},
                                  {"threshold": 250, "dither": "floyd-steinberg"}])
def test_exact_greys_arrive_as_they_are(glassd, keys):
    daemon = glassd({"p": GREY | keys})
    picture = noise((160, 160), greys=16)
    show(daemon, picture, "--threshold", 128)
    assert same(daemon.glass("p"), picture)
    daemon.fb("p").write_bytes(bytes(len(daemon.fb("p").read_bytes()) // 2))
    until(lambda: daemon.glass("p").crop((0, 0, 160, 80)).getextrema() == (0, 0))


@pytest.mark.parametrize("greys", [[255, 0], [0] * 256], ids=["two colours", "all black"])
def test_text_is_seen_whatever_colour_map_a_client_has_left(glassd, greys):
    daemon = glassd({"p": LCD})
    daemon.ctl("text", "Hello")
    wanted = daemon.glass("p")
    with open(daemon.fb("p"), "r+b", buffering=0) as file:
        fbdev.var(file, fbdev.PUT_VAR, bits_per_pixel=8)
        fbdev.cmap(file, fbdev.PUT_CMAP, greys)
        file.write(bytes([1] * 128 * 64))
    assert daemon.synced("p").getextrema() == (0, 0)
    daemon.ctl("text", "Hello")
    assert same(daemon.glass("p"), wanted)


@pytest.mark.parametrize("source", ["virtual", "file"])
def test_a_client_that_draws_the_same_frame_again_ends_a_cover(glassd, source):
    daemon = glassd({"p": {**LCD, "source": {"type": source, "size": "256x128"}}})
    daemon.draw("p", enlarged(noise(SIZE)))
    show(daemon, noise(SIZE, 1))
    with open(daemon.fb("p"), "r+b") as reader:
        reader.read()
    assert same(daemon.synced("p"), noise(SIZE, 1))
    daemon.draw("p", enlarged(noise(SIZE)))
    daemon.awaits("p", noise(SIZE))


@pytest.mark.parametrize("again", [False, True], ids=["and leaves", "and draws the same again"])
def test_a_client_maps_the_source_before_a_cover(glassd, again):
    daemon = glassd({"p": SCALED})
    frame = xrgb(enlarged(noise(SIZE)))
    with open(daemon.fb("p"), "r+b") as file, mmap.mmap(file.fileno(), len(frame)) as screen:
        screen[:] = frame
        daemon.awaits("p", noise(SIZE))
        show(daemon, noise(SIZE, 1))
        if again:
            screen[:] = frame
    time.sleep(0.3)  # glassfb hears of a close after it has returned
    assert same(daemon.synced("p"), noise(SIZE, 0 if again else 1))


@pytest.mark.parametrize("told_by", ["pan", "msync", "sync"])
def test_the_same_frame_through_a_mapping_that_stays_ends_a_cover(glassd, told_by):
    daemon = glassd({"p": SCALED})
    frame = xrgb(enlarged(noise(SIZE)))
    with open(daemon.fb("p"), "r+b") as file, mmap.mmap(file.fileno(), len(frame)) as screen:
        screen[:] = frame
        show(daemon, noise(SIZE, 1))
        assert same(daemon.synced("p"), noise(SIZE, 1))
        screen[:] = frame
        if told_by == "pan":
            fbdev.var(file, fbdev.PAN)
        elif told_by == "msync":
            screen.flush()
        else:
            daemon.request("sync", panel="p")
        daemon.awaits("p", noise(SIZE))


def test_the_end_of_an_earlier_write_leaves_a_cover_alone(glassd):
    daemon = glassd({"p": SCALED})
    with open(daemon.fb("p"), "r+b", buffering=0) as file:
        file.write(xrgb(noise((256, 64))))
        daemon.request("draw", panel="p", width=128, height=64, pixels=noise(SIZE, 1).tobytes().hex())
        time.sleep(0.5)
        assert same(daemon.synced("p"), noise(SIZE, 1))


def test_a_cover_outlasts_a_reload(glassd):
    daemon = glassd({"p": SCALED})
    daemon.draw("p", enlarged(noise(SIZE)))
    show(daemon, noise(SIZE, 1))
    daemon.configure({"p": {**SCALED, "rotate": 180}})
    daemon.request("reload")
    assert same(daemon.synced("p"), noise(SIZE, 1).rotate(180))
    daemon.draw("p", enlarged(noise(SIZE)))
    daemon.awaits("p", noise(SIZE).rotate(180))


@pytest.mark.parametrize("panel, frame", [(LCD, noise(SIZE)), (SCALED, enlarged(noise(SIZE)))])
def test_the_picture_outlasts_a_killed_glassfb(glassd, panel, frame):
    daemon = glassd({"p": panel})
    daemon.draw("p", frame)
    daemon.awaits("p", noise(SIZE))
    before = daemon.status("p")["bytes_sent"]
    os.kill(daemon.children()[0], signal.SIGKILL)
    until(lambda: "source_problem" in daemon.status("p"))
    until(lambda: "source_problem" not in daemon.status("p"))
    assert same(daemon.synced("p"), noise(SIZE))
    assert daemon.status("p")["bytes_sent"] == before
    assert daemon.fb("p").read_bytes() == xrgb(frame)
