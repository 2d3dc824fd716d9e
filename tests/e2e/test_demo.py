# SPDX-License-Identifier: MIT
"""scripts/demo, on the programs that are already built."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

from harness import BIN, ROOT


def run_demo(programs, pictures):
    with tempfile.TemporaryDirectory() as temporary:
        env = {**os.environ, "GLASSD_BIN": programs, "GLASSD_DEMO_DIR": pictures, "TMPDIR": temporary}
        with subprocess.Popen([ROOT / "scripts/demo"], env=env, text=True, stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as demo:
            try:
                output = demo.communicate(timeout=120)[0]
            finally:
                demo.terminate()

        assert demo.returncode == 0, output
        assert os.listdir(temporary) == []
        assert temporary not in Path("/proc/self/mounts").read_text()
        assert subprocess.run(["grep", "-qsF", temporary, *Path("/proc").glob("[0-9]*/environ")]).returncode

    assert "bytes sent 0\n" in output and "18 ms a row" in output and "50 ms a row" in output
    assert "█" in output and "\x1b" not in output
    saved = [Image.open(path).convert("RGB") for path in pictures.glob("*.png")]
    assert len(saved) == 7 and all(len(picture.getcolors(1 << 20)) > 2 for picture in saved)
    paper = Image.open(pictures / "paper.png").convert("RGB")
    assert any(red > 2 * green for _, (red, green, _) in paper.getcolors())
    tft = [colour for _, colour in Image.open(pictures / "tft.png").getcolors(1 << 20)]
    assert all(any(2 * colour[channel] > sum(colour) + 100 for colour in tft) for channel in range(3))
    return output


def test_through_fuse(fuse, tmp_path):
    assert "served through FUSE" in run_demo(BIN, tmp_path)


def test_falls_back_to_files_where_nothing_can_be_mounted(tmp_path):
    programs = tmp_path / "bin"
    programs.mkdir()
    for name in "glassd", "glassctl":
        shutil.copy(BIN / name, programs)
    (programs / "glassfb").write_text("#!/bin/sh\necho 'mount: Operation not permitted' >&2\nexit 1\n")
    (programs / "glassfb").chmod(0o755)
    assert "Falling back to the file source" in run_demo(programs, tmp_path)
