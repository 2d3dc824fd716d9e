# SPDX-License-Identifier: MIT
"""What goes wrong in one panel, or in the daemon, must not cut another panel's refresh short."""

import os
import resource
from pathlib import Path

from harness import SANITIZED, noise, same, until

SIZE = (128, 64)
LCD = {"model": "gh12864-20", "source": {"type": "file"}}


def refreshing_sign(glassd, degrees, others=None, speed=1):
    sign = {"model": "dec128064a", "source": {"type": "file"}, "temperature": {"fixed": degrees}}
    daemon = glassd({"sign": sign, **(others or {})}, flags=["--simulate", "--speed", str(speed)])
    daemon.draw("sign", noise(SIZE))
    until(lambda: daemon.status("sign")["state"] == "refreshing")
    return daemon


def is_complete(daemon):
    return "complete 1" in (daemon.folder / "state/sign.simulated.state").read_text()


def test_a_hung_bus_at_a_stop_lets_the_other_refreshes_end(glassd, tmp_path):
    """To open a pipe that nobody reads holds a panel's thread in the kernel, as a hung bus would."""
    (tmp_path / "state").mkdir()
    os.mkfifo(tmp_path / "state/hung.simulated.state.new")
    paper = {"model": "waveshare-2in13-v4", "source": {"type": "file"},
             "waveform": {"full_time": "500ms", "timeout": "1s"}}
    daemon = refreshing_sign(glassd, -20, {"hung": paper}, speed=1.1)
    daemon.draw("hung", noise((122, 250)))
    until(lambda: daemon.status("hung")["state"] == "refreshing")

    process, daemon.process = daemon.process, None
    process.terminate()
    try:
        assert process.wait(60) == 1
    finally:
        process.kill()
    assert "hung: its bus does not answer" in daemon.log() and is_complete(daemon)


# A sanitizer ends the process when an allocation fails, and UBSan needs descriptors for its checks.
if not SANITIZED:
    def test_panels_that_find_no_descriptors_fail_alone_and_start_later(glassd):
        daemon = refreshing_sign(glassd, 21)
        limits = resource.prlimit(daemon.process.pid, resource.RLIMIT_NOFILE)
        resource.prlimit(daemon.process.pid, resource.RLIMIT_NOFILE, (64, limits[1]))
        daemon.configure({**daemon.panels, **{f"p{n}": LCD for n in range(20)}})

        done = daemon.ctl("reload", check=False)
        assert done.returncode == 1 and "ulimit -n" in done.stderr
        assert daemon.status("p19")["state"] == "fault"
        assert "ulimit -n" in daemon.ctl("text", "p19", "x", check=False).stderr
        daemon.ctl("text", "p0", "x")
        assert same(daemon.synced("sign"), noise(SIZE)) and is_complete(daemon)

        resource.prlimit(daemon.process.pid, resource.RLIMIT_NOFILE, limits)
        until(lambda: daemon.status("p19")["state"] == "idle")
        assert daemon.log().count("p19: ") == 2, "one line for the fault, and one for the start"

    def leave_memory(daemon, spare):
        """Returns the limits that there were."""
        pid = daemon.process.pid
        used = int(Path(f"/proc/{pid}/statm").read_text().split()[0]) * resource.getpagesize()
        return resource.prlimit(pid, resource.RLIMIT_AS, (used + spare, resource.getrlimit(resource.RLIMIT_AS)[1]))

    def test_an_exception_of_no_panel_ends_the_daemon_in_order(glassd):
        daemon = refreshing_sign(glassd, 21)
        leave_memory(daemon, 1 << 20)
        with daemon.connect() as link:
            link.sendall(b" " * 70_000)  # for which it sets 3 MiB aside
            assert daemon.process.wait(60) == 1
        daemon.process = None
        assert "out of memory" in daemon.log() and is_complete(daemon)

    def test_a_source_that_finds_no_memory_fails_alone_and_starts_later(glassd, tmp_path):
        large = {**LCD, "source": {"type": "file", "size": "4096x2048", "path": tmp_path / "late/fb"}}
        daemon = refreshing_sign(glassd, 21, {"large": large})
        limits = leave_memory(daemon, 16 << 20)
        (tmp_path / "late").mkdir()
        until(lambda: "out of memory" in daemon.status("large").get("fault", ""))
        assert same(daemon.synced("sign"), noise(SIZE)) and is_complete(daemon)

        resource.prlimit(daemon.process.pid, resource.RLIMIT_AS, limits)
        until(lambda: daemon.status("large")["state"] == "idle")
