# SPDX-License-Identifier: MIT
"""Clients that map the framebuffer.

In Linux 6.12 without systemd, to unplug a display that was ever mapped leaves a kernel thread spinning
until the machine stops (docs/framebuffer.md). So these share one display, and are the last of a boot.
"""

import contextlib
import mmap
import time

import pytest

from desk import Desk, leftovers
from harness import same, until, wakeups, xrgb


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    """At the end it is plugged in once more: the kernel's fault must not outlast a restart."""
    with contextlib.closing(Desk(tmp_path_factory.mktemp("mapping"))) as desk:
        desk.add(repair_interval="off")
        with desk.apart() as glassfb:
            desk.glassfb = lambda: glassfb.pid
            yield desk
        assert leftovers() == []
        desk.start()
        desk.awaits(desk.draw())


@pytest.fixture
def memory(desk):
    with open(desk.fb(), "r+b") as file, mmap.mmap(file.fileno(), 128 * 64 * 4) as memory:
        yield memory


def store(desk, memory):
    picture = desk.picture()
    memory[:] = xrgb(picture)
    return picture


def test_a_screen_and_then_one_dot(desk, memory):
    picture = store(desk, memory)
    desk.awaits(picture)
    picture.putpixel((127, 63), 255 - picture.getpixel((127, 63)))
    memory[-4:] = xrgb(picture)[-4:]
    desk.awaits(picture)


def test_sync_waits_for_what_the_kernel_holds_back(desk, memory):
    picture = store(desk, memory)
    desk.daemon.request("sync")
    assert same(desk.panels["p"].glass(), picture)


def test_nothing_wakes_while_a_mapping_is_held(desk, memory):
    programs = desk.daemon.process.pid, desk.glassfb()

    def sleeps_for(seconds):
        before = list(map(wakeups, programs))
        time.sleep(seconds)
        return list(map(wakeups, programs)) == before

    desk.awaits(store(desk, memory))
    until(lambda: sleeps_for(1))
    assert sleeps_for(3)
    desk.awaits(store(desk, memory))


def test_a_mapping_outlives_glassd(desk, memory):
    desk.daemon.stop()
    picture = store(desk, memory)
    desk.daemon.start()
    desk.awaits(picture)
    desk.awaits(store(desk, memory))


def test_fbi(desk):
    """With -T it would detach, so it gets its terminal as after a login."""
    picture = desk.saved()
    with desk.running("sh", "-c", 'exec fbi -d "$0" --noverbose picture.png <>/dev/tty1', desk.fb(),
                      TERM="linux"):
        desk.awaits(picture)
