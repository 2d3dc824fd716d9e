# SPDX-License-Identifier: MIT
"""Bistable glass in the running daemon: sensors, the state file, and restarts."""

import os
import random
import resource
import time

import pytest
from PIL import Image

from harness import SOAK, noise, run, same, until

SIZE = (128, 64)
QUICK = {"settle": "10ms", "min_interval": 0, "recheck": "20ms"}
REAL_TIME = ["--simulate"]


def sign(**keys):
    return {"p": {"model": "dec128064a", "source": {"type": "file"}, "temperature": {"fixed": 21},
                  "refresh": QUICK, **keys}}


def set_file(path, text):
    path.with_suffix(".new").write_text(text)
    path.with_suffix(".new").rename(path)


def state_file(daemon):
    return daemon.folder / "state/p.simulated.state"


def commands(trace):
    return " ".join(line[2:] for line in trace.read_text().upper().splitlines() if line[0] == "C")


def test_a_temperature_is_required(tmp_path):
    (tmp_path / "c").write_text("panels:\n  p: {model: dec128064a}\n")
    done = run("glassd", "-c", tmp_path / "c", "--simulate", check=False)
    assert done.returncode == 78 and done.stderr.startswith(f"{tmp_path}/c:2:")
    assert "sensor" in done.stderr and "fixed" in done.stderr


def test_status_says_what_is_pending_and_for_how_long(glassd):
    daemon = glassd(sign(refresh={"min_interval": "1h"}))
    daemon.draw("p", noise(SIZE, 1))
    until(lambda: daemon.status("p")["refreshes"] == 1)
    daemon.draw("p", noise(SIZE, 2))
    until(lambda: "min_interval" in daemon.status("p").get("reason", ""))

    status = daemon.status("p")
    assert (status["state"], status["temperature"]) == ("pending", 21)
    assert 3500 < status["time_left"] < 3602
    assert status["band"] == {"from": 10, "to": 50, "drive_ms": 18, "voltage": 26, "seconds": 1.602}
    assert same(daemon.synced("p"), noise(SIZE, 2))


def test_a_wipe_before_the_picture_is_never_driven(fuse, glassd):
    daemon = glassd(sign(source={}, refresh={"settle": "1s", "min_interval": 0}))
    daemon.draw("p", Image.new("L", SIZE, 255))
    time.sleep(0.02)
    daemon.draw("p", noise(SIZE))
    daemon.awaits("p", noise(SIZE))
    assert until(lambda: daemon.status("p")["refreshes"]) == 1


def test_out_of_range_it_holds_says_why_and_catches_up(glassd, tmp_path):
    sensor = tmp_path / "temp1_input"
    set_file(sensor, "-25000\n")
    daemon = glassd(sign(temperature={"sensor": sensor}))
    daemon.draw("p", noise(SIZE))

    assert "too cold" in daemon.ctl("refresh", check=False).stderr
    status = daemon.status("p")
    assert (status["state"], status["refreshes"]) == ("held", 0) and "-25 °C" in status["reason"]
    time.sleep(0.1)
    assert daemon.log().count("too cold") == 1
    set_file(sensor, "3000\n")
    daemon.awaits("p", noise(SIZE))


def test_a_failing_sensor_logs_once_and_a_wrong_guess_is_driven_again(glassd, tmp_path):
    sensor = tmp_path / "temp1_input"
    daemon = glassd(sign(temperature={"sensor": sensor, "fallback": 20}))
    daemon.draw("p", noise(SIZE))
    assert same(daemon.synced("p"), noise(SIZE))
    for text in "", "warm\n":
        set_file(sensor, text)
        status = daemon.status("p")
        assert (status["temperature_origin"], status["refreshes"]) == ("fallback", 1)
    assert daemon.log().count(str(sensor)) == 1

    set_file(sensor, "5000\n")
    until(lambda: daemon.status("p", sensors=False)["refreshes"] == 2)
    assert daemon.status("p")["band"]["from"] == 0 and "works again" in daemon.log()


def test_a_sensor_that_hangs_stops_nothing(glassd, tmp_path):
    os.mkfifo(tmp_path / "temp1_input")
    daemon = glassd(sign(temperature={"sensor": tmp_path / "temp1_input", "timeout": "200ms",
                                      "fallback": 20}))
    daemon.draw("p", noise(SIZE))
    assert same(daemon.synced("p"), noise(SIZE))
    assert "no answer" in daemon.status("p")["sensor_problem"]


def test_the_sensor_is_read_only_when_needed(glassd, tmp_path):
    sensor = tmp_path / "temp1_input"
    set_file(sensor, "21000\n")
    daemon = glassd(sign(temperature={"sensor": sensor, "offset": -1.5}))
    daemon.draw("p", noise(SIZE))
    daemon.synced("p")
    set_file(sensor, "30000\n")
    time.sleep(0.2)
    assert daemon.status("p", sensors=False)["temperature"] == 19.5
    assert daemon.status("p")["temperature"] == 28.5


