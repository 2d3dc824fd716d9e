# SPDX-License-Identifier: MIT
"""`type: kernel` within the units' limits, and with udev at work on its nodes."""

import contextlib
import ctypes
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import console
from harness import noise, xrgb
from machine import (FRONT, MEMBER, OUTSIDER, SIZE, await_picture, await_successor, capabilities,
                     configure, draw, journal, mapping_client, pid, refusal, run, status, systemctl,
                     traces_of_a_run, unit, until, warnings)

FB = Path("/dev/fb-front")
CARD = Path("/dev/dri/by-name/front")

pytestmark = pytest.mark.usefixtures("stopped")


def start_with(**source):
    configure(front={**FRONT, "source": {"type": "kernel", **source}})
    systemctl("start", "glassd")
    assert FB.is_char_device() and CARD.is_char_device()


def test_a_member_of_video_draws_and_glassfb_has_no_capability(glass, start):
    start_with()
    assert capabilities("glassfb") == capabilities("glassfb", "CapPrm") == set()
    assert console.shown_on() is None

    Path("/run/frame").write_bytes(xrgb(noise(SIZE, 50)))
    run("dd", "if=/run/frame", f"of={FB}", **MEMBER)
    await_picture(glass.front, noise(SIZE, 50))
    run("glassctl", "text", "front", "Hello", **MEMBER)
    picture = glass.front.glass()
    assert FB.read_bytes()[::4] == picture.tobytes() != noise(SIZE, 50).tobytes()

    # Its plain fill is a grey below the threshold.
    (connector,) = Path("/sys/class/drm").glob("*-USB-*")
    mode = connector.name.partition("-")[2] + ":128x64"
    with subprocess.Popen(["modetest", "-M", "gud", "-s", mode, "-F", "plain"],
                          stdin=subprocess.PIPE, **MEMBER):
        until(lambda: glass.front.glass().getextrema() == (0, 0))
    await_picture(glass.front, picture)

    (brightness,) = Path("/sys/class/backlight").glob("*/brightness")
    run("sh", "-ec", f"echo 50 >{brightness}", **MEMBER)
    for node in FB, CARD:
        assert "Permission denied" in refusal("dd", f"if={node}", "count=0", **OUTSIDER)
    assert warnings(start) == []

    systemctl("stop", "glassd", "glassfb")
    assert traces_of_a_run() == [] and list(Path("/sys/class/drm").glob("*-USB-*")) == []


def test_udev_keeps_the_rights_and_keeps_desktops_away():
    start_with(owner="nobody", group="video", mode="0640")
    for _ in range(2):
        run("udevadm", "settle")
        for node in FB, CARD:
            assert (node.owner(), node.group(), node.stat().st_mode & 0o777) == ("nobody", "video", 0o640)
            facts = dict(line.split("=", 1) for line in
                         run("udevadm", "info", "-q", "property", node.resolve()).stdout.splitlines())
            assert facts["ID_SEAT"] != "seat0" and "master-of-seat" not in facts["CURRENT_TAGS"]
        run("udevadm", "trigger", "--action=add", "--subsystem-match=drm", "--subsystem-match=graphics")
    assert capabilities("glassfb") == {"CHOWN", "DAC_OVERRIDE"}  # since its group may not write


def test_a_restart_and_a_kill(glass):
    start_with()
    with open(FB, "wb", buffering=0) as held:
        systemctl("restart", "glassd")
        held.write(xrgb(noise(SIZE, 51)))
        await_picture(glass.front, noise(SIZE, 51))

    glassfb = pid("glassfb")
    os.kill(glassfb, signal.SIGKILL)
    await_successor("glassfb", glassfb)
    until(lambda: FB.read_bytes()[::4] == noise(SIZE, 51).tobytes())
    assert status()["front"]["source"]["card"] == str(CARD.resolve())
    await_picture(glass.front, draw(FB, 52))


# Asks glassfb for the display's pixels, and then to draw a dot.
ON_THE_SOCKET = """
import os, socket, struct
link = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
link.connect("/run/glassfb/events")
link.recv(99)
link.send(b"W/dev/fb-front")
if link.recv(999).startswith(b"d"):
    print("read")
    dot = os.memfd_create("dot")
    os.write(dot, b"\\xff" * 4)
    socket.send_fds(link, [b"p" + struct.pack("5i", 0, 0, 1, 1, 0)], [dot])
    while (answer := link.recv(99)) == b"c":
        pass
    print("write" * answer.startswith(b"d"))
"""


def test_the_mode_binds_glassfb_s_socket_too(glass):
    start_with()
    for mode, allowed in ("0660", ["read", "write"]), ("0640", ["read"]), ("0600", []):
        configure(front={**FRONT, "source": {"type": "kernel", "mode": mode}})
        systemctl("reload", "glassd")
        assert run(sys.executable, "-Sc", ON_THE_SOCKET, **MEMBER).stdout.split() == allowed
    systemctl("restart", "glassd")
    await_picture(glass.front, draw(FB, 53))


