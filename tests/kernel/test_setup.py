# SPDX-License-Identifier: MIT
"""Boards by their name alone, and what glassctl setup learns from a real bus."""

import fcntl
import struct
from pathlib import Path

import pytest

from bench import I2C, SPI, kernel_driver_at, set_rig
from harness import run

I2C_SLAVE = 0x0703


def test_boards_need_only_their_model(bench):
    bench.add("small", "adafruit-pioled", {**I2C, "address": 0x3c})
    hat = bench.add("hat", "waveshare-1in3-oled-hat", SPI)
    for settings in bench.settings.values():
        del settings["bus"]
    bench.start()
    bench.check("small")
    bench.await_picture("hat", bench.draw("hat").rotate(180))
    assert hat.state()["powered"]


def test_setup_finds_an_oled_and_changes_nothing_in_it(bench, tmp_path):
    bench.add("p", "sh1106-128x64", {**I2C, "address": 0x3d})
    bench.start()
    bench.check("p")
    before = bench.panels["p"].glass()

    def setup(*words):
        return run("glassctl", "setup", "-c", tmp_path / "none.yaml", *words)

    assert "0x3d   something answers" in setup().stdout
    set_rig("i2c_status", 0x08)
    try:
        found = setup().stdout
        printed = setup("pironman", "--print")
    finally:
        set_rig("i2c_status", -1)
    assert "0x3c   nothing answers" in found and "sudo glassctl setup sh1106-128x64" in found
    assert "address: 0x3d" in printed.stdout and "answers as an sh1106" in printed.stderr
    assert bench.shows("p", before)
    bench.check("p")


def of_rig(parameter):
    return Path("/sys/module/glassd_rig/parameters", parameter).read_text()


@pytest.fixture
def eeprom(bench):
    """eeprom(address_bytes, contents) puts one at 0x50."""
    def attach(address_bytes, contents):
        set_rig("eeprom", ",".join(map(str, contents)))
        set_rig("eeprom_address_bytes", address_bytes)
        set_rig("eeprom_calls", 0)

    yield attach
    set_rig("eeprom_address_bytes", 0)


def test_setup_knows_an_inky_by_its_eeprom(eeprom, tmp_path):
    def setup(*words):
        return run("glassctl", "setup", "-c", tmp_path / "none.yaml", *words).stdout

    assert "0x50   nothing answers" in setup()
    eeprom(2, struct.pack("<HHBBB22p", 800, 480, 6, 12, 22, b"2025-03-04 10:20:30.4"))
    with kernel_driver_at(0x50):
        assert "0x50   a kernel driver holds" in setup()
    assert int(of_rig("eeprom_calls")) == 0
    assert "model: inky-impression-7in3\n" in setup("inky", "--print")

    refused = run("glassctl", "setup", "-c", tmp_path / "none.yaml", "inky-impression-7in3-acep", check=False)
    assert refused.returncode == 1 and "is the wrong model" in refused.stderr
    assert not (tmp_path / "none.yaml").exists()


def test_setup_does_not_alter_an_eeprom_with_short_addresses(eeprom, tmp_path):
    eeprom(1, range(100, 132))
    before = of_rig("eeprom")
    assert "not as an Inky's" in run("glassctl", "setup", "-c", tmp_path / "none.yaml").stdout
    assert int(of_rig("eeprom_calls")) == 1 and of_rig("eeprom") == before

    # The same two bytes do harm if a stop follows them.
    with open("/dev/i2c-1", "wb", buffering=0) as bus:
        fcntl.ioctl(bus, I2C_SLAVE, 0x50)
        bus.write(bytes(2))
    assert of_rig("eeprom").startswith("0,101,")
