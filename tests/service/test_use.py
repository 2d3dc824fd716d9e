# SPDX-License-Identifier: MIT
"""Drawing, permissions, reload, restart and stop."""

import mmap
from pathlib import Path

import pytest

from harness import noise, same, xrgb
from machine import (CONFIG, FRONT, FRONT_FB, MEMBER, METER, OUTSIDER, SIGN, SIGN_FB, SIZE,
                     await_picture, configure, draw, journal, mounts, pid, refusal,
                     run, status, systemctl, traces_of_a_run, unit, until)
from manual import documented

pytestmark = pytest.mark.usefixtures("service")


def test_a_member_of_video_draws_with_ffmpeg(glass):
    picture = noise(SIZE, 1)
    picture.save("/run/picture.pgm")
    run("ffmpeg", "-nostdin", "-v", "error", "-i", "/run/picture.pgm", "-pix_fmt", "bgra",
        "-f", "fbdev", FRONT_FB, **MEMBER)
    await_picture(glass.front, picture)
    assert glass.front.state()["remarks"] == []


def test_an_outsider_is_refused():
    for path, owner in (FRONT_FB, "root"), (Path("/run/glassd/control"), "glassd"):
        assert (path.owner(), path.group(), path.stat().st_mode & 0o777) == (owner, "video", 0o660)
    for access in f"if={FRONT_FB} of=/dev/null", f"if=/dev/zero of={FRONT_FB}":
        assert "Permission denied" in refusal("dd", *access.split(), "count=1", **OUTSIDER)
    assert "video" in refusal("glassctl", "status", **OUTSIDER)
    run("glassctl", "status", **MEMBER)


def test_a_member_of_video_replaces_a_file_source_in_its_home(glass, start):
    Path("/proc/sys/fs/protected_regular").write_text("2")  # as on Debian
    path = "/run/glassd-files/front"
    configure(front={**FRONT, "source": {"type": "file", "path": path}})
    systemctl("reload", "glassd")
    for seed, command in enumerate(['cat /run/frame >"$0"', 'cp /run/frame "$0.new" && mv -f "$0.new" "$0"',
                                    'cat /run/frame >"$0"'], 40):
        Path("/run/frame").write_bytes(xrgb(noise(SIZE, seed)))
        run("sh", "-ec", command, path, **MEMBER)
        await_picture(glass.front, noise(SIZE, seed))
    assert "Permission denied" in refusal("rm", "-f", path, **OUTSIDER)
    assert journal(start, "-p", "warning", "-q") == ""

    configure(front={**FRONT, "source": {"type": "file", "path": "/dev/shm/front"}})
    systemctl("reload", "glassd")
    warning = journal(start, "-p", "warning")
    assert "/dev/shm" in warning and "/run/glassd-files" in warning


def test_a_reload_touches_only_what_changed(glass):
    await_picture(glass.front, draw(FRONT_FB, 2))
    before = pid("glassd"), status()["front"]["refreshes"]

    configure(front=FRONT, meter=METER)
    systemctl("reload", "glassd")
    assert mounts() == ["/dev/fb-meter", str(FRONT_FB)] and not SIGN_FB.exists()
    await_picture(glass.meter, draw("/dev/fb-meter", 3))
    assert (pid("glassd"), status()["front"]["refreshes"]) == before

    configure(front=FRONT, meter={**METER, "invert": True})
    systemctl("reload", "glassd")
    await_picture(glass.meter, noise(SIZE, 3).point(lambda grey: 255 - grey))
    assert (pid("glassd"), status()["front"]["refreshes"]) == before


def test_a_reload_of_a_faulty_file_fails_and_changes_nothing(glass, start):
    before = pid("glassd"), pid("glassfb"), mounts()
    CONFIG.write_text("panels:\n  front:\n    model: gh12864-2\n")
    refusal("systemctl", "reload", "glassd")

    errors = journal(start, "-p", "err")
    assert f"{CONFIG}:3:" in errors and "gh12864-20" in errors
    assert (pid("glassd"), pid("glassfb"), mounts()) == before
    await_picture(glass.front, draw(FRONT_FB, 4))


def test_a_restart_keeps_mappings_and_spares_bistable_glass(glass):
    picture = draw(SIGN_FB, 5)
    run("glassctl", "sync", "sign")
    drives = glass.sign.state()["drives"]
    glassd, glassfb = pid("glassd"), pid("glassfb")

    with open(FRONT_FB, "r+b") as file, mmap.mmap(file.fileno(), 0) as memory:
        systemctl("restart", "glassd")
        assert pid("glassd") != glassd and pid("glassfb") == glassfb
        memory[:] = xrgb(noise(SIZE, 6))
        await_picture(glass.front, noise(SIZE, 6))

    run("glassctl", "sync", "sign")
    assert same(glass.sign.glass(), picture) and glass.sign.state()["drives"] == drives


def test_a_stop_finishes_the_refresh_and_leaves_no_mount(glass):
    configure(front={**FRONT, "on_exit": "clear"}, sign={**SIGN, "temperature": {"fixed": 5}})
    systemctl("reload", "glassd")
    await_picture(glass.front, draw(FRONT_FB, 7))
    picture = draw(SIGN_FB, 8)
    until(lambda: glass.sign.state()["high_voltage"])

    systemctl("stop", "glassd")
    assert same(glass.sign.glass(), picture) and not glass.sign.state()["high_voltage"]
    assert glass.front.glass().getextrema() == (0, 0)
    until(lambda: unit("glassfb", "ActiveState") == "inactive")
    assert unit("glassd", "Result") == unit("glassfb", "Result") == "success"
    assert traces_of_a_run() == []


def test_fbdev_needs_no_drop_in_and_drm_does(glass, graphics_card):
    # Below the console's cursor.
    bridge = {**FRONT, "crop": "128x64+0+100"}
    stride = int(Path("/sys/class/graphics/fb0/stride").read_text())

    def draw_on_the_card(seed):
        picture = noise(SIZE, seed)
        with open("/dev/fb0", "r+b") as card:
            card.seek(100 * stride)
            card.write(xrgb(picture.crop((0, 0, stride // 4, 64))))
        return picture

    configure(front={**bridge, "source": {"type": "fbdev", "sample": "300ms"}})
    systemctl("reload", "glassd")
    await_picture(glass.front, draw_on_the_card(9))

    configure(front={**bridge, "source": {"type": "drm", "sample": "300ms"}})
    systemctl("reload", "glassd")
    assert "drm.conf" in status()["front"]["source_problem"]

    run("sh", "-ec", documented("docs/service.md", "drm.conf").replace("sudo ", ""))
    try:
        await_picture(glass.front, draw_on_the_card(10))
    finally:
        Path("/etc/systemd/system/glassd.service.d/drm.conf").unlink()
        systemctl("daemon-reload")
        systemctl("stop", "glassd")