def kill_glassfb():
    glassfb = pid("glassfb")
    os.kill(glassfb, signal.SIGKILL)
    await_successor("glassfb", glassfb)


def plug_another_size():
    configure(front={**FRONT, "fit": "none", "source": {"type": "kernel", "size": "128x72"}})
    systemctl("reload", "glassd")


def upgrade_and_stop():
    run("dpkg", "--install", "--force-confold", os.environ["GLASSD_DEB"], timeout=300)
    systemctl("daemon-reexec")
    systemctl("stop", "glassd", "glassfb")


def test_nothing_spins_when_a_mapped_display_goes():
    start_with()
    for unplug in (lambda: systemctl("restart", "glassfb", "glassd"), kill_glassfb, plug_another_size,
                   upgrade_and_stop):
        with mapping_client(FB):
            unplug()


def link_thread(glassfb):
    """It alone has descriptors of its own."""
    return int(min(Path(f"/proc/{glassfb}/task").iterdir(), key=lambda task: len(os.listdir(task / "fd"))).name)


def test_a_wedged_link_trips_the_watchdog_and_frees_the_console(glass, start):
    # The shipped time would only make this test longer.
    assert "WatchdogSec=15s" in systemctl("cat", "glassfb")
    shorter = Path("/run/systemd/system/glassfb.service.d/watchdog.conf")
    shorter.parent.mkdir()
    shorter.write_text("[Service]\nWatchdogSec=6s\n")
    systemctl("daemon-reload")
    start_with(console=True)
    shorter.unlink()
    glassfb = pid("glassfb")
    for _ in range(3):
        fed = unit("glassfb", "WatchdogTimestampMonotonic")
        until(lambda: unit("glassfb", "WatchdogTimestampMonotonic") != fed)
    assert pid("glassfb") == glassfb

    thread, attach, any_thread = link_thread(glassfb), 0x4206, 0x40000000  # PTRACE_SEIZE, __WALL
    for request in attach, attach + 1:  # and PTRACE_INTERRUPT
        assert ctypes.CDLL(None).ptrace(request, thread, None, None) == 0
    os.waitpid(thread, any_thread)
    with subprocess.Popen(["sh", "-c", "echo Frozen >/dev/tty1"]):
        until(lambda: os.waitpid(thread, any_thread | os.WNOHANG)[0])
    systemctl("daemon-reload")
    await_successor("glassfb", glassfb)
    assert "Watchdog timeout" in journal(start)
    console.write(console.CLEAR + "Again")
    console.await_text(glass.front, "Again")


@contextlib.contextmanager
def udev_at_work(script):
    """As at a boot, it has events in hand: until the script ends, or this does."""
    rule, job, over = Path("/run/udev/rules.d/99-slow.rules"), Path("/run/slow"), Path("/run/slow.over")
    rule.parent.mkdir(exist_ok=True)
    rule.write_text(f'ACTION=="change", KERNEL=="null", RUN+="/bin/sh {job}"\n')
    job.write_text(f"await() {{ until [ -e $1 -o -e {over} ]; do sleep 0.3; done; }}\n{script}\n")
    run("udevadm", "control", "--reload")
    run("udevadm", "trigger", "/dev/null")
    try:
        until(Path("/run/udev/queue").exists)
        yield
    finally:
        over.touch()
        run("udevadm", "settle")
        for path in rule, job, over:
            path.unlink()


def graphics_device():
    return next(device for device in Path("/sys/bus/pci/devices").iterdir()
                if (device / "class").read_text().startswith("0x03"))


def unload_its_driver():
    run("udevadm", "settle")
    (graphics_device() / "driver/unbind").write_text(graphics_device().name)
    run("modprobe", "-r", "bochs")


def test_a_headless_host_does_not_wait_for_udev(start):
    (graphics_device() / "remove").write_text("1")
    try:
        with udev_at_work("await /never"):
            start_with()
    finally:
        Path("/sys/bus/pci/rescan").write_text("1")
        unload_its_driver()
    assert "has no card" not in journal(start)


def test_the_wait_for_the_main_card_has_a_bound(start):
    with udev_at_work("await /never"):
        start_with()
    assert "has no card after 10 s" in journal(start)


def test_the_panel_comes_after_the_main_card():
    assert not list(graphics_device().glob("drm/card*"))
    with udev_at_work("await /run/glassfb/events.lock; sleep 3; /sbin/modprobe bochs"):
        start_with()
    (main,) = graphics_device().glob("drm/card*")
    assert int(main.name[4:]) < int(CARD.resolve().name[4:])
    unload_its_driver()
