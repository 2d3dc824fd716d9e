# SPDX-License-Identifier: MIT
"""What other drivers sent to TFTs. A file that skips a test counts as skipped, so this has no others."""

import gzip
import os
import re
from pathlib import Path

import pytest
from PIL import Image

from colours import equal
from harness import run


def test_every_trace_replays_to_its_picture(tmp_path):
    if "GLASSD_REFERENCE" not in os.environ:
        pytest.skip("GLASSD_REFERENCE is not set")
    traces = sorted(Path(os.environ["GLASSD_REFERENCE"], "traces/colour").glob("*.trace.gz"))
    assert traces
    for trace in traces:
        turn = int(re.search(rb"^# turn (\d+)", gzip.decompress(trace.read_bytes()), re.M)[1])
        run("glassctl", "replay", "--model", trace.name.split(".")[0].replace("_", "-"), trace, tmp_path / "glass.ppm")
        with gzip.open(trace.with_name(trace.name.replace(".trace.", ".ppm."))) as picture:
            assert equal(Image.open(tmp_path / "glass.ppm").rotate(-turn, expand=True), Image.open(picture)), trace.name
