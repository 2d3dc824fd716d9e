# SPDX-License-Identifier: MIT
"""A host that is not set up for the panel: what glassd and glassctl doctor say about it."""

import os
import shutil
import tempfile
from pathlib import Path

import pytest

import harness
from bench import BISTABLE, I2C, KS0108, SECOND_SPI, SPI, SPI1, header_node, kernel_driver_at, shell
from harness import Daemon, run


def test_a_line_that_another_holds(bench):
    bench.add("other", "gh12864-20", SECOND_SPI)
    bench.add("p", "gh12864-20", {**SPI, "cs": 8})
    bench.start()
    assert "leave `cs` out" in bench.await_status("p", "fault", "GPIO8 is held by 'spi0 CS0'")
    bench.check("other")


@pytest.mark.parametrize("role, line, device", [("reset", 11, "spidev0.0"), ("dc", 9, "spidev0.0"),
                                                ("backlight", 3, "i2c-1")])
def test_a_pin_of_a_bus_is_refused_before_any_line_is_touched(bench, role, line, device):
    """This machine has no device tree. tests/pi shows the same with one."""
    bench.add("p", "gh12864-20", {**SPI, "cs": 17, role: line})
    bench.start()
    fault = bench.await_status("p", "fault", f"{role}: GPIO{line} is a pin of /dev/{device}")
    assert bench.rig.request("board")["ever_driven"] == 0
    assert doctor(bench.folder, **bench.settings)[0] == [fault]


@pytest.mark.parametrize("device", ["spi", "gpio"])
def test_a_device_of_another_group(bench, no_capabilities, device):
    node = "/dev/spidev0.0" if device == "spi" else header_node()
    bench.add("p", "gh12864-20", SPI, source={"type": "file"})
    shutil.chown(node, "nobody", "dialout")
    Path(node).chmod(0o660)
    try:
        bench.start()
        assert "group dialout" in bench.await_status("p", "fault", f"{node}: Permission denied")
    finally:
        shutil.chown(node, "root", "root")
    bench.await_picture("p", bench.draw("p"))


def test_a_select_that_the_kernel_keeps_active_low(bench):
    """spidev takes the flag without an error, and drops it."""
    bench.add("p", "cg160160d", {**SPI, "cs_active_high": True})
    bench.start()
    assert "spare GPIO" in bench.await_status("p", "fault", "/dev/spidev0.0 active low")


def test_an_address_that_a_kernel_driver_holds(bench):
    bench.add("p", "cg160160d", I2C)
    with kernel_driver_at(0x39):
        bench.start()
        bench.await_status("p", "fault", "a kernel driver holds address 0x39 on /dev/i2c-1")
    bench.await_picture("p", bench.draw("p"))


def test_a_plain_user_needs_only_the_character_devices(bench, monkeypatch):
    """Such a user can neither open /dev/mem nor export a line in /sys/class/gpio."""
    nodes = f"/dev/spidev0.0 /dev/i2c-1 {header_node()}"
    bench.folder = Path(tempfile.mkdtemp())
    shutil.chown(bench.folder, "nobody")
    shutil.copy(harness.BIN / "glassd", bench.folder / "program")
    wrapper = bench.folder / "glassd"
    wrapper.write_text('#!/bin/sh\nexec setpriv --reuid nobody --regid dialout --clear-groups '
                       f'{bench.folder}/program "$@"\n')
    wrapper.chmod(0o755)
    monkeypatch.setattr(harness, "BIN", bench.folder)

    bench.add("sign", "dec128064a", BISTABLE, source={"type": "file"})
    bench.add("meter", "cg160160d", I2C, source={"type": "file"})
    shell(f"chgrp dialout {nodes} && chmod 660 {nodes}")
    try:
        bench.start()
        assert os.stat(f"/proc/{bench.daemon.process.pid}").st_uid != 0
        bench.check("sign", "meter")
    finally:
        shell(f"chgrp root {nodes}")


def doctor(folder, **panels):
    done = run("glassctl", "doctor", "-c", Daemon(folder, panels).config, check=False)
    print(done.stdout, done.stderr)
    faults = [line.split(None, 1)[1] for line in done.stdout.splitlines() if "FAULT" in line]
    assert done.returncode == bool(faults)
    return faults, done.stdout


def test_doctor_passes_a_healthy_host(bench):
    bench.add("sign", "dec128064a", BISTABLE)
    bench.add("meter", "cg160160d", I2C)
    bench.add("log", "ks0108-128x64", {**KS0108, "dc": 14, "reset": 15})
    faults, report = doctor(bench.folder, **bench.settings)
    assert not faults and "busy is GPIO23, free" in report

    bench.start()
    bench.check("sign")
    faults, report = doctor(bench.folder, **bench.settings)
    assert not faults and "busy is GPIO23, held by a running glassd" in report


def test_doctor_names_each_fault(bench):
    with kernel_driver_at(0x38):
        (held, missing, taken), _ = doctor(
            bench.folder,
            a={"model": "gh12864-20", "bus": {**SPI, "cs": 8}},
            b={"model": "gh12864-20", "bus": {**SECOND_SPI, "device": "/dev/spidev3.0"}},
            c={"model": "cg160160d", "bus": I2C})
    assert "GPIO8 is held by 'spi0 CS0'" in held and "leave `cs` out" in held
    assert "/dev/spidev3.0 does not exist" in missing and "dtoverlay=spi3-1cs" in missing
    assert "address 0x38 on /dev/i2c-1 for 'dummy'" in taken


@pytest.mark.parametrize("model, bus, words", [
    ("cg160160d", {**SPI, "cs_active_high": True}, "spare GPIO"),
    ("cg160160d", {**I2C, "address": 0x3a}, "nothing answers at 0x3a"),
    ("ssd1306-128x64", {**I2C, "address": 0x3d}, "nothing answers at 0x3d"),
    ("gh12864-20", {**SPI, "device": "/dev/spidev2.0"}, "dtoverlay=spi2-1cs"),
    ("gh12864-20", {**SPI, "device": "/dev/null"}, "is no SPI device"),
])
def test_doctor_and_glassd_say_the_same(bench, model, bus, words):
    bench.settings["p"] = {"model": model, "bus": bus}
    faults, _ = doctor(bench.folder, **bench.settings)
    bench.start()
    assert faults == [bench.await_status("p", "fault", words)]


def test_doctor_disturbs_no_panel(bench):
    bench.add("high", "cg160160d", {**SPI1, "cs_active_high": True, "mode": 3})
    bench.add("meter", "cg160160d", I2C)
    bench.add("oled", "ssd1306-128x64", {**I2C, "address": 0x3c})
    assert not doctor(bench.folder, **bench.settings)[0]
    bench.start()
    bench.check(*bench.panels)
    assert not doctor(bench.folder, **bench.settings)[0]
    bench.check(*bench.panels)
