# SPDX-License-Identifier: MIT
"""What a newcomer does first: a simulation, glassctl setup, and the status screen."""

import contextlib
import json
import os
import shlex
import subprocess

import pytest

from harness import BIN, ROOT, Daemon, run, until
from manual import documented


@pytest.fixture(autouse=True)
def laptop(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(tmp_path))
    monkeypatch.setenv("PATH", f"{BIN}:{os.environ['PATH']}")
    monkeypatch.delenv("GLASSD_SOCKET", raising=False)


@contextlib.contextmanager
def simulation(tmp_path, *command):
    """Gives a Daemon that knows the socket, although it did not start the process."""
    (tmp_path / "seen").mkdir(exist_ok=True)
    daemon = Daemon(tmp_path / "seen", {})
    daemon.socket = tmp_path / "glassd/control"
    with open(daemon.folder / "glassd.log", "w") as log:
        daemon.process = subprocess.Popen(command, stderr=log)
    try:
        until(lambda: daemon.process.poll() is not None or "ready" in daemon.log())
        yield daemon
    finally:
        daemon.close()


def simulated(tmp_path, model):
    return simulation(tmp_path, "glassd", "--simulate", "--model", model, "--speed", "100")


def test_the_documented_simulation_needs_no_file(tmp_path, fuse):
    start, text, watch = (shlex.split(line, comments=True) for line in
                          documented("docs/first-picture.md", "--simulate --model").splitlines())
    with simulation(tmp_path, *start[:-1]) as daemon:
        assert daemon.status("front")["source"] == {"type": "virtual", "path": f"{tmp_path}/glassd/fb-front"}
        assert daemon.glass("front").getextrema() == (0, 0)
        assert run(*text).stderr == ""
        assert daemon.glass("front").size == (128, 32) and daemon.glass("front").getbbox()
        assert "front" in run(*watch, "--once").stdout
        run("glassctl", "reload")

        second = run("glassd", "--simulate", "--model", "pironman", check=False)
        assert second.returncode == 1 and "a simulation already runs" in second.stderr
        assert daemon.glass("front").getbbox()
    assert not (tmp_path / "glassd/control").exists()


@pytest.mark.parametrize("model", ["dec128064a", "epd2in13_V4", "ks0108-128x64", "waveshare-1in3-oled-hat"])
def test_each_kind_of_glass_is_simulated(tmp_path, model):
    with simulated(tmp_path, model) as daemon:
        run("glassctl", "pattern")
        assert daemon.glass("front").getextrema() == (0, 255)


def test_a_simulation_that_may_not_mount_uses_a_file(tmp_path, fuse):
    if os.geteuid() != 0:
        pytest.skip("needs root, to give up the right to mount")
    powerless = ["setpriv", "--bounding-set=-sys_admin", "glassd", "--simulate", "--model"]
    for model in "pironman", "pioled":  # the second finds the file of the first
        with simulation(tmp_path, *powerless, model) as daemon:
            run("glassctl", "text", "Hi")
            assert daemon.glass("front").getbbox() and "is a plain file of pixels" in daemon.log()


def test_a_folder_that_others_may_write_is_refused(tmp_path):
    (tmp_path / "glassd").mkdir()
    (tmp_path / "glassd").chmod(0o777)
    done = run("glassd", "--simulate", "--model", "pioled", check=False)
    assert done.returncode == 1 and "not a folder of yours alone" in done.stderr
    assert list((tmp_path / "glassd").iterdir()) == []


@pytest.mark.parametrize("flags, words", [
    ("--model pioled", "--model requires --simulate"),
    ("--simulate --model pioled -c x", "exclude each other"),
    ("--simulate --model epd2in13_V3", "revisions differ"),
    ("--simulate --model", "--model needs a value"),
    ("--simulate --speed nan", "--speed cannot be 'nan'"),
    ("--simulat3", "there is no option '--simulat3'"),
])
def test_a_mistake_on_the_command_line(flags, words):
    done = run("glassd", *flags.split(), check=False)
    assert done.returncode == 64 and words in done.stderr


