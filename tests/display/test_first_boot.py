# SPDX-License-Identifier: MIT
"""This needs the boot's own text console to be there, and leaves the guest without one."""

from pathlib import Path

import console
from bench import shell
from harness import until


def test_a_console_that_has_lost_every_framebuffer_is_taken(desk):
    """It then counts as bound, and to set its font would crash the kernel."""
    panel = desk.add(source={"console": True})
    desk.start()
    shell("modprobe bochs")
    until(lambda: console.shown_on() == str(desk.fb().resolve()))
    desk.daemon.stop()
    (device,) = Path("/sys/module/bochs/drivers").glob("*/0*")
    (device.parent / "unbind").write_text(device.name)
    until(lambda: not list(Path("/sys/class/graphics").glob("fb[0-9]*")))

    desk.start()
    console.write(console.CLEAR + "Back")
    console.await_text(panel, "Back")
