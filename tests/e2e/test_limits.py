# SPDX-License-Identifier: MIT
"""Past a limit, the refusal is clear and needs little memory."""

import io
import resource

import pytest
from PIL import Image

from harness import BIN, SANITIZED, capped, peak_memory, run


def aliases():
    lines = ["x-0: &a0 [0, 0, 0, 0, 0, 0, 0, 0, 0]"]
    return "\n".join(lines + [f"x-{n}: &a{n} [{f'*a{n - 1}, ' * 9}]" for n in range(1, 20)])


def panels(count, keys=""):
    return "panels:\n" + "".join(f"  p{n}: {{model: gh12864-20, {keys}}}\n" for n in range(count))


CONFIGURATIONS = {
    "size": ("#" * (2 << 20), "1 MiB"),
    "nesting": ("panels: " + "[" * 500000, "32 levels"),
    "aliases": (aliases(), "200000"),
    "panels": (panels(257), "256"),
    "framebuffer": (panels(1, "source: {size: 9000x9000}"), "4096"),
    "framebuffers": (panels(3, "source: {size: 4096x4096}"), "128 MiB"),
}


@pytest.mark.parametrize("name", CONFIGURATIONS)
def test_configuration(tmp_path, name):
    text, limit = CONFIGURATIONS[name]
    (tmp_path / "c").write_text(text)
    done = run("glassd", "-c", tmp_path / "c", "--check", "--simulate", check=False, preexec_fn=capped)
    assert done.returncode == 78 and limit in done.stderr and len(done.stderr) < 400


def test_an_endless_configuration():
    done = run("glassd", "-c", "/dev/zero", "--check", check=False, preexec_fn=capped)
    assert done.returncode == 78 and "/dev/zero" in done.stderr


def test_an_endless_line_of_a_trace(tmp_path):
    done = run("glassctl", "replay", "--model", "gh12864-20", "/dev/zero", tmp_path / "a.png",
               check=False, preexec_fn=capped)
    assert done.returncode == 1 and "/dev/zero:1" in done.stderr


def test_the_most_panels_run(glassd, tmp_path):
    daemon = glassd({f"p{n}": {"model": "gh12864-20", "crop": "128x64+0+0",
                               "source": {"type": "file", "path": tmp_path / "fb"}} for n in range(256)})
    daemon.fb("p0").write_bytes(b"\xff" * 128 * 64 * 4)
    assert daemon.synced("p255").getextrema() == (255, 255)


# A sanitizer's own memory would drown these figures, and it can run under no cap.
if not SANITIZED:
    def test_sources_are_refused_by_the_memory_of_the_host(tmp_path):
        for count, status in (1, 0), (2, 78):
            (tmp_path / "c").write_text(panels(count, "source: {size: 4096x4096}"))
            done = run("glassd", "-c", tmp_path / "c", "--check", "--simulate", check=False, preexec_fn=capped)
            assert done.returncode == status
        assert "this host's 488 MiB" in done.stderr

    @pytest.mark.parametrize("name", ["a.png", "a.ppm"])
    def test_a_large_snapshot_is_streamed(glassd, tmp_path, name):
        daemon = glassd({"p": {"model": "waveshare-7in5b-v2", "source": {"type": "file"}}})
        assert peak_memory(BIN / "glassctl", "-s", daemon.socket, "snapshot", tmp_path / name, "--scale", 13,
                           "--colour") < 40
        assert Image.open(tmp_path / name).size == (10400, 6240)
        (tmp_path / name).unlink()

    def test_a_large_webp_is_shrunk_as_it_is_decoded(glassd, tmp_path):
        daemon = glassd({"p": {"model": "gh12864-20", "source": {"type": "file"}}})
        picture = Image.new("RGB", (10000, 5000))
        picture.paste((255, 255, 255), (5000, 0, 10000, 5000))
        picture.save(tmp_path / "a.webp", method=0)
        assert peak_memory(BIN / "glassctl", "-s", daemon.socket, "show", tmp_path / "a.webp") < 60
        assert daemon.glass("p").getbbox() == (64, 0, 128, 64)

    @pytest.mark.parametrize("kind, options", [("PNG", {"compress_level": 1}), ("JPEG", {"progressive": True})])
    def test_a_picture_that_does_not_fit_the_memory_is_refused(glassd, kind, options):
        daemon = glassd({"p": {"model": "gh12864-20", "source": {"type": "file"}}})
        file = io.BytesIO()
        Image.new("L", (8000, 8000)).save(file, kind, **options)
        done = daemon.ctl("show", "-", "--fit", "none", input=file.getvalue(), check=False,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (48 << 20, 48 << 20)))
        assert done.returncode == 1 and b"needs more than the 48 MiB of memory" in done.stderr