def test_setup_only_prints_when_told_to(tmp_path):
    printed = run("glassctl", "setup", "epd2in13_V4", "--print", "-c", tmp_path / "c.yaml").stdout
    assert not (tmp_path / "c.yaml").exists()
    (tmp_path / "c.yaml").write_text(printed)
    panel = json.loads(run("glassd", "--check", "-c", tmp_path / "c.yaml").stdout)["panels"]["front"]
    assert (panel["model"], panel["bus"]["busy"]) == ("waveshare-2in13-v4", 24)


def test_setup_keeps_the_file_and_names_what_is_missing(tmp_path):
    config, link = tmp_path / "c.yaml", tmp_path / "link.yaml"
    before = ("# mine\nsocket: control\n"
              "models: {mine: {base: waveshare-1in3-oled-hat, bus: {device: /dev/spidev7.0}}}\n")
    config.write_text(before)
    config.chmod(0o640)
    link.symlink_to(config)

    done = run("glassctl", "setup", "mine", "-c", link, check=False)
    assert done.returncode == 1 and "dtoverlay=spi7-1cs" in done.stdout and "no test card" in done.stderr
    after = config.read_text()
    assert after.startswith(before) and "model: mine" in after
    assert link.is_symlink() and config.stat().st_mode & 0o777 == 0o640

    assert "has this model already" in run("glassctl", "setup", "mine", "-c", link, check=False).stdout
    done = run("glassctl", "setup", "gh12864-20", "-c", link, check=False)
    assert done.returncode == 1 and "has panels already" in done.stderr
    assert config.read_text() == after


def test_setup_leaves_a_file_that_it_cannot_read(tmp_path):
    (tmp_path / "c.yaml").write_text("panels:\n  front: {modle: pioled}\n")
    assert run("glassctl", "setup", "gh12864-20", "-c", tmp_path / "c.yaml", check=False).returncode == 78
    assert "modle" in (tmp_path / "c.yaml").read_text()


def test_doctor_with_no_panel_points_to_setup(tmp_path):
    (tmp_path / "c.yaml").write_text("socket: control\n")
    report = run("glassctl", "doctor", "-c", tmp_path / "c.yaml").stdout
    assert "sudo glassctl setup" in report and "No fault found" not in report


def rows_of_ink(glass):
    ground = glass.getpixel((0, 0))
    inked = [glass.crop((0, y, glass.width, y + 1)).getextrema() != (ground, ground) for y in range(glass.height)]
    return sum(now and not before for before, now in zip([False, *inked], inked))


@pytest.mark.parametrize("model, rows", [("pioled", 3), ("argon-eon", 4), ("cg160160d", 4), ("ws4", 4)])
def test_the_status_screen_fits_the_glass(tmp_path, monkeypatch, model, rows):
    """With a long name and address, and a host that is hot."""
    (tmp_path / "hostname").write_text('#!/bin/sh\ntest "$1" = -s && echo raspberrypi-12 || echo 192.168.178.201 fd00::1\n')
    (tmp_path / "hostname").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    (tmp_path / "temp").write_text("81500\n")
    script = tmp_path / "status"
    script.write_text((ROOT / "config/status").read_text().replace("/sys/class/thermal/thermal_zone0", str(tmp_path)))

    def status(*words):
        return subprocess.run(["sh", script, *words], capture_output=True, text=True, timeout=60)

    with simulated(tmp_path, model) as daemon:
        for word, expected in ("once", rows), ("goodbye", 2):
            done = status("front", word)
            assert (done.returncode, done.stderr) == (0, "")
            assert rows_of_ink(daemon.glass("front")) == expected
        assert "no panel 'back'" in status("back").stderr


@pytest.mark.parametrize("memory, swap, enough", [(250, 0, False), (250, 100, True), (320, 0, True)])
def test_a_native_build_checks_its_memory_first(tmp_path, memory, swap, enough):
    (tmp_path / "meminfo").write_text(f"MemTotal: 427000 kB\nMemAvailable: {memory}000 kB\nSwapFree: {swap}000 kB\n")
    done = subprocess.run(["bash", "-ec", ". scripts/packages.sh; check_memory; build_jobs 300"], cwd=ROOT, text=True,
                          env={**os.environ, "GLASSD_MEMINFO": str(tmp_path / "meminfo")}, capture_output=True, timeout=20)
    assert "needs 300 MB" in done.stdout
    assert done.stdout.endswith("\n1\n") if enough else done.returncode == 1 and "--arch arm64" in done.stderr
