# SPDX-License-Identifier: MIT
"""When the record of bistable glass is trusted, and what it keeps across restarts."""

import contextlib
import shutil
import time
import zlib

import pytest
from PIL import Image

from harness import noise, same, until

SIZE = (128, 64)
A, B = noise(SIZE, 1), noise(SIZE, 2)
QUICK = {"settle": 0, "min_interval": 0}
FAST = ["--simulate", "--speed", "1000"]
SIGN = {"model": "dec128064a", "source": {"type": "file"}, "temperature": {"fixed": 21}, "refresh": QUICK}
PAPER = {"model": "waveshare-2in13-v4", "source": {"type": "file"}, "refresh": QUICK}


def refreshes(daemon, name="p"):
    """Of this panel's life, once all that is due has been driven."""
    daemon.request("sync", panel=name)
    return daemon.status(name)["refreshes"]


def shown(daemon, picture, name="p"):
    daemon.draw(name, picture)
    return refreshes(daemon, name)


@pytest.mark.parametrize("panel, model, keys", [
    (SIGN, {"flip_rows": False}, {}), (SIGN, {"flip_columns": True}, {}), (SIGN, {}, {"column_offset": 1}),
    (SIGN, {}, {"waveform": {"voltage": 24}}), (SIGN, {}, {"border": "dark"}),
    (SIGN, {}, {"temperature": {"fixed": 5}}), (SIGN, {}, {"bus": {"dc": 24, "reset": 25, "busy": 23, "speed": "1MHz"}}),
    (PAPER, {}, {"waveform": {"reset_pulse": "1ms"}}), (PAPER, {"border": 1}, {}),
])
def test_a_setting_that_changes_the_drive_makes_the_record_stale(glassd, panel, model, keys):
    own = {"base": panel["model"]}
    daemon = glassd({"p": {**panel, "model": "own"}}, flags=FAST, models={"own": own})
    daemon.ctl("pattern")
    daemon.configure({"p": {**panel, "model": "own", **keys}}, models={"own": {**own, **model}})
    daemon.ctl("reload")
    daemon.ctl("pattern")
    assert refreshes(daemon) == 1

    daemon.stop()
    daemon.start().ctl("pattern")
    assert refreshes(daemon) == 0


def test_other_settings_leave_the_record_good(glassd, tmp_path):
    daemon = glassd({"p": SIGN})
    shown(daemon, A)
    daemon.configure({"p": {**SIGN, "temperature": {"fixed": 25}, "trace": tmp_path / "trace",
                            "refresh": {**QUICK, "max_age": "1d", "mode": "bands"}}})
    daemon.ctl("reload")
    assert shown(daemon, A) == 0 and "warning" not in daemon.status("p")


@contextlib.contextmanager
def unwritable(state):
    """With a file in the folder's place, nothing there can be written or removed, even by root."""
    state.rename(state.with_name("aside"))
    state.touch()
    yield
    state.unlink()
    state.with_name("aside").rename(state)


def lose_a_refresh_while_running(daemon, state):
    with unwritable(state):
        shown(daemon, B)
        daemon.stop()


def lose_a_whole_life(daemon, state):
    daemon.stop()
    with unwritable(state):
        shown(daemon.start(), B)
        daemon.stop()


def roll_the_disk_back(daemon, state):
    shutil.copytree(state, state.with_name("aside"))
    shown(daemon, B)
    daemon.stop()
    shutil.copytree(state.with_name("aside"), state, dirs_exist_ok=True)


def use_another_name(daemon, state):
    panel = daemon.panels["p"]
    daemon.configure({"q": panel})
    daemon.ctl("reload")
    shown(daemon, B, "q")
    daemon.stop()
    daemon.configure({"p": panel})


@pytest.mark.parametrize("source", ["file", "virtual"])
@pytest.mark.parametrize("mishap", [lose_a_refresh_while_running, lose_a_whole_life, roll_the_disk_back,
                                    use_another_name])
