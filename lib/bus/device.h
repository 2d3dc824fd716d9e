// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <vector>

#include "base/host_files.h"
#include "base/unique_fd.h"
#include "model/bus_settings.h"

/* The spidev or i2c-dev node of a bus. Each function throws a fault with its remedy. */
namespace glassd {

void require_bus_device(const bus_settings &settings, const host_files &files);

/* It does not touch the bus. */
unique_fd open_bus_device(const bus_settings &settings);

/*
 * Meets the faults that open_transport() and a first write would, but takes no line and sends no
 * command, so that it may run beside glassd. If nothing answers on I2C, the code is ENXIO.
 */
void probe_bus(const bus_settings &settings, const chip &controller);

/*
 * As probe_bus() on I2C, and then reads the status byte, which changes no register. Empty if the
 * chip answers but cannot be read, as on boards that leave its data output unwired.
 */
std::optional<u8> read_oled_status(const bus_settings &settings, const chip &controller);

/*
 * The first bytes of an I2C EEPROM that has addresses of two bytes. One with addresses of one byte
 * gives other bytes, and is not altered either. If nothing answers, the code is ENXIO.
 */
std::vector<u8> read_eeprom(const bus_settings &settings, std::size_t count);

/* For an open() that gave `code`. After EACCES it names the group that has access. */
[[noreturn]] void fail_to_open(const std::string &path, int code);

} // namespace glassd
