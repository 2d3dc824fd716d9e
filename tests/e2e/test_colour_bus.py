# SPDX-License-Identifier: MIT
"""A TFT's traffic against the reference planner's, on the reference's workloads and by its prices."""

import itertools
import math
import os
import sys
from pathlib import Path

import pytest

from harness import Daemon, xrgb

FRAMES = int(os.environ.get("GLASSD_FRAMES", 9))
SEED = int(os.environ.get("GLASSD_SEED", 1))


@pytest.fixture(scope="module")
def plan():
    if not os.environ.get("GLASSD_REFERENCE"):
        pytest.skip("GLASSD_REFERENCE is not set")
    sys.path.insert(0, str(Path(os.environ["GLASSD_REFERENCE"], "workloads/colour")))
    return __import__("plan")


def bus_time(plan, folder, pictures, **keys):
    """The mean microseconds of the frames after the first."""
    spidev = plan.Bus(31.25, *plan.HOSTS["pi4"][:3], 4096)
    daemon = Daemon(folder, {"p": {"model": "ili9341-240x320", "trace": folder / "trace", "repair_interval": "off",
                                   "bus": {"window_overhead": "110us"}, **keys}},
                    models={"wide": {"base": "st7796-320x480", "height": 240}}).start()
    times = []
    try:
        with open(folder / "trace") as trace:
            for picture in pictures:
                daemon.fb("p").write_bytes(xrgb(picture))
                daemon.request("sync")
                lines = [line for line in trace.read().splitlines() if line[0] in "CD"]
                runs = [sum(len(line) // 3 for line in run) for _, run in itertools.groupby(lines, lambda line: line[0])]
                times.append(sum(map(spidev.run, runs)))
    finally:
        daemon.close()
    return sum(times[1:]) / len(times[1:])


def test_the_six_workloads_take_no_longer_than_merged_rectangles(plan, tmp_path):
    shares = {}
    for name in plan.workloads.WORKLOADS:
        pictures = plan.workloads.frames(name, SEED, FRAMES)
        theirs, _ = plan.measure([plan.rgb565(picture) for picture in pictures])
        ours = bus_time(plan, tmp_path, pictures, rotate=90)
        shares[name] = ours / theirs["merged"]
        print(f"{name}: {ours:.0f} us, {shares[name]:.3f} of merged, {theirs['box'] / ours:.2f} times less than one box")
        assert ours <= 1.05 * theirs["whole"]
    assert max(shares.values()) <= 1.05, shares
    assert shares["console"] <= 0.9
    assert math.prod(shares.values()) <= 1


def test_a_console_that_scrolls_along_the_chip_s_rows_takes_a_twentieth_of_one_box(plan, tmp_path):
    pictures = plan.workloads.frames("console", SEED, FRAMES)
    theirs, _ = plan.measure([plan.rgb565(picture) for picture in pictures[:3]])
    ours = bus_time(plan, tmp_path, pictures, model="wide")
    print(f"{ours:.0f} us, {theirs['box'] / ours:.1f} times less than one box")
    assert 20 * ours <= theirs["box"]
