# SPDX-License-Identifier: MIT
"""Pictures for TFTs, and a finger on the rig's XPT2046."""

import os
import random
import select
import struct
from pathlib import Path

from PIL import Image

from colours import cut
from harness import until

BRIDGE = {"type": "spi", "device": "/dev/spidev0.0", "dc": 24, "reset": 25}
EVENT = struct.Struct("qqHHi")


def patches(size, seed, side=8):
    """Squares of random colours that a TFT can hold."""
    small = [-(-length // side) for length in size]
    picture = Image.frombytes("RGB", small, random.Random(seed).randbytes(3 * small[0] * small[1]))
    return cut(picture).resize([side * length for length in small], Image.NEAREST).crop((0, 0, *size))


class Finger:
    """It presses the glass of a Waveshare 3.5-inch board, whose readings fall along both axes."""

    def __init__(self, rig, select=1):
        self.rig = rig
        self.fd = None
        rig.request("wire_touch", target=select, irq=17)

    def listen(self, daemon, panel="p"):
        """A touch on glass that is still dark would not be passed on."""
        until(lambda: daemon.status(panel).get("touch") == f"glassd {panel}", 60, 0.1)
        until(lambda: not daemon.status(panel).get("source_problem"), 60, 0.1)
        daemon.request("sync", panel=panel)
        self.open(panel)

    def open(self, panel):
        def node():
            return [event for event in Path("/sys/class/input").glob("event*")
                    if (event / "device/name").read_text() == f"glassd {panel}\n"]

        self.close()
        (self.event,) = until(node, 60, 0.1)
        self.fd = os.open(f"/dev/input/{self.event.name}", os.O_RDONLY)
        self.state = {}

    def close(self):
        if self.fd:
            os.close(self.fd)
        self.fd = None

    def press(self, x, y):
        """The middle of that dot of the module in portrait."""
        self.rig.request("press", x=round(3880 - (x + 0.5) * 3612 / 320), y=round(3936 - (y + 0.5) * 3709 / 480))

    def lift(self):
        """Returns how many messages the chip has had."""
        return self.rig.request("lift")

    def report(self):
        """The next one: x, y, and whether the finger is down."""
        while True:
            assert select.select([self.fd], [], [], 60)[0], "no report came"
            _, _, kind, code, value = EVENT.unpack(os.read(self.fd, EVENT.size))
            if kind == 0:
                return tuple(self.state.get(key, 0) for key in ((3, 0), (3, 1), (1, 0x14a)))
            self.state[kind, code] = value

    def tap(self, x, y):
        self.press(x, y)
        *down, pressed = self.report()
        self.lift()
        assert pressed and self.report() == (*down, 0)
        return tuple(down)
