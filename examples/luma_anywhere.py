#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""usage: luma_anywhere.py [PANEL]

A luma device that draws through glassd's control socket, and so works with any source.
"""

import json
import os
import socket
import sys
from typing import Any

from luma.core.device import dummy
from luma.core.render import canvas


def ask(**request: Any) -> Any:
    with socket.socket(socket.AF_UNIX) as link, link.makefile() as lines:
        link.settimeout(30)
        link.connect(os.environ.get("GLASSD_SOCKET", "/run/glassd/control"))
        link.sendall(json.dumps(request).encode() + b"\n")
        answer = json.loads(lines.readline())
    if not answer["ok"]:
        raise OSError(answer["error"])
    return answer


class glassd(dummy):  # type: ignore[misc]
    """Use it in place of ssd1306(i2c()), st7789(spi()) or the like."""

    def __init__(self, panel: str) -> None:
        facts = ask(command="status", panel=panel, sensors=False)["panels"][panel]
        super().__init__(width=facts["width"], height=facts["height"], mode="RGB" if facts.get("depth") else "1")
        self.panel = panel
        self.persist = True  # or else luma clears the panel at exit

    def display(self, image: Any) -> None:
        field, mode = ("rgb", "RGB") if self.mode == "RGB" else ("pixels", "L")
        ask(command="draw", panel=self.panel, width=image.width, height=image.height,
            **{field: image.convert(mode).tobytes().hex()})


if __name__ == "__main__":
    device = glassd(sys.argv[1] if len(sys.argv) > 1 else "front")
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, outline="white")
        draw.text((8, 8), "Hello from luma", fill="white")
