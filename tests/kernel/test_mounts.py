# SPDX-License-Identifier: MIT
"""File systems that come, go and turn read-only under the daemon."""

import subprocess

import pytest

from harness import Daemon, noise, xrgb

SIZE = (128, 64)
SIGN = {"model": "dec128064a", "source": {"type": "file"}, "temperature": {"fixed": 21}}


def mount(*arguments):
    subprocess.run(["mount", *map(str, arguments)], check=True, timeout=60)


def unmount(*arguments):
    subprocess.run(["umount", *arguments], check=True, timeout=60)


@pytest.fixture
def daemon(tmp_path):
    made = Daemon(tmp_path, {"p": SIGN})
    yield made
    made.close()


def refreshes_for(daemon, seed):
    daemon.draw("p", noise(SIZE, seed))
    daemon.synced("p")
    return daemon.status("p")["refreshes"]


def test_a_file_source_follows_a_mount_over_its_folder(daemon, tmp_path):
    for seed, name in enumerate(["under", "over"]):
        (tmp_path / name).mkdir()
        (tmp_path / name / "fb").write_bytes(xrgb(noise(SIZE, seed)))
    daemon.configure({"p": {"model": "gh12864-20", "source": {"type": "file", "path": tmp_path / "under/fb"}}})
    daemon.start().awaits("p", noise(SIZE, 0))
    mount("--bind", tmp_path / "over", tmp_path / "under")
    daemon.awaits("p", noise(SIZE, 1))
    unmount("--lazy", tmp_path / "under")
    daemon.awaits("p", noise(SIZE, 0))


def test_a_disk_that_turns_read_only(daemon, tmp_path):
    state = tmp_path / "state"
    state.mkdir()
    mount("-t", "tmpfs", "disk", state)
    refreshes_for(daemon.start(), 1)
    mount("-o", "remount,ro", state)
    refreshes_for(daemon, 2)
    daemon.stop()
    mount("-o", "remount,rw", state)
    daemon.fb("p").unlink()
    assert refreshes_for(daemon.start(), 1) == 1


def test_a_root_on_an_overlay(daemon, tmp_path):
    """Each boot finds the record that was there before the overlay was turned on."""
    state = tmp_path / "state"
    refreshes_for(daemon.start(), 1)
    daemon.stop()
    for boot, seed in enumerate([2, 1]):
        memory = tmp_path / f"boot{boot}"
        memory.mkdir()
        mount("-t", "tmpfs", "memory", memory)
        upper, work = memory / "upper", memory / "work"
        upper.mkdir()
        work.mkdir()
        mount("-t", "overlay", "-o", f"lowerdir={state},upperdir={upper},workdir={work}", "overlay", state)
        daemon.fb("p").unlink()
        assert refreshes_for(daemon.start(), seed) == 1
        daemon.stop()
        unmount(state)
