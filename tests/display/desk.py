# SPDX-License-Identifier: MIT
"""Panels with kernel sources on the rig, the programs that draw on them, and the kernel's view."""

import contextlib
import os
import signal
import subprocess
import time
from pathlib import Path

from PIL import Image

from bench import I2C, SPI, Bench
from harness import BIN, Daemon, noise, until, xrgb
from manual import documented

SIZE = (128, 64)
OLED = {"model": "ssd1306-128x64", "bus": {**I2C, "address": 0x3c}}
HUB = Path("/sys/devices/platform/vhci_hcd.0")

# What the kernel says of a transfer that begins just as the display goes. A killed glassfb cannot
# choose its moment, and may also leave a control transfer to time out.
OF_AN_UNPLUG = ("enqueue for inactive port",)
OF_A_KILL = (*OF_AN_UNPLUG, "sendmsg failed", "Failed to flush framebuffer: error=-110")


def kernel_complaints(excused=()):
    """What the kernel has logged as a warning or worse since the last call."""
    log = subprocess.check_output(["dmesg", "--read-clear", "--notime", "--level",
                                   "emerg,alert,crit,err,warn"], text=True, timeout=60)
    return [line for line in log.splitlines() if not any(words in line for words in excused)]


def ports(free):
    """The numbers of vhci-hcd's high-speed ports that are free, or that are not."""
    rows = [row.split() for status in HUB.glob("status*") for row in status.read_text().splitlines()]
    return [int(row[1]) for row in rows if row[0] == "hs" and (row[2] == "004") == free]


def leftovers():
    return ports(free=False) + [*Path("/dev").glob("fb-*"), *Path("/dev/dri").glob("by-name/*"),
                                *Path("/sys/class/drm").glob("*-USB-*")]


def framebuffer(path, size=SIZE):
    return Image.frombytes("RGB", size, Path(path).read_bytes(), "raw", "BGRX")


def holds(condition, seconds=1):
    """For what must not happen, which no event tells."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        assert condition()
        time.sleep(0.1)


class Desk(Bench):
    def add(self, name="p", model="gh12864-20", bus=SPI, source=None, **settings):
        return super().add(name, model, bus, source={"type": "kernel", **(source or {})}, **settings)

    def reload(self):
        self.daemon.configure(self.settings)
        self.daemon.request("reload")

    def fb(self, name="p"):
        return Path(self.settings[name]["source"].get("path", f"/dev/fb-{name}"))

    def card(self, name="p"):
        return Path("/dev/dri/by-name", name)

    def connector(self, name="p"):
        return next(Path("/sys/class/drm").glob(self.card(name).resolve().name + "-*"))

    def glassfb(self):
        (child,) = self.daemon.children()
        return child

    def kill_glassfb(self):
        """Returns when its successor serves."""
        served = self.daemon.log().count("glassfb: serving")
        os.kill(self.glassfb(), signal.SIGKILL)
        until(lambda: self.daemon.log().count("glassfb: serving") > served, 60, pause=0.2)
        assert kernel_complaints(OF_A_KILL) == []

    def picture(self, size=SIZE):
        return noise(size, next(self.seeds))

    def saved(self, name="picture.png"):
        picture = self.picture()
        picture.convert("RGB").save(self.folder / name)
        return picture

    def draw(self, name="p", size=SIZE):
        picture = self.picture(size)
        self.fb(name).write_bytes(xrgb(picture))
        return picture

    def awaits(self, picture, name="p"):
        """Polls slowly, since under emulation each look takes time from what is awaited."""
        until(lambda: self.shows(name, picture), 60, pause=0.1)

    def awaits_blank(self, name="p"):
        until(lambda: len(self.panels[name].glass().getcolors()) == 1, pause=0.1)

    @contextlib.contextmanager
    def running(self, *command, **environment):
        """A client, with all that it starts."""
        client = subprocess.Popen(list(map(str, command)), stdin=subprocess.PIPE, cwd=self.folder,
                                  env={**os.environ, **environment}, start_new_session=True)
        try:
            yield client
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(client.pid, signal.SIGTERM)
            client.communicate(timeout=60)

    @contextlib.contextmanager
    def glassfb_alone(self):
        self.daemon = Daemon(self.folder, self.settings, flags=())
        with self.running(BIN / "glassfb", "-c", self.daemon.config) as glassfb:
            until(lambda: self.fb().exists() and self.card().exists())
            yield glassfb

    @contextlib.contextmanager
    def apart(self):
        """Starts glassfb by itself and then glassd, as systemd does."""
        with self.glassfb_alone() as glassfb:
            self.daemon.start()
            yield glassfb
            self.daemon.stop()

    def weston(self, card, background, *more):
        """Its desktop is nothing but a picture, which is tiled."""
        (self.folder / "weston.ini").write_text(
            "[core]\nrequire-input=false\n[input-method]\npath=\n"
            "[shell]\npanel-position=none\nstartup-animation=none\n"
            f"background-image={self.folder / background}\nbackground-type=tile\n")
        # Weston 10 opens a terminal itself, and later ones leave that to libseat.
        usage = subprocess.run(["weston", "--help"], capture_output=True, text=True, timeout=60).stdout
        return self.running("weston", "--backend=drm-backend.so", "--use-pixman", f"--drm-device={card.resolve().name}",
                            "-c", self.folder / "weston.ini", *["--tty=1"] * ("--tty" in usage), *more,
                            XDG_RUNTIME_DIR=str(self.folder), LIBSEAT_BACKEND="noop")

    @contextlib.contextmanager
    def xorg(self, name="p"):
        """The server as the manual sets it up. GLX and glamor would only make it slow to start."""
        device = documented("docs/framebuffer.md", "kmsdev").replace("by-name/front", f"by-name/{name}")
        device = device.replace("EndSection", '    Option "AccelMethod" "none"\nEndSection')
        (self.folder / "xorg.conf").write_text(device + """
            Section "ServerFlags"
                Option "AutoAddGPU" "off"
            EndSection
            Section "Module"
                Disable "glx"
            EndSection
        """)
        with self.running("Xorg", ":1", "-config", self.folder / "xorg.conf", "-noreset", "-nocursor",
                          "-nolisten", "tcp") as server:
            until(lambda: server.poll() is not None or Path("/tmp/.X11-unix/X1").exists(), 60, 0.1)
            yield ":1"
