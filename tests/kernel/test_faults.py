# SPDX-License-Identifier: MIT
"""A fault is named, stays with its own panel, and ends without help once its cause has gone."""

import errno
import time

import pytest

from bench import BISTABLE, I2C, SECOND_SPI, SPI, header_node, unplugged, without_header
from harness import BIN, run, until


def without_spidev():
    return unplugged("spi/drivers/spidev", "spi0.0")


def beside_another(bench, model, bus):
    bench.add("other", "gh12864-20", SECOND_SPI)
    return bench.add("p", model, bus)


def test_a_device_that_is_3_seconds_late(bench):
    beside_another(bench, "gh12864-20", SPI)
    with without_spidev():
        bench.start()
        assert "modprobe spidev" in bench.await_status("p", "fault", "/dev/spidev0.0 does not exist")
        picture = bench.draw("p")
        assert not bench.daemon.request("sync", check=False, panel="p")["ok"]
        bench.check("other")
        time.sleep(3)
    bench.await_picture("p", picture)


def test_a_device_that_vanishes(bench):
    panel = beside_another(bench, "cg160160d", SPI)
    bench.start()
    bench.check("p")
    with without_spidev():
        panel.power_cycle()
        picture = bench.draw("p")
        bench.await_status("p", "fault", "/dev/spidev0.0")
        bench.check("other")
    bench.await_picture("p", picture)


def test_a_gpio_chip_that_vanishes(bench):
    """The idle panel still holds the dead lines when the other one asks for them again."""
    bench.add("idle", "gh12864-20", {**SPI, "device": "/dev/spidev0.1"})
    bench.add("p", "gh12864-20", SPI)
    bench.start()
    bench.check("idle", "p")
    before = header_node()
    with without_header():
        picture = bench.draw("p")
        bench.await_status("p", "fault", "GPIO")
    bench.await_picture("p", picture)
    bench.await_picture("idle", bench.draw("idle"))
    assert header_node() != before


@pytest.mark.parametrize("model, bus", [("gh12864-20", {**SPI, "cs": 17}), ("cg160160d", I2C),
                                        ("dec128064a", BISTABLE)], ids=["spi", "i2c", "bistable"])
def test_a_bus_that_returns_eio(bench, model, bus):
    panel = beside_another(bench, model, bus)
    bench.start()
    bench.check("p")
    panel.fault(error=errno.EIO)
    picture = bench.draw("p")
    bench.await_status("p", "fault", "Input/output error")
    bench.check("other")
    panel.fault()
    bench.await_picture("p", picture)
    until(lambda: bench.daemon.status("p")["state"] == "idle")
    assert "busy" not in bus or not panel.state()["high_voltage"]


def test_a_bus_that_hangs_delays_no_other(bench):
    panel = beside_another(bench, "cg160160d", I2C)
    bench.start()
    bench.check("p")
    panel.fault(hang=True)
    picture = bench.draw("p")
    until(lambda: panel.state()["hung"])
    bench.check("other")
    panel.fault()
    bench.await_picture("p", picture)


@pytest.mark.parametrize("code", [errno.ENXIO, errno.EREMOTEIO, errno.EIO],
                         ids=["address", "data", "data on i2c-gpio"])
def test_a_nack_is_retried(bench, code):
    panel = bench.add("p", "cg160160d", I2C)
    bench.start()
    bench.check("p")
    for after in range(3):
        panel.fault(error=code, after=after, times=2)
        bench.check("p")
    assert panel.state()["failures"] == 6


def test_endless_nacks_are_a_fault(bench):
    panel = bench.add("p", "cg160160d", I2C)
    panel.fault(error=errno.ENXIO)
    bench.start()
    bench.await_status("p", "fault", "nothing answers at 0x38 on /dev/i2c-1")
    picture = bench.draw("p")
    panel.fault()
    bench.await_picture("p", picture)


@pytest.mark.parametrize("level", ["low", "high"])
def test_stuck_busy(bench, level):
    panel = beside_another(bench, "dec128064a", BISTABLE)
    panel.fault(busy_stuck_at=int(level == "high"))
    bench.start()
    picture = bench.draw("p")
    assert level in bench.await_status("p", "fault", "BUSY")
    until(lambda: not panel.state()["high_voltage"])
    bench.check("other")
    panel.fault()
    until(lambda: bench.daemon.status("p")["state"] == "idle", 60)
    assert bench.shows("p", picture)


def test_sigterm_works_while_busy_is_stuck(bench):
    panel = bench.add("p", "dec128064a", BISTABLE)
    bench.start()
    bench.draw("p")
    until(lambda: panel.state()["high_voltage"])
    panel.fault(busy_stuck_at=1)
    bench.daemon.stop()
    assert not panel.state()["high_voltage"]


def test_a_kernel_without_the_first_gpio_interface(bench, monkeypatch):
    """libgpiod 2 does not use it."""
    monkeypatch.setenv("LD_PRELOAD", str(BIN / "no-gpio-v1.so"))
    bench.add("p", "gh12864-20", SPI)
    bench.start()
    if b"libgpiod.so.2" not in (BIN / "glassd").read_bytes():  # the name of libgpiod 1
        return bench.check("p")
    fault = bench.await_status("p", "fault", "CONFIG_GPIO_CDEV_V1")
    assert fault in run("glassctl", "doctor", "-c", bench.daemon.config, check=False).stdout


def test_a_bus_that_times_out_is_not_taken_for_a_stuck_busy(bench):
    """After 17 s of such faults, the pauses for a stuck BUSY would have reached 16 s."""
    panel = bench.add("p", "gh12864-20", SPI)
    bench.start()
    bench.check("p")
    panel.fault(error=errno.ETIMEDOUT)
    picture = bench.draw("p")
    time.sleep(17)
    panel.fault()
    until(lambda: bench.shows("p", picture), 10, pause=0.2)