def test_after_a_refresh_may_have_been_missed_the_first_picture_is_driven(fuse, glassd, mishap, source):
    daemon = glassd({"p": {**SIGN, "source": {"type": source}}})
    shown(daemon, A)
    mishap(daemon, daemon.folder / "state")
    daemon.fb("p").unlink(missing_ok=True)

    # A restart alone drives nothing, and neither does it dispel the doubt.
    assert refreshes(daemon.start()) == 0
    daemon.stop()
    assert refreshes(daemon.start()) == 0
    assert "may have missed" in daemon.ctl("status").stdout and "may have missed" in daemon.log()
    assert "may have missed" in daemon.ctl("sync").stderr

    assert shown(daemon, A) == 1 and shown(daemon, A) == 1
    assert "warning" not in daemon.status("p")
    daemon.stop()
    assert shown(daemon.start(), A) == 0


def test_glassctl_is_a_client_too_on_a_scaled_source(glassd):
    daemon = glassd({"p": {**SIGN, "source": {"type": "file", "size": "300x100"}}})
    daemon.ctl("pattern")
    daemon.kill()
    daemon.start().ctl("pattern")
    assert refreshes(daemon) == 1


@pytest.mark.parametrize("number, panel, size", [(1, SIGN, SIZE), (2, PAPER, (122, 250))])
def test_a_record_of_an_earlier_format_is_trusted_and_kept(glassd, number, panel, size):
    daemon = glassd({"p": panel}, flags=FAST)
    picture = noise(size)
    shown(daemon, picture)
    daemon.stop()
    daemon.fb("p").unlink()

    path = daemon.folder / "state/p.simulated.state"
    lines = path.read_text().splitlines(keepends=True)
    body = f"glassd-state {number}\n" + "".join(lines[1:8 + number])
    path.write_text(f"{body}crc32 {zlib.crc32(body.encode()):08x}\n")
    for _ in range(2):
        assert same(daemon.start().synced("p"), picture) and shown(daemon, picture) == 0
        daemon.stop()


@pytest.mark.parametrize("panel", [SIGN, PAPER, {**PAPER, "model": "waveshare-2in13b-v4"}])
def test_a_script_that_hurries_the_glass_is_told_even_across_restarts(glassd, panel):
    daemon = glassd({"p": {**panel, "refresh": {}}}, flags=FAST)
    for number in range(8):
        assert ("--no-wait" in daemon.ctl("text", number).stderr) == (number >= 5)
        if number % 2:
            daemon.stop()
            daemon.start()
    assert daemon.log().count("--no-wait") == 1
    assert daemon.ctl("sync").stderr == "" and daemon.ctl("text", "8", "--no-wait").stderr == ""


@pytest.mark.parametrize("panel, interval", [({**SIGN, "refresh": {}}, "min_interval"),
                                             ({**PAPER, "refresh": {}}, "full_interval")])
def test_a_restart_does_not_end_an_interval_and_a_dropped_picture_is_logged(glassd, panel, interval):
    daemon = glassd({"p": panel}, flags=FAST)
    daemon.ctl("text", "1")
    daemon.stop()
    assert "newest picture" not in daemon.log()

    daemon.start().ctl("text", "2", "--no-wait")
    time.sleep(0.3)
    status = daemon.status("p")
    assert status["refreshes"] == 0 and interval in status["reason"]
    daemon.stop()
    assert "p: stopping before its newest picture was shown" in daemon.log()


@pytest.mark.parametrize("options", [[], ["--no-wait"]])
def test_clear_leaves_no_ghost(glassd, options):
    daemon = glassd({"p": PAPER}, flags=FAST)
    white = Image.new("L", (122, 250), 255)
    dotted = white.copy()
    dotted.putpixel((5, 5), 0)

    def counts():
        return [daemon.status("p")[key] for key in ("refreshes", "partials")]

    shown(daemon, dotted)
    daemon.ctl("clear", *options)
    until(lambda: counts() == [2, 0])
    daemon.ctl("clear")
    assert counts() == [2, 0], "clean glass is left alone"

    shown(daemon, dotted)
    shown(daemon, white)
    assert counts() == [4, 2]
    daemon.ctl("clear")
    assert counts() == [5, 0]
