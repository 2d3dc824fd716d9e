# SPDX-License-Identifier: MIT
"""Writes HEIC and AVIF files box by box, around frames that ffmpeg encodes."""

import struct
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

ENCODERS = {"heic": ["libx265", "-preset", "ultrafast", "-x265-params", "qp=4:log-level=none:pools=none"],
            "avif": ["libaom-av1", "-cpu-used", "8", "-crf", "4"]}
ALPHA = {"heic": "urn:mpeg:hevc:2015:auxid:1", "avif": "urn:mpeg:mpegB:cicp:systems:auxiliary:alpha"}


@dataclass
class Item:
    kind: bytes
    data: bytes
    properties: list = field(default_factory=list)
    references: dict = field(default_factory=dict)  # a type, and the items' numbers, which count from 1

    def plus(self, *properties, **references):
        return Item(self.kind, self.data, [*self.properties, *properties], {**self.references, **references})


def box(name, *parts):
    body = b"".join(parts)
    return struct.pack(">I", 8 + len(body)) + name + body


def full_box(name, *parts, version=0):
    return box(name, bytes([version, 0, 0, 0]), *parts)


def ispe(size):
    return full_box(b"ispe", struct.pack(">II", *size))


def irot(quarters):
    return box(b"irot", bytes([quarters]))


def imir(axis):
    return box(b"imir", bytes([axis]))


def clap(size, offset):
    return box(b"clap", *(struct.pack(">iI", value, 1) for value in (*size, *offset)))


def auxiliary(name):
    return full_box(b"auxC", name.encode() + b"\0")


def found(file, name, start=0):
    at = file.index(name, start) - 4
    return file[at:at + struct.unpack_from(">I", file, at)[0]]


def coded(brand, pictures, pixels="yuv420p"):
    """An item for each of these pictures, which are of one size."""
    size = pictures[0].size
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["ffmpeg", "-v", "error", "-f", "rawvideo", "-pix_fmt", "rgb24", "-s", "{}x{}".format(*size),
                        "-i", "-", "-vf", "scale=out_range=pc:flags=accurate_rnd", "-color_range", "pc",
                        "-colorspace", "smpte170m", "-pix_fmt", pixels, "-g", "1", "-threads", "1",
                        "-c:v", *ENCODERS[brand], f"{folder}/a.mp4"],
                       input=b"".join(each.convert("RGB").tobytes() for each in pictures), check=True)
        film = Path(folder, "a.mp4").read_bytes()
    frames = found(film, b"mdat")[8:]
    index = film.rindex(b"moov")
    table = found(film, b"stsz", index)
    each, count = struct.unpack_from(">II", table, 12)
    channels = 1 if "gray" in pixels else 3
    properties = [found(film, b"hvcC" if brand == "heic" else b"av1C", index), ispe(size),
                  full_box(b"pixi", bytes([channels] + [10 if "10" in pixels else 8] * channels))]
    items = []
    for length in [each] * count if each else struct.unpack_from(f">{count}I", table, 20):
        items.append(Item(b"hvc1" if brand == "heic" else b"av01", frames[:length], properties))
        frames = frames[length:]
    return items


def grid(size, columns, rows, tiles):
    """It comes first, and the tiles follow it."""
    head = Item(b"grid", struct.pack(">BBBBHH", 0, 0, rows - 1, columns - 1, *size),
                [ispe(size), tiles[0].properties[2]], {"dimg": range(2, 2 + len(tiles))})
    return [head, *tiles]


def heif(brand, *items):
    """The first item is the picture."""
    numbered = list(enumerate(items, 1))
    properties = list(dict.fromkeys(each for item in items for each in item.properties))

    def association(each):
        essential = each[4:8] not in (b"ispe", b"pixi")
        return properties.index(each) + 1 | essential << 7

    def head(start):
        places = []
        for number, item in numbered:
            places.append(struct.pack(">HHHII", number, 0, 1, start, len(item.data)))
            start += len(item.data)
        links = [box(kind.encode(), struct.pack(f">HH{len(to)}H", number, len(to), *to))
                 for number, item in numbered for kind, to in item.references.items()]
        owners = [struct.pack(">HB", number, len(item.properties)) + bytes(map(association, item.properties))
                  for number, item in numbered if item.properties]
        return box(b"ftyp", brand.encode(), bytes(4), b"mif1", brand.encode()) + full_box(
            b"meta", full_box(b"hdlr", bytes(4), b"pict", bytes(13)), full_box(b"pitm", b"\0\1"),
            full_box(b"iloc", struct.pack(">BBH", 0x44, 0, len(items)), *places),
            full_box(b"iinf", struct.pack(">H", len(items)),
                     *(full_box(b"infe", struct.pack(">HH", number, 0), item.kind, b"\0", version=2)
                       for number, item in numbered)),
            full_box(b"iref", *links) if links else b"",
            box(b"iprp", box(b"ipco", *properties), full_box(b"ipma", struct.pack(">I", len(owners)), *owners)))

    return head(len(head(0)) + 8) + box(b"mdat", *(item.data for item in items))
