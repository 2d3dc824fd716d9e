# SPDX-License-Identifier: MIT
"""The fbdev bridge, on the kernel's vfb."""

import fcntl
import struct
from pathlib import Path

import pytest
from PIL import Image, ImageChops

import fbdev
from bench import SECOND_SPI, SPI, shell
from harness import noise, until

FBIOGET_VSCREENINFO, FBIOPAN_DISPLAY, FBIOPUT_CON2FBMAP = 0x4600, 0x4606, 0x4610
FB_VMODE_YWRAP = 256
NAME = "Virtual FB"

# Light and dark only while red and blue are told apart.
ORANGE, AZURE = (255, 128, 0), (0, 128, 255)


class Vfb:
    def __init__(self):
        shell("modprobe vfb vfb_enable=1")
        self.sysfs = next(path.parent for path in Path("/sys/class/graphics").glob("fb*/name")
                          if NAME in path.read_text())
        self.path = f"/dev/{self.sysfs.name}"
        self.show_console(False)

    def show_console(self, shown):
        for console in Path("/sys/class/vtconsole").iterdir():
            if "frame buffer" in (console / "name").read_text():
                (console / "bind").write_text(str(int(shown)))

    def take_console(self):
        """From the KMS card, if an earlier test loaded that."""
        self.show_console(True)
        with open(self.path, "rb") as device:
            fcntl.ioctl(device, FBIOPUT_CON2FBMAP, struct.pack("2I", 1, int(self.sysfs.name[2:])))

    def set_mode(self, size, virtual=None, bits=32, flags=""):
        self.pan(0, 0)
        geometry = " ".join(map(str, (*size, *(virtual or size), bits)))
        shell(f"fbset -fb {self.path} -g {geometry} {flags}")

    def var(self):
        with open(self.path, "rb") as device:
            return list(struct.unpack("40I", fcntl.ioctl(device, FBIOGET_VSCREENINFO, bytes(160))))

    def pan(self, x, y, vmode=0):
        var = self.var()
        var[4], var[5], var[33] = x, y, vmode
        with open(self.path, "rb") as device:
            fcntl.ioctl(device, FBIOPAN_DISPLAY, struct.pack("40I", *var))

    def draw(self, picture):
        """A picture of the virtual size, in whatever format the driver says that it has."""
        var = self.var()
        bits, channels = var[6], (var[8:10], var[11:13], var[14:16])
        if bits == 1:
            pixels = picture.convert("1").tobytes("raw", "1;IR")  # MONO01, from the low bit
        elif bits == 8:
            pixels = picture.point(lambda v: 15 if v else 1).tobytes()  # white and blue
        else:
            codes = [sum(v >> 8 - length << offset for v, (offset, length) in zip(colour, channels))
                     .to_bytes(bits // 8, "little") for colour in (AZURE, ORANGE)]
            pixels = b"".join([codes[v & 1] for v in picture.tobytes()])

        row, stride = len(pixels) // picture.height, int((self.sysfs / "stride").read_text())
        with open(self.path, "r+b") as device:
            device.write(b"".join(pixels[i:i + row].ljust(stride) for i in range(0, len(pixels), row)))
        return picture


@pytest.fixture
def vfb():
    return Vfb()


def test_the_kernel_console(bench, vfb):
    vfb.set_mode((128, 64))
    vfb.take_console()
    bench.add("p", "gh12864-20", SPI, source={"type": "fbdev", "path": vfb.path})
    bench.start()

    seen = set()
    for text in "Hello,\r\nglass", "1\r\n2\r\n3\r\n4\r\n5\r\nscrolled":
        Path("/dev/tty1").write_text("\033[?25l\033[2J\033[H" + text)
        var = vfb.var()
        assert var[:4] == [128, 64, 128, 64]
        with open(vfb.path, "rb") as device:
            screen = Image.frombytes("RGBX", (128, 64), device.read(128 * 64 * 4))
        picture = screen.getchannel("G").point(lambda v: 255 * (v > 127))
        assert 100 < picture.histogram()[255] < 2000 and picture.tobytes() not in seen
        seen.add(picture.tobytes())
        bench.await_picture("p", picture)


def test_formats_and_strides_by_name(bench, vfb):
    bench.add("p", "gh12864-20", SPI, source={"type": "fbdev", "name": NAME})
    bench.start()
    for seed, (bits, flags) in enumerate([(32, ""), (24, ""), (16, "-rgba 5,6,5,0"),
                                          (16, "-rgba 5,5,5,1"), (8, ""), (1, "")]):
        print(bits, flags)
        vfb.set_mode((128, 64), (139, 64), bits, flags)
        bench.await_picture("p", vfb.draw(noise((139, 64), seed)).crop((0, 0, 128, 64)))


def test_a_palette_keeps_its_colours_on_a_tft(bench, vfb):
    vfb.set_mode((80, 160), bits=8)
    bench.add("p", "st7735s-80x160", SPI, source={"type": "fbdev", "path": vfb.path})
    bench.start()
    with open(vfb.path, "r+b", buffering=0) as device:
        device.write(bytes([0, 1] * 40 * 160))
        for colours in [(255, 130, 0), (0, 130, 255)], [(0, 255, 0), (255, 0, 255)]:
            fbdev.put_colours(device, colours)
            bench.await_picture("p", Image.frombytes("RGB", (80, 160), bytes(colours[0] + colours[1]) * 40 * 160))
        fbdev.put_colours(device, [(0, 0, 0), (0, 0, 170)])  # the console's


def test_panning_and_a_change_of_mode(bench, vfb):
    vfb.set_mode((128, 64), (160, 128))
    memory = vfb.draw(noise((160, 128)))
    bench.add("p", "gh12864-20", SPI, source={"type": "fbdev", "path": vfb.path})
    bench.start()
    for x, y in (0, 0), (0, 64), (19, 7):
        vfb.pan(x, y)
        bench.await_picture("p", memory.crop((x, y, x + 128, y + 64)))

    vfb.pan(0, 100, FB_VMODE_YWRAP)
    bench.await_picture("p", ImageChops.offset(memory, 0, -100).crop((0, 0, 128, 64)))

    # Large enough to be mapped instead of read.
    picture = noise((128, 64), 1)
    vfb.set_mode((640, 320))
    with open(vfb.path, "r+b") as device:
        device.write(picture.resize((640, 320), Image.NEAREST).convert("RGBA").tobytes())
    bench.await_picture("p", picture)


def test_two_panels_show_parts_of_one_framebuffer(bench, vfb):
    vfb.set_mode((256, 64))
    picture = vfb.draw(noise((256, 64)))
    for name, bus, x in ("left", SPI, 0), ("right", SECOND_SPI, 128):
        bench.add(name, "gh12864-20", bus, source={"type": "fbdev", "name": NAME},
                  crop={"x": x, "y": 0, "width": 128, "height": 64})
    bench.start()
    bench.await_picture("left", picture.crop((0, 0, 128, 64)))
    bench.await_picture("right", picture.crop((128, 0, 256, 64)))


def test_a_framebuffer_that_comes_late(bench, vfb):
    shell("rmmod vfb")
    bench.add("p", "gh12864-20", SPI, source={"type": "fbdev", "name": NAME})
    bench.start()
    bench.await_status("p", "source_problem", f"no framebuffer is called '{NAME}'")
    vfb = Vfb()
    vfb.set_mode((128, 64))
    bench.await_picture("p", vfb.draw(noise((128, 64))))
    until(lambda: not bench.daemon.status("p").get("source_problem"))


def test_a_name_outlasts_a_change_of_number(bench, vfb):
    bench.add("p", "gh12864-20", SPI, source={"type": "fbdev", "name": NAME})
    paths = []
    for seed, first in enumerate(["bochs", "vfb vfb_enable=1"]):
        shell(f"modprobe -r vfb bochs && modprobe {first} && modprobe bochs")
        vfb = Vfb()
        vfb.set_mode((128, 64))
        bench.start()
        bench.await_picture("p", vfb.draw(noise((128, 64), seed)))
        bench.daemon.stop()
        paths.append(vfb.path)
    assert paths == ["/dev/fb1", "/dev/fb0"]


def test_a_virtual_framebuffer_needs_none_of_the_kernel(bench, vfb):
    shell("modprobe -r vfb bochs")
    assert not list(Path("/dev").glob("fb*"))
    bench.add("p", "gh12864-20", SPI, source={"path": "/dev/fb0"})
    bench.start()
    shell("fbset | grep -q 'geometry 128 64 128 64 32'")
    bench.check("p")
    bench.daemon.stop()
    assert not Path("/dev/fb0").exists()
