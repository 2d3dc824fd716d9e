# SPDX-License-Identifier: MIT
"""Both families of e-paper, on the wires of their HAT."""

import errno
import os
import random

import pytest
from PIL import Image

from bench import SPI, set_rig
from harness import run, until, xrgb

HAT = {"type": "spi", "device": "/dev/spidev0.0", "dc": 25, "reset": 17, "busy": 24, "power": 18}
SECOND = {"type": "spi", "device": "/dev/spidev0.1", "dc": 5, "reset": 6, "busy": 12}
AT_ONCE = {"min_interval": 0}
SMALL, LARGE = "waveshare-2in13-v4", "waveshare-7in5-v2"
both_families = pytest.mark.parametrize("model", [SMALL, LARGE])


def fit(bench, model, name="p", wires=HAT, wired_as=None, **settings):
    """Unless the settings give one, the configuration has no bus."""
    bench.settings[name] = {"model": model, "refresh": AT_ONCE, **settings}
    bench.panels[name] = bench.rig.wire(**{"model": model, "bus": wires, **(wired_as or {})})
    return bench.panels[name]


def at_rest(panel):
    state = panel.state()
    return state["asleep"] and not state["high_voltage"]


@both_families
def test_a_model_alone_is_a_whole_configuration(bench, model):
    panel = fit(bench, model, refresh={**AT_ONCE, "mode": "partial"})
    bench.start()
    bench.check("p")
    assert at_rest(panel) and 2000 <= panel.state()["reset_us"] < 5000
    descriptors = len(os.listdir(f"/proc/{bench.daemon.process.pid}/fd"))

    picture = panel.glass()
    picture.paste(0, (3, 5, 41, 30))
    bench.daemon.draw("p", picture)
    bench.daemon.request("sync")
    assert bench.shows("p", picture) and at_rest(panel)
    assert panel.state()["partial_drives"] == 1
    until(lambda: len(os.listdir(f"/proc/{bench.daemon.process.pid}/fd")) <= descriptors)

    bench.start()
    until(lambda: bench.daemon.status("p")["state"] == "idle")
    assert bench.shows("p", picture) and panel.state()["drives"] == 2


def test_red_glass_of_both_families_beside_an_lcd(bench):
    """The larger one's planes have 48,000 bytes each, a dozen of spidev's messages."""
    fit(bench, "waveshare-7in5b-v2", "large")
    fit(bench, "waveshare-2in13b-v4", "small", SECOND, bus=SECOND)
    bench.add("lcd", "gh12864-20", {**SPI, "device": "/dev/spidev0.2", "dc": 13, "reset": 16})
    bench.start()

    pictures = {}
    for name in "large", "small":
        size = bench.panels[name].glass().size
        inks = random.Random(1).choices([b"\0\0\0", b"\xff\xff\xff", b"\xff\0\0"], k=size[0] * size[1])
        pictures[name] = Image.frombytes("RGB", size, b"".join(inks))
        bench.daemon.fb(name).write_bytes(xrgb(pictures[name]))
    until(lambda: bench.panels["large"].state()["high_voltage"])
    bench.check("lcd")
    for name, picture in pictures.items():
        bench.daemon.request("sync", panel=name)
        assert bench.panels[name].colours().tobytes() == picture.tobytes()
        assert at_rest(bench.panels[name])


def test_without_pwr_its_line_is_never_taken(bench):
    fit(bench, SMALL, wires={key: HAT[key] for key in HAT.keys() - {"power"}}, bus={"power": "off"})
    bench.start()
    bench.check("p")
    assert not bench.rig.request("board")["ever_driven"] >> 18 & 1


def test_a_pwr_line_that_is_taken_is_named_with_its_setting(bench):
    fit(bench, SMALL, bus={"power": 8})
    bench.start()
    fault = bench.await_status("p", "fault", "power: GPIO8 is held by")
    assert "`power: off`" in fault
    assert fault in run("glassctl", "doctor", "-c", bench.daemon.config, check=False).stdout


def test_a_reset_that_was_stretched_is_repeated(bench):
    panel = fit(bench, SMALL)
    bench.start()
    until(lambda: at_rest(panel))
    set_rig("stall_line", HAT["reset"])
    bench.check("p")
    state = panel.state()
    assert state["reset_us"] < 5000 and state["repeated_resets"] >= 1


@pytest.mark.parametrize("model, busy_level", [(SMALL, 1), (LARGE, 0)])
@pytest.mark.parametrize("words", ["did not end", "never came"])
def test_busy_that_stands_still_is_a_fault_until_it_moves(bench, model, busy_level, words):
    panel = fit(bench, model, waveform={"timeout": "5s"})
    if words == "never came":
        # The chip is at work while its line says idle, and no driver can know.
        bench.excused["p"] = ["while BUSY" if model == SMALL else "a reset with the high voltage on"]
    bench.start()
    until(lambda: at_rest(panel))
    panel.fault(busy_stuck_at=busy_level if words == "did not end" else 1 - busy_level)
    picture = bench.draw("p")
    assert model in bench.await_status("p", "fault", words)
    until(lambda: not panel.state()["high_voltage"])
    panel.fault()
    bench.await_picture("p", picture)


@both_families
def test_a_bus_that_fails_within_a_plane(bench, model):
    panel = fit(bench, model, wired_as={"keeps_power": True})
    bench.start()
    until(lambda: at_rest(panel))
    panel.fault(error=errno.EIO, after=22, times=1)
    picture = bench.draw("p")
    bench.await_picture("p", picture)
    until(lambda: at_rest(panel))
    assert panel.state()["failures"] == 1


@both_families
def test_a_start_after_a_kill_lets_the_refresh_end(bench, model):
    """As on Raspberry Pi OS, PWR stays high when glassd dies. No chip may lose its supply then."""
    panel = fit(bench, model, wired_as={"keeps_power": True}, source={"type": "file"})
    bench.start()
    picture = bench.draw("p")
    until(lambda: panel.state()["drives"])
    bench.daemon.kill()
    bench.start()
    bench.daemon.request("sync")
    assert bench.shows("p", picture) and at_rest(panel)
