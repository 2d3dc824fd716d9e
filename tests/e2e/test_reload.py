# SPDX-License-Identifier: MIT
"""Reloading, and what glassd tells a service manager."""

import os
import signal
import socket
import subprocess
import time

import pytest
from PIL import Image

from harness import BIN, Daemon, mounted, noise, run, same, until

SIZE = (128, 64)
LCD = {"model": "gh12864-20"}


def test_only_the_panels_that_changed_are_touched(fuse, glassd):
    daemon = glassd({"same": LCD, "changed": LCD, "turned": LCD, "removed": LCD})
    removed = daemon.fb("removed")
    for name in "same", "changed":
        daemon.draw(name, noise(SIZE))

    def reload():
        daemon.configure({"same": LCD, "changed": {**LCD, "contrast": 165},
                          "turned": {**LCD, "rotate": 90}, "added": LCD})
        daemon.ctl("reload")

    with open(daemon.fb("changed"), "rb", 0) as kept:
        assert daemon.cost("same", reload) == 0
        assert len(kept.read()) == 128 * 64 * 4
    assert sorted(daemon.request("status")["panels"]) == ["added", "changed", "same", "turned"]
    assert not mounted(removed) and not removed.exists()
    assert "warning" not in daemon.log().partition("ready")[2]
    assert daemon.status("changed")["contrast"] == 165 and same(daemon.synced("changed"), noise(SIZE))
    daemon.draw("turned", noise((64, 128)))
    daemon.awaits("turned", noise((64, 128)).rotate(-90, expand=True))
    daemon.draw("added", noise(SIZE))
    daemon.awaits("added", noise(SIZE))


def test_a_faulty_file_leaves_the_old_one_running(fuse, glassd, tmp_path):
    daemon = glassd({"p": LCD})
    (tmp_path / "q.fb").write_text("precious")

    for panels, top, message in [({"p": {**LCD, "rotat": 90}}, {}, "rotate"),
                                 ({"q": LCD}, {}, "a file with content"),
                                 ({"p": LCD}, {"state_dir": tmp_path}, "restart")]:
        daemon.configure(panels, **top)
        done = daemon.ctl("reload", check=False)
        assert done.returncode != 0 and message in done.stderr
    daemon.draw("p", noise(SIZE))
    daemon.awaits("p", noise(SIZE))


def test_the_first_panel_comes_by_sighup(fuse, glassd):
    daemon = glassd({})
    assert "no panel is configured" in daemon.log()
    daemon.configure({"p": LCD})
    daemon.process.send_signal(signal.SIGHUP)
    until(lambda: "reloaded" in daemon.log())
    assert mounted(daemon.fb("p"))


def test_a_refresh_outlasts_a_reload_of_its_panel(glassd):
    sign = {"model": "dec128064a", "source": {"type": "file"}, "temperature": {"fixed": 60}}
    daemon = glassd({"p": sign}, flags=["--simulate"])
    daemon.draw("p", noise(SIZE))
    until(lambda: daemon.status("p")["state"] == "refreshing")
    daemon.configure({"p": {**sign, "temperature": {"fixed": 55}}})
    daemon.ctl("reload")
    assert same(daemon.synced("p"), noise(SIZE))
    assert (daemon.status("p")["temperature"], daemon.status("p")["refreshes"]) == (55, 0)


def test_a_reload_keeps_a_pushed_temperature_until_it_expires(glassd):
    sign = {"model": "dec128064a", "source": {"type": "file"}, "temperature": {"pushed": True}}
    daemon = glassd({"p": sign})
    daemon.ctl("temperature", "-.5")
    assert daemon.status("p")["temperature"] == -0.5
    daemon.ctl("temperature", 80)
    daemon.draw("p", noise(SIZE))
    daemon.configure({"p": {**sign, "temperature": {"pushed": True, "offset": -1}}})
    daemon.ctl("reload")
    assert "too hot to drive at 79" in daemon.ctl("sync", check=False).stderr

    daemon.configure({"p": {**sign, "temperature": {"pushed": True, "hold": "100ms"}}})
    daemon.ctl("reload")
    daemon.ctl("temperature", 20)
    until(lambda: "no temperature was pushed for 0.1 s" in daemon.log())


