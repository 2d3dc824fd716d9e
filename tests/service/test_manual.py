# SPDX-License-Identifier: MIT
"""The commands of the README and the docs, run as they are printed."""

import contextlib
import json
import os
import re
import signal
import subprocess
from pathlib import Path

import pytest
from PIL import Image

from harness import ROOT, noise, same, xrgb
from machine import FRONT, SIGN, SIZE, await_picture, configure, draw, run, systemctl, until
from manual import blocks, documented

FB = Path("/dev/fb-front")
PANEL = {**FRONT, "source": {"type": "kernel"}}

DRAWING = [("README.md", "glassctl qr"), ("docs/epaper.md", "glassctl show"), ("docs/text.md", "--ink"),
           ("docs/text.md", "10x20"), ("docs/text.md", "while"), ("docs/text.md", "--no-wrap"),
           ("docs/framebuffer.md", "mpv"), ("docs/framebuffer.md", "weston"), ("docs/pictures.md", "glassctl show")]
SETTING_UP = [("docs/service.md", "doctor"), ("docs/service.md", "drm.conf"), ("docs/verification.md", "replay")]
# test_install.py runs the first two, and tests/e2e the third.
ELSEWHERE = [("docs/first-picture.md", "glassctl setup adafruit-pioled"),
             ("docs/first-picture.md", "glassd-status@front"), ("docs/first-picture.md", "--simulate --model")]
RECIPES = [("docs/recipes.md", words)
           for words in re.findall(r'recipe\("(.*?)"\)', (ROOT / "tests/e2e/test_recipes.py").read_text())]
# These compile, which would take hours here. make-package, test_prefix.py and test_demo.py come near.
BUILDING = re.compile(r"^(scripts/|cmake )")


@pytest.fixture(scope="module")
def home(glass, tmp_path_factory):
    """A folder with the files that the manual names, and a sudo that clears the environment."""
    folder = tmp_path_factory.mktemp("home")
    noise(SIZE, 60).save(folder / "photo.jpg")
    noise(SIZE, 64).save(folder / "dashboard.png")
    (folder / "frame.bgra").write_bytes(xrgb(noise(SIZE, 61)))
    frame = b"FRAME\n" + noise(SIZE, 62).tobytes()
    for name in "clip.mp4", "film.mp4":  # a player goes by the content
        (folder / name).write_bytes(b"YUV4MPEG2 W128 H64 F1:1 Cmono\n" + frame * 100)
    (folder / "sudo").write_text('#!/bin/sh\nexec env -i PATH="$PATH" "$@"\n')
    (folder / "sudo").chmod(0o755)
    configure(front=PANEL)
    systemctl("restart", "glassfb", "glassd")
    yield {"cwd": folder, "env": {**os.environ, "PATH": f"{folder}:{os.environ['PATH']}"}}
    systemctl("stop", "glassd", "glassfb")


def test_no_command_is_left_out():
    tested = [documented(*place)
              for place in (*DRAWING, *SETTING_UP, *ELSEWHERE, *RECIPES, ("docs/control.md", "socat"))]
    for page in ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("examples/*.md"):
        for block in blocks(page, "sh|console"):
            assert block in tested or BUILDING.match(block), (page, block)


@pytest.mark.parametrize("page, words", DRAWING)
def test_each_command_draws(glass, home, page, words):
    """One that would run for ever is ended once it has drawn."""
    lead = ""
    for command in re.split(r"(?<!\\)\n", documented(page, words).strip()):
        if re.match(r"\w+=|sudo mkdir", command):
            lead += command + "\n"
            continue
        before = draw(FB, 63)
        await_picture(glass.front, before)
        shell = subprocess.Popen(["bash", "-ec", lead + command], start_new_session=True, **home)
        try:
            until(lambda: shell.poll() or not same(glass.front.glass(), before), 120)
            assert not shell.poll(), command
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGTERM)
            shell.wait(60)
        until(lambda: run("pgrep", "-g", shell.pid, check=False).returncode)


def test_the_rule_for_a_desktop_moves_the_card_to_its_seat(home):
    rule = Path("/etc/udev/rules.d/72-panel.rules")
    rule.write_text(documented("docs/framebuffer.md", "ID_SEAT"))
    run("udevadm", "control", "--reload")
    systemctl("restart", "glassfb", "glassd")
    rule.unlink()
    assert "ID_SEAT=seat0\n" in run("udevadm", "info", Path("/dev/dri/by-name/front").resolve()).stdout


def test_the_commands_that_set_up_and_report(glass, home):
    configure(front={**FRONT, "trace": "/tmp/panel.trace"})
    for place in SETTING_UP:
        run("bash", "-ec", documented(*place), **home)
    assert same(Image.open(home["cwd"] / "expected.png"), glass.front.glass())
    for name in "config.json", "status.json":
        assert "front" in json.loads((home["cwd"] / name).read_text())["panels"]
    run("rm", "-r", "/etc/systemd/system/glassd.service.d")
    systemctl("daemon-reload")


def test_the_control_socket_answers_as_printed(home):
    configure(front=FRONT, sign=SIGN)
    systemctl("restart", "glassd")
    command, answer = documented("docs/control.md", "socat").splitlines()
    assert run("bash", "-ec", command.removeprefix("$ "), **home).stdout.strip() == answer
