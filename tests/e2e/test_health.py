# SPDX-License-Identifier: MIT
"""Whether a sign is well: the times in its status, status --check, and the metrics."""

import os
import re
import shutil
import signal
import subprocess
import time

import pytest

from harness import ROOT, noise, run, until

FILE = {"type": "file"}
OLED = {"model": "ssd1306-128x64", "source": FILE}
SIGN = {"model": "dec128064a", "source": FILE, "temperature": {"fixed": 21}}
COLD = SIGN | {"temperature": {"fixed": -25}}
NO_BUS = OLED | {"bus": {"type": "i2c", "device": "/nonexistent/i2c-1"}}
BOTH = pytest.mark.parametrize("panel", [OLED, SIGN], ids=["oled", "bistable"])


def check(daemon, *options):
    done = daemon.ctl("status", "--check", *options, check=False)
    assert done.stdout.count("\n") == 1 and not done.stderr
    assert done.stdout.startswith(["OK: ", "WARNING: ", "CRITICAL: ", "UNKNOWN: "][done.returncode])
    return done.returncode, done.stdout.split(": ", 1)[1].rstrip()


def metrics(text):
    return {name: float(value) for name, value in re.findall(r"^glassd_(.*) (\S+)$", text, re.M)}


@BOTH
@pytest.mark.parametrize("by", ["glassctl", "a client"])
def test_the_same_picture_counts_as_drawn_but_not_as_shown(glassd, panel, by):
    def draw():
        if by == "glassctl":
            daemon.ctl("text", "p", "Open")
        else:
            daemon.draw("p", noise((128, 64)))
        daemon.request("sync", panel="p")
        return daemon.status("p")

    daemon = glassd({"p": panel})
    assert "drawn_at" not in daemon.status("p")
    start = time.time()
    first = draw()
    assert start - 1 < first["drawn_at"] < time.time() and start - 1 < first["shown_at"] < time.time()
    time.sleep(0.05)
    second = draw()
    assert second["drawn_at"] > first["drawn_at"] and second["shown_at"] == first["shown_at"]
    assert "pending_since" not in second and second["failures"] == 0


def test_a_picture_is_pending_since_the_first_that_was_not_shown(glassd):
    daemon = glassd({"p": SIGN | {"refresh": {"min_interval": "1h"}}})
    daemon.ctl("text", "p", "1")
    start = time.time()
    daemon.ctl("text", "p", "2", "--no-wait")
    since = daemon.status("p")["pending_since"]
    daemon.ctl("text", "p", "3", "--no-wait")
    assert start - 1 < since == daemon.status("p")["pending_since"] < daemon.status("p")["drawn_at"]
    daemon.ctl("sync")
    assert "pending_since" not in daemon.status("p")


def test_a_script_that_draws_does_not_hide_glass_that_lags(glassd):
    daemon = glassd({"p": SIGN | {"refresh": {"min_interval": "1h"}}})
    daemon.ctl("text", "p", "1")

    def lags():
        daemon.ctl("text", "p", "2", "--no-wait")
        return "a picture has waited for" in check(daemon, "--max-age", "1s")[1]

    until(lags, timeout=60)


@BOTH
def test_the_times_outlast_a_reload_and_on_bistable_glass_a_restart(glassd, panel):
    daemon = glassd({"p": panel})
    daemon.ctl("text", "p", "Open")
    before = daemon.status("p")
    daemon.configure({"p": panel | {"max_fps": 50}})
    daemon.request("reload")
    assert daemon.status("p")["drawn_at"] == before["drawn_at"]
    daemon.stop()
    after = daemon.start().status("p")
    if panel is SIGN:
        assert after["drawn_at"] == int(before["drawn_at"])
        assert abs(before["shown_at"] - after["shown_at"]) < 10 and after["shown_at"] < time.time()
    else:
        assert check(daemon, "--max-age", "1h") == (1, "p: stale: nothing has been drawn since glassd started")


@BOTH
def test_well_and_then_stale(glassd, panel):
    daemon = glassd({"p": panel})
    assert check(daemon) == (0, "p is well")
    daemon.ctl("text", "p", "Open")
    assert check(daemon, "--max-age", "1h") == (0, "p is well")
    time.sleep(0.1)
    status, words = check(daemon, "--max-age", "50ms")
    assert status == 1 and words.startswith("p: stale: nothing has been drawn for")


@pytest.mark.parametrize("kind", ["file", "virtual"])
def test_a_live_script_does_not_hide_a_dead_one_on_the_same_source(fuse, glassd, tmp_path, kind):
    source = {"type": kind, "path": tmp_path / "both.fb"}
    daemon = glassd({name: OLED | {"source": source, "crop": [x, 0, 128, 64]} for name, x in (("l", 0), ("r", 128))})
    daemon.ctl("text", "r", "Dead")
    drawn_at = daemon.status("r")["drawn_at"]
    for _ in range(2):
        daemon.ctl("text", "l", "Live")
    assert daemon.status("r")["drawn_at"] == drawn_at


def test_a_panel_that_was_switched_off_is_well(glassd):
    daemon = glassd({"p": OLED})
    daemon.ctl("set", "--power", "off")
    assert check(daemon)[0] == 0


def test_too_cold_with_and_without_a_picture_pending(glassd):
    daemon = glassd({"p": COLD})
    until(lambda: daemon.status("p")["state"] == "idle")
    assert daemon.status("p")["reason"].startswith("too cold to drive at -25 °C")
    assert check(daemon) == (1, "p: " + daemon.status("p")["reason"])
    assert "too cold" in daemon.ctl("text", "p", "Open", "--no-wait").stderr
    until(lambda: daemon.status("p")["state"] == "held")
    assert check(daemon)[0] == 1 and "pending_since" in daemon.status("p")
    assert daemon.ctl("status").returncode == 0


