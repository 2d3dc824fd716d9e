# SPDX-License-Identifier: MIT
"""The fbdev ioctls, as a client in C would make them."""

import array
import fcntl
import struct

GET_VAR, PUT_VAR, GET_FIX = 0x4600, 0x4601, 0x4602
GET_CMAP, PUT_CMAP, PAN, BLANK = 0x4604, 0x4605, 0x4606, 0x4611
WAIT_FOR_VSYNC = 0x40044620

VAR = ("xres", "yres", "xres_virtual", "yres_virtual", "xoffset", "yoffset", "bits_per_pixel")


def var(file, request=GET_VAR, **changes):
    info = array.array("I", bytes(160))
    fcntl.ioctl(file, GET_VAR, info)
    for name, value in changes.items():
        info[VAR.index(name)] = value
    fcntl.ioctl(file, request, info)
    return dict(zip(VAR, info))


def fix(file):
    fields = struct.unpack_from("16sLIIIIHHHI", fcntl.ioctl(file, GET_FIX, bytes(80)))
    return {"id": fields[0].rstrip(b"\0"), "smem_len": fields[2], "line_length": fields[9]}


def cmap(file, request, greys):
    levels = array.array("H", [grey * 0x101 for grey in greys])
    at = levels.buffer_info()[0]
    fcntl.ioctl(file, request, struct.pack("IIPPPP", 0, len(levels), at, at, at, 0))
    return [level >> 8 for level in levels]


def put_colours(file, colours):
    channels = [array.array("H", [light * 0x101 for light in channel]) for channel in zip(*colours)]
    fcntl.ioctl(file, PUT_CMAP, struct.pack("IIPPPP", 0, len(colours), *(each.buffer_info()[0] for each in channels), 0))
