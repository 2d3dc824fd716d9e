// SPDX-License-Identifier: MIT
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "base/error.h"
#include "base/plain_text.h"
#include "bus/boot_config.h"
#include "bus/device.h"
#include "bus/wired_transport.h"

namespace glassd {

/* I2C_RDWR names the address in each message, which saves a call for each change of it. */
static void transact(int fd, const bus_settings &settings, i2c_msg message)
{
	i2c_rdwr_ioctl_data request{ .msgs = &message, .nmsgs = 1 };
	const int done = ioctl(fd, I2C_RDWR, &request);
	const int code = done < 0 ? errno : EIO;

	if (done == 1)
		return;

	const std::string place =
		fmt::format("{:#04x} on {}", message.addr, plain_text(settings.device));

	if (code == ENXIO || code == EREMOTEIO)
		fail_with(ENXIO,
			  "nothing answers at {}; check the wiring, the address "
			  "straps and the pull-ups",
			  place);
	/* i2c-gpio gives EIO for a NACK of data. EAGAIN is lost arbitration, which noise mimics. */
	if (code == EIO || code == EAGAIN)
		fail_with(ENXIO, "cannot write to {}: {}; check the wiring and the pull-ups", place,
			  errno_text(code));
	fail_errno(code, "cannot write to {}", place);
}

static unsigned long i2c_functions(int fd, const bus_settings &settings)
{
	unsigned long functions = 0;

	if (ioctl(fd, I2C_FUNCS, &functions) < 0)
		fail("{} is no I2C adapter; name one such as /dev/i2c-1",
		     plain_text(settings.device));
	return functions;
}

[[noreturn]] static void fail_as_held(const bus_settings &settings, unsigned long address)
{
	const std::string adapter = settings.device.substr(settings.device.rfind('-') + 1);
	const std::string device = fmt::format("/sys/bus/i2c/devices/{}-{:04x}", adapter, address);
	const host_files files;

	throw error(plain_text(fmt::format("a kernel driver holds address {:#04x} on {} for '{}'; "
					   "{}, or strap the panel to another address",
					   address, settings.device, files.text(device + "/name"),
					   overlay_remedy(files, device))),
		    EBUSY);
}

static unique_fd open_plain_adapter(const bus_settings &settings)
{
	unique_fd fd = open_bus_device(settings);

	if (!(i2c_functions(fd.get(), settings) & I2C_FUNC_I2C))
		fail("{} speaks only SMBus; use an adapter that can send plain I2C messages",
		     plain_text(settings.device));
	return fd;
}

/* I2C_RDWR would write past a kernel driver, but I2C_SLAVE tells of one. */
static bool is_held(int fd, unsigned long address)
{
	return ioctl(fd, I2C_SLAVE, address) < 0 && errno == EBUSY;
}

static unique_fd open_adapter(const bus_settings &settings, const chip &controller)
{
	unique_fd fd = open_plain_adapter(settings);
	const unsigned long last =
		settings.address + (controller.frames_i2c_by(i2c_framing::address_pair));

	for (unsigned long address = settings.address; address <= last; address++)
		if (is_held(fd.get(), address))
			fail_as_held(settings, address);
	return fd;
}

namespace {

class i2c_transport final : public wired_transport {
public:
	i2c_transport(const bus_settings &settings, unique_fd fd)
		: wired_transport(settings, survey_for(settings)), fd_(std::move(fd))
	{
	}

	void send(const wire_event &event) override
	{
		transact(fd_.get(), settings_,
			 { .addr = event.target,
			   .len = static_cast<u16>(event.bytes.size()),
			   .buf = const_cast<u8 *>(event.bytes.data()) });
	}

private:
	unique_fd fd_;
};

} // namespace

std::unique_ptr<transport> open_i2c(const bus_settings &settings, const chip &controller)
{
	return std::make_unique<i2c_transport>(settings, open_adapter(settings, controller));
}

void probe_i2c(const bus_settings &settings, const chip &controller)
{
	const unique_fd fd = open_adapter(settings, controller);
	u8 byte = 0;
	i2c_msg call{ .addr = settings.address, .len = 1, .buf = &byte };

	/* A control byte alone, the address alone, or where an adapter cannot send that, a read. */
	if (!controller.frames_i2c_by(i2c_framing::control_byte)) {
		if (i2c_functions(fd.get(), settings) & I2C_FUNC_SMBUS_QUICK)
			call.len = 0;
		else
			call.flags = I2C_M_RD;
	}
	/* Some chips miss an acknowledge now and then. */
	for (int tries_left = 3;; pause_for(2ms)) {
		try {
			return transact(fd.get(), settings, call);
		} catch (const error &failure) {
			if (failure.code() != ENXIO || --tries_left == 0)
				throw;
		}
	}
}

std::optional<u8> read_oled_status(const bus_settings &settings, const chip &controller)
{
	probe_i2c(settings, controller);

	const unique_fd fd = open_adapter(settings, controller);
	std::optional<u8> last;

	/* A first read may be garbled, so two must agree. */
	for (int tries = 0; tries < 4; tries++) {
		u8 status = 0;
		i2c_msg call{
			.addr = settings.address, .flags = I2C_M_RD, .len = 1, .buf = &status
		};
		i2c_rdwr_ioctl_data request{ .msgs = &call, .nmsgs = 1 };

		if (ioctl(fd.get(), I2C_RDWR, &request) != 1)
			break;
		if (last == status)
			return status;
		last = status;
	}
	return std::nullopt;
}

/*
 * To an EEPROM with short addresses the second byte is data, which it would store at a stop. So
 * the read follows in the same transaction, after a repeated start.
 */
std::vector<u8> read_eeprom(const bus_settings &settings, std::size_t count)
{
	const unique_fd fd = open_plain_adapter(settings);
	u8 start[2] = {};
	std::vector<u8> bytes(count);
	i2c_msg calls[] = {
		{ .addr = settings.address, .len = sizeof(start), .buf = start },
		{ .addr = settings.address,
		  .flags = I2C_M_RD,
		  .len = static_cast<u16>(count),
		  .buf = bytes.data() },
	};
	i2c_rdwr_ioctl_data request{ .msgs = calls, .nmsgs = 2 };

	if (is_held(fd.get(), settings.address))
		fail_with(EBUSY, "a kernel driver holds this address, so it is left alone");

	const int done = ioctl(fd.get(), I2C_RDWR, &request);
	const int code = done < 0 ? errno : EIO;

	if (done != 2)
		fail_errno(code == EREMOTEIO ? ENXIO : code, "cannot read {:#04x} on {}",
			   settings.address, plain_text(settings.device));
	return bytes;
}

} // namespace glassd