def test_a_panel_that_waits_for_its_refresh_is_still_there(glassd):
    sign = {"model": "dec128064a", "source": {"type": "file"}, "temperature": {"fixed": 5},
            "refresh": {"min_interval": 0}}
    daemon = glassd({"p": sign}, flags=["--simulate"])
    daemon.draw("p", noise(SIZE))
    until(lambda: daemon.status("p")["state"] == "refreshing")
    daemon.configure({"p": {**sign, "temperature": {"fixed": 6}}})
    daemon.process.send_signal(signal.SIGHUP)
    until(lambda: daemon.status("p")["state"] == "starting")
    assert daemon.request("sync", check=False)["again"]
    daemon.ctl("pattern", "--no-wait")

    until(lambda: daemon.status("p")["state"] == "refreshing")
    daemon.process.terminate()
    until(lambda: daemon.status("p")["state"] == "stopping")
    assert "glassd is stopping" in daemon.request("sync", check=False)["error"]
    assert daemon.process.wait(60) == 0
    daemon.process = None


def test_a_path_that_a_first_glassfb_refuses_leaves_the_old_file_running(fuse, glassd, tmp_path):
    daemon = glassd({"p": {**LCD, "source": {"type": "file"}}})
    daemon.draw("p", noise(SIZE))
    daemon.configure({"p": {**LCD, "source": {"path": tmp_path / "nowhere/p.fb"}}})
    assert "glassfb cannot serve" in daemon.ctl("reload", check=False).stderr
    assert "its folder cannot be reached" in daemon.log()
    assert same(daemon.synced("p"), noise(SIZE))


def turn(daemon):
    daemon.configure({"p": {**daemon.panels["p"], "rotate": 90}})
    daemon.fb("p").unlink()
    daemon.ctl("reload")


def add_a_panel(daemon):
    daemon.configure({**daemon.panels, "q": {**LCD, "source": {"type": "file"}}})
    daemon.ctl("reload")


def restart(daemon):
    daemon.stop()
    time.sleep(0.3)  # longer than a frame
    daemon.start()


@pytest.mark.parametrize("upset", [turn, add_a_panel, restart])
def test_a_log_carries_on(glassd, upset):
    daemon = glassd({"p": {**LCD, "source": {"type": "file"}}})
    empty = daemon.synced("p")
    with subprocess.Popen([BIN / "glassctl", "-s", daemon.socket, "text", "-"], stdin=subprocess.PIPE,
                          bufsize=0) as log:
        log.stdin.write(b"the line before\n")
        until(lambda: not same(daemon.glass("p"), empty))
        upset(daemon)
        log.communicate(b"the line after\n", timeout=60)
    assert log.returncode == 0

    followed = daemon.glass("p")
    daemon.ctl("text", "p", "-", input="the line before\nthe line after\n")
    assert same(followed, daemon.glass("p"))


@pytest.mark.parametrize("upset", [turn, add_a_panel, restart])
def test_an_animation_carries_on(glassd, tmp_path, upset):
    daemon = glassd({"p": {**LCD, "source": {"type": "file"}}})
    frames = [Image.new("L", (64, 64), grey) for grey in (0, 255)]
    frames[0].save(tmp_path / "a.gif", save_all=True, append_images=frames[1:], duration=100, loop=0)

    def plays():
        for grey in 0, 255, 0, 255:
            until(lambda: daemon.glass("p").getpixel((64, 32)) == grey)

    with subprocess.Popen([BIN / "glassctl", "-s", daemon.socket, "show", tmp_path / "a.gif", "--play"]) as show:
        try:
            plays()
            upset(daemon)
            plays()
            assert show.poll() is None
        finally:
            show.kill()


def test_a_second_daemon_is_refused(glassd):
    daemon = glassd({})
    done = run("glassd", "-c", daemon.config, check=False)
    assert done.returncode == 1 and "another glassd" in done.stderr
    assert daemon.request("status")["ready"]


def test_readiness_watchdog_and_status_line(tmp_path):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind(str(tmp_path / "notify"))
        manager.settimeout(20)
        env = {**os.environ, "NOTIFY_SOCKET": str(tmp_path / "notify"), "WATCHDOG_USEC": "400000"}
        daemon = Daemon(tmp_path, {"p": {**LCD, "source": {"type": "file"}}}, env=env).start(wait=False)
        heard = []
        try:
            while heard.count("WATCHDOG=1") < 3 or "READY=1" not in heard:
                heard.append(manager.recv(4096).decode())
        finally:
            daemon.stop()
        assert "STATUS=1 panel" in heard
        until(lambda: manager.recv(4096).startswith(b"STOPPING=1"))
