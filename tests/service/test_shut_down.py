# SPDX-License-Identifier: MIT
"""Leaves the machine as test_next_boot.py expects it."""

import mmap
import time

from harness import noise, same, xrgb
from manual import documented
from machine import (FRONT, LABEL, LABEL_FB, LOGO, LOGO_UNIT, MAPPER, SHUT_DOWN_AT, SIGN, SIGN_FB,
                     SIZE, await_picture, configure, run, systemctl, until)


def test_the_documented_unit_draws(glass):
    configure(front=FRONT, sign=SIGN, label=LABEL)
    systemctl("restart", "glassd")
    noise(SIZE, 30).save(LOGO)
    LOGO_UNIT.write_text(documented("docs/service.md", "[Install]"))
    systemctl("enable", "--now", "logo")
    await_picture(glass.front, noise(SIZE, 30))


def test_mapped_pictures_are_stored(glass):
    for name, path, seed in ("sign", SIGN_FB, 31), ("label", LABEL_FB, 32):
        with open(path, "r+b") as file, mmap.mmap(file.fileno(), 128 * 64 * 4) as memory:
            memory[:] = xrgb(noise(SIZE, seed))
            run("glassctl", "sync", name)
        assert same(getattr(glass, name).glass(), noise(SIZE, seed))


def test_a_client_outlasts_its_display_into_the_shutdown():
    """If it made the last close of a mapped framebuffer, systemd would wait 9 minutes for it."""
    run("systemd-run", "--unit=mapper", "--property=StandardOutput=file:/run/mapper", *MAPPER, LABEL_FB)
    until(lambda: run("cat", "/run/mapper", check=False).stdout == "mapped\n")
    systemctl("restart", "glassfb", "glassd")
    SHUT_DOWN_AT.write_text(str(time.time()))
