# SPDX-License-Identifier: MIT
"""The commands of docs/recipes.md, as they are printed. ssh, the broker and the buttons are stand-ins."""

import os
import signal
import socket
import subprocess
from contextlib import contextmanager

import pytest
from PIL import Image

from harness import BIN, ROOT, noise, same, until
from manual import documented

FILE = {"type": "file"}
OLED = {"model": "ssd1306-128x64", "source": FILE}
PATIENT = {"gather": "1h"}  # however slow this host is


def recipe(words):
    return documented("docs/recipes.md", words)


def environment(daemon):
    return {**os.environ, "PATH": f"{daemon.folder}:{BIN}:{os.environ['PATH']}", "HOME": str(daemon.folder),
            "GLASSD_SOCKET": str(daemon.socket), "PYTHONDONTWRITEBYTECODE": "1"}


def shell(daemon, script, folder=ROOT / "examples"):
    done = subprocess.run(["sh", "-ec", script], cwd=folder, env=environment(daemon), capture_output=True, text=True,
                          stdin=subprocess.DEVNULL, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@contextmanager
def running(daemon, script):
    with subprocess.Popen(["sh", "-c", script], cwd=ROOT / "examples", env=environment(daemon), bufsize=0,
                          stdin=subprocess.PIPE, start_new_session=True) as program:
        try:
            yield program
        finally:
            os.killpg(program.pid, signal.SIGKILL)


def stand_in(daemon, name, line):
    (daemon.folder / name).write_text(f"#!/bin/sh\n{line}\n")
    (daemon.folder / name).chmod(0o755)


def has_ink(glass, box):
    return glass.crop(box).getextrema() == (0, 255)


def test_two_areas_and_an_alert(glassd):
    daemon = glassd({"front": OLED})
    shell(daemon, recipe("64x32+64+0"))
    glass = daemon.synced("front")
    assert has_ink(glass, (0, 0, 64, 32)) and has_ink(glass, (64, 0, 128, 32)) and glass.getbbox()[3] <= 32
    shell(daemon, recipe("Door open").replace("10s", "1h"))
    assert daemon.glass("front").getpixel((0, 63)) == 255
    shell(daemon, "glassctl clear --for 0")
    assert same(daemon.glass("front"), glass)


def test_the_dashboard(glassd, tmp_path):
    daemon = glassd({"front": {"model": "waveshare-7in5-v2", "source": FILE, "refresh": PATIENT}})
    (tmp_path / "weather").write_text("-3 Light snow\n")
    (tmp_path / "calendar").write_text("2001-01-01 Long ago\n2090-03-14 Dentist\n")
    shell(daemon, " & ".join(recipe("dashboard/weather.sh front").splitlines()) + " & wait")
    glass = daemon.synced("front")
    assert daemon.status("front")["refreshes"] == 1
    boxes = (0, 0, 480, 170), (0, 170, 480, 230), (480, 0, 800, 170), (480, 170, 800, 230), (0, 260, 800, 295)
    assert all(has_ink(glass, box) for box in boxes) and not has_ink(glass, (0, 295, 800, 480))

    (tmp_path / "weather").write_text("12 Sun\n")
    shell(daemon, "dashboard/weather.sh")
    later = daemon.synced("front")
    assert not same(later, glass)
    later.paste(glass.crop((480, 0, 800, 230)), (480, 0))
    assert same(later, glass)


def test_the_label(glassd, tmp_path):
    daemon = glassd({"front": {"model": "waveshare-2in13-v4", "rotate": 90, "source": FILE, "refresh": PATIENT}})
    shell(daemon, recipe("label.sh"))
    assert daemon.status("front")["refreshes"] == 1
    daemon.ctl("snapshot", "--upright", "--scale", 2, tmp_path / "label.png")
    read = subprocess.run(["zbarimg", "-q", "--nodbus", "--raw", tmp_path / "label.png"], capture_output=True, timeout=60)
    assert read.stdout == b"https://example.org/rye\n"
    glass = daemon.glass("front").rotate(90, expand=True)
    assert has_ink(glass, (122, 0, 250, 56)) and has_ink(glass, (122, 56, 250, 122))


def test_ssh(glassd, tmp_path):
    daemon = glassd({"front": OLED})
    stand_in(daemon, "ssh", 'shift; cat | sh -c "$*" | cat')
    noise((128, 64)).save(tmp_path / "photo.jpg", "png")
    shell(daemon, recipe("ssh pi@sign"), tmp_path)
    assert same(Image.open(tmp_path / "glass.png"), noise((128, 64)))


def test_mqtt(glassd, tmp_path):
    def packet():
        kind, length = link.recv(2, socket.MSG_WAITALL)
        return kind >> 4, link.recv(length, socket.MSG_WAITALL)

    daemon = glassd({"front": OLED})
    daemon.ctl("text", "--", "front", "--Closed")
    wanted = daemon.glass("front")
    daemon.ctl("clear")
    with socket.socket(socket.AF_UNIX) as broker:
        broker.settimeout(60)
        broker.bind(str(tmp_path / "broker"))
        broker.listen()
        with running(daemon, recipe("mosquitto_sub -h").replace("-h broker", f"--unix {tmp_path}/broker")), \
                broker.accept()[0] as link:
            link.settimeout(60)
            assert packet()[0] == 1  # MQTT 3.1.1: CONNECT, and then SUBSCRIBE
            link.sendall(b"\x20\x02\0\0")
            kind, body = packet()
            assert kind == 8
            link.sendall(b"\x90\x03" + body[:2] + b"\0")
            for message in b"Open", b"-", b"--Closed":
                link.sendall(bytes([0x30, len(body) - 3 + len(message)]) + body[2:-1] + message)
            until(lambda: same(daemon.glass("front"), wanted), timeout=60)


def test_the_menu(glassd):
    def look_of(words, *options):
        daemon.ctl("text", "front", words, *options)
        return daemon.glass("front")

    daemon = glassd({"front": OLED})
    menu = "--no-wrap", "--font", "monospace", "--align", "left"
    answer = look_of("pi")
    second = look_of("  Name\n> Load\n  Disk", *menu)
    first = look_of("> Name\n  Load\n  Disk", *menu)
    stand_in(daemon, "gpiomon", "exec cat")
    stand_in(daemon, "uname", "echo pi")
    with running(daemon, recipe("gpiomon --chip")) as buttons:
        for pins, wanted in (b"5\n", second), (b"5\n5\n6\n", answer), (b"", first):
            buttons.stdin.write(pins)
            until(lambda: same(daemon.glass("front"), wanted), timeout=60)


def test_the_photo_frame(glassd, tmp_path):
    daemon = glassd({"front": OLED | {"margin": 4}})
    (tmp_path / "Pictures").mkdir()
    (tmp_path / "Pictures/1 broken.png").write_text("no picture")
    for seed in 0, 2:
        noise((120, 56), seed).save(tmp_path / f"Pictures/{seed} photo.png")
    stand_in(daemon, "sleep", "read -r _")
    with running(daemon, recipe("photo_frame.sh ~")) as clock:
        for seed in 0, 2, 0:
            until(lambda: same(daemon.glass("front").crop((4, 4, 124, 60)), noise((120, 56), seed)), timeout=60)
            clock.stdin.write(b"an hour\n")


@pytest.mark.parametrize("source", [FILE, FILE | {"size": "320x200"}, {"type": "fbdev", "path": "/nonexistent/fb"}])
def test_luma(glassd, tmp_path, source):
    daemon = glassd({"front": OLED | {"source": source}})
    shell(daemon, "./luma_anywhere.py")
    glass = daemon.synced("front")
    assert glass.getbbox() == (0, 0, 128, 64) and has_ink(glass, (8, 8, 100, 20))

    noise((128, 64)).convert("1").save(tmp_path / "noise.png")
    (tmp_path / "mine.py").write_text(recipe("from luma_anywhere") + "from PIL import Image\n"
                                      f"device.display(Image.open('{tmp_path}/noise.png'))\n")
    shell(daemon, f"PYTHONPATH=. /usr/bin/python3 {tmp_path}/mine.py")
    assert same(daemon.synced("front"), noise((128, 64)))


def test_monitoring(glassd, tmp_path):
    daemon = glassd({"front": OLED})
    daemon.ctl("clear")
    assert shell(daemon, recipe("--check --max-age")) == "OK: front is well\n"
    shell(daemon, recipe("--prometheus").replace("/var/lib/prometheus/node-exporter", str(tmp_path)))
    assert 'glassd_panel_health{panel="front"} 0\n' in (tmp_path / "glassd.prom").read_text()