def test_nothing_is_driven_at_the_very_first_start(fuse, glassd):
    daemon = glassd(sign(source={}))
    daemon.ctl("sync")
    assert daemon.status("p")["refreshes"] == 0 and not state_file(daemon).exists()
    daemon.draw("p", Image.new("L", SIZE))
    until(lambda: daemon.status("p")["refreshes"] == 1)


@pytest.mark.parametrize("keys", [{}, {"rotate": 90, "mirror": "x", "invert": True}])
def test_a_restart_drives_nothing_and_refills_the_framebuffer(fuse, glassd, keys):
    daemon = glassd(sign(source={}, **keys))
    picture = noise((64, 128) if keys else SIZE)
    daemon.draw("p", picture)
    glass = daemon.synced("p")
    daemon.stop()
    written, _ = state_file(daemon).read_text().split("drawn-at")

    daemon.start()
    assert same(Image.frombytes("RGB", picture.size, daemon.fb("p").read_bytes(), "raw", "BGRX"), picture)
    daemon.draw("p", picture)
    assert same(daemon.synced("p"), glass)
    assert daemon.status("p")["refreshes"] == 0
    daemon.stop()
    assert state_file(daemon).read_text().startswith(written)


def test_sigterm_lets_a_refresh_finish(glassd, tmp_path):
    daemon = glassd(sign(trace=tmp_path / "trace"), flags=REAL_TIME)
    daemon.draw("p", noise(SIZE))
    until(lambda: daemon.status("p")["state"] == "refreshing")
    daemon.stop()

    assert commands(tmp_path / "trace").endswith("31 2A E9 04 F6 00 A3 00 AB 00")
    assert same(daemon.start().synced("p"), noise(SIZE))
    assert daemon.status("p")["refreshes"] == 0


def test_after_a_kill_in_mid_refresh_it_powers_down_and_drives_again(fuse, glassd, tmp_path):
    daemon = glassd(sign(source={}, trace=tmp_path / "trace", refresh={"mode": "bands"}), flags=REAL_TIME)
    daemon.draw("p", noise(SIZE))
    until(lambda: "2F" in commands(tmp_path / "trace"))
    daemon.kill()

    daemon.start().awaits("p", noise(SIZE))
    sent = commands(tmp_path / "trace")
    assert sent.startswith("2A ") and "A8 40" in sent and "cut short" in daemon.log()


def test_on_exit_clear(glassd):
    daemon = glassd(sign(on_exit="clear"))
    daemon.draw("p", noise(SIZE))
    daemon.synced("p")
    daemon.stop()
    assert f"picture {'00' * 1024}\n" in state_file(daemon).read_text()


def test_bands_drive_only_the_changed_rows(glassd, tmp_path):
    daemon = glassd(sign(rotate=270, trace=tmp_path / "trace", refresh={"mode": "bands"}))
    picture = noise((64, 128))
    daemon.draw("p", picture)
    daemon.synced("p")
    picture.paste(255, (10, 0, 15, 128))
    daemon.draw("p", picture)
    assert same(daemon.synced("p"), picture.rotate(90, expand=True))
    assert "A8 05" in commands(tmp_path / "trace") and daemon.status("p")["partials"] == 1


@pytest.mark.parametrize("damage", [lambda text: "", lambda text: text[:-300],
                                    lambda text: text.replace("partials 0", "partials 1")])
def test_a_damaged_state_file_is_a_warning(glassd, damage):
    daemon = glassd(sign())
    daemon.draw("p", noise(SIZE))
    daemon.synced("p")
    daemon.stop()
    state_file(daemon).write_text(damage(state_file(daemon).read_text()))
    assert same(daemon.start().synced("p"), noise(SIZE))
    assert "ignoring the state file" in daemon.log()


def test_a_disk_that_takes_no_more_is_one_warning(glassd):
    daemon = glassd(sign())
    daemon.draw("p", noise(SIZE))
    daemon.synced("p")
    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, (1500, 1500))
    for seed in 1, 2:
        daemon.draw("p", noise(SIZE, seed))
        assert same(daemon.synced("p"), noise(SIZE, seed))
    assert daemon.log().count("state_dir") == 1
    assert os.listdir(state_file(daemon).parent) == []


def test_many_kills_at_random_moments(glassd):
    """The source is emptied after each, as by a reboot, so the picture comes from the record."""
    chance = random.Random(200)
    daemon = glassd(sign(refresh={"settle": 0, "min_interval": 0}), flags=["--simulate", "--speed", "100"])
    drawn = [noise(SIZE)]
    daemon.draw("p", drawn[0])
    daemon.synced("p")

    for kill in range(1, 201 if SOAK else 31):
        drawn.append(Image.frombytes("1", SIZE, chance.randbytes(1024)))
        daemon.draw("p", drawn[-1])
        time.sleep(chance.uniform(0, 0.03))
        daemon.kill()
        if reboot := kill % 2:
            daemon.fb("p").unlink()
        glass = daemon.start().synced("p")
        assert same(glass, drawn[-1]) or (reboot and same(glass, drawn[-2]))
        drawn[-1] = glass
    assert "ignoring" not in daemon.log() and "cut short" in daemon.log()
    assert os.listdir(state_file(daemon).parent) == [state_file(daemon).name]