def test_an_lcd_outside_its_rating(glassd):
    status, words = check(glassd({"p": {"model": "gh12864-20", "source": FILE, "temperature": {"fixed": -40}}}))
    assert status == 1 and "outside its rating" in words


@pytest.mark.parametrize("hold, origin", [("1h", "held"), (0, "fallback")])
def test_a_lost_sensor(glassd, tmp_path, hold, origin):
    sensor = tmp_path / "temp1_input"
    sensor.write_text("21000\n")
    daemon = glassd({"p": SIGN | {"temperature": {"sensor": sensor, "hold": hold}}})
    assert not daemon.ctl("text", "p", "Open", "--no-wait").stderr
    assert check(daemon)[0] == 0
    sensor.unlink()
    status, words = check(daemon)
    assert status == 1 and str(sensor) in words and ("fallback temperature" in words) == (origin == "fallback")
    assert daemon.status("p")["temperature_origin"] == origin
    assert str(sensor) in daemon.ctl("text", "p", "Shut", "--no-wait").stderr


def test_a_temperature_that_nobody_pushes(glassd):
    daemon = glassd({"p": SIGN | {"temperature": {"pushed": True}}})
    assert check(daemon) == (1, "p: it goes by the fallback temperature, -20 °C")
    daemon.ctl("temperature", 5)
    assert check(daemon)[0] == 0


def test_a_missing_bus(glassd):
    daemon = glassd({"p": NO_BUS}, flags=[])
    status, words = check(daemon)
    assert status == 2 and "/nonexistent/i2c-1" in words
    assert "/nonexistent/i2c-1" in daemon.ctl("text", "p", "Open", "--no-wait").stderr
    until(lambda: daemon.status("p")["failures"] > 1)
    assert "pending_since" in daemon.status("p") and "shown_at" not in daemon.status("p")
    assert daemon.ctl("status").returncode == 0


def test_the_worst_panel_decides_unless_one_is_named(glassd):
    daemon = glassd({"a|b": COLD, "gone": OLED | {"source": {"type": "fbdev", "path": "/nonexistent/fb"}}, "well": OLED})
    status, words = check(daemon)
    assert status == 2 and re.fullmatch(r"gone: .*/nonexistent/fb.*\. a/b: too cold.*", words)
    assert [check(daemon, name)[0] for name in ("well", "a|b", "gone", "other")] == [0, 1, 2, 3]

    assert list(daemon.request("status", panel="well")["panels"]) == ["well"]
    assert "gone" not in daemon.ctl("status", "well").stdout + daemon.ctl("status", "well", "--json").stdout
    assert "name one of a|b, gone, well" in daemon.ctl("status", "other", check=False).stderr
    assert not daemon.ctl("status", "other", "--prometheus", check=False).stdout


def test_no_answer(glassd):
    daemon = glassd({"p": OLED})
    os.kill(daemon.process.pid, signal.SIGSTOP)
    try:
        assert check(daemon, "--timeout", "0.2")[0] == 3
    finally:
        os.kill(daemon.process.pid, signal.SIGCONT)
    daemon.stop()
    status, words = check(daemon)
    assert status == 3 and "cannot reach glassd" in words
    done = daemon.ctl("status", "--prometheus", check=False)
    assert done.returncode == 1 and metrics(done.stdout) == {"up": 0}


@pytest.mark.parametrize("options", [["--check", "--json"], ["--max-age", "1h"], ["--check", "--max-age", "old"]])
def test_options_that_do_not_go_together(options):
    assert run("glassctl", "-s", "/nonexistent", "status", *options, check=False).returncode == 64


def test_the_metrics_tell_what_the_status_does(glassd):
    daemon = glassd({"p": SIGN, "cold": COLD})
    daemon.ctl("text", "p", "Open")
    daemon.ctl("text", "cold", "Open", "--no-wait")
    time.sleep(0.05)
    found = metrics(daemon.ctl("status", "--prometheus").stdout)
    status = daemon.status("p")
    assert {name.split("{")[0]: value for name, value in found.items() if '"p"' in name} == {
        "panel_health": 0, "panel_drawn_timestamp_seconds": status["drawn_at"], "panel_pending_seconds": 0,
        "panel_shown_timestamp_seconds": status["shown_at"], "panel_temperature_celsius": 21,
        "panel_refreshes_total": 1, "panel_failures_total": 0, "panel_sent_bytes_total": status["bytes_sent"]}
    assert found['panel_health{panel="cold"}'] == 1 and found['panel_pending_seconds{panel="cold"}'] > 0
    assert all(name.split("{")[0] in (ROOT / "man/glassctl.1.scd").read_text() for name in found)


def test_promtool_accepts_the_metrics_whatever_a_panel_is_called(glassd, tmp_path):
    promtool = shutil.which("promtool") or shutil.which("promtool", path=ROOT / "build/tools/usr/bin")
    if not promtool:
        pytest.skip("needs promtool, which scripts/test unpacks")
    names = ['a "b"', "back\\slash\\", "x\\n", "Tür 門", 'a"} 1', "1#2,{}="]
    daemon = glassd({name: SIGN | {"source": FILE | {"path": tmp_path / str(number)}}
                     for number, name in enumerate(names)})
    daemon.ctl("clear", names[0])
    text = daemon.ctl("status", "--prometheus", "--max-age", "1h").stdout
    done = subprocess.run([promtool, "check", "metrics"], input=text, text=True, capture_output=True, timeout=60)
    assert (done.returncode, done.stdout + done.stderr) == (0, "")
    labels = re.findall(r'^glassd_panel_health\{panel="(.*)"\} \d$', text, re.M)
    assert {re.sub(r"\\(.)", r"\1", label) for label in labels} == set(names)
