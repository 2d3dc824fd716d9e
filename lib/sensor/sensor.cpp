// SPDX-License-Identifier: MIT
#include "sensor/sensor.h"

#include <fcntl.h>
#include <poll.h>

#include <cmath>
#include <filesystem>
#include <vector>

#include "base/error.h"
#include "base/host_files.h"
#include "base/unique_fd.h"
#include "sensor/sensor_text.h"

namespace glassd {

namespace fs = std::filesystem;

/* Only a driver can make this hang: a pipe or a terminal gets the timeout. */
static std::string read_attribute(const fs::path &path, milliseconds timeout = 1s)
{
	const unique_fd fd(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY));
	pollfd readable{ fd.get(), POLLIN, 0 };
	char text[256];

	if (!fd)
		fail_errno(errno, "cannot open it");
	if (poll(&readable, 1, static_cast<int>(timeout.count())) <= 0)
		fail("it gave no answer in {:g} s", in_seconds(timeout));

	const ssize_t length = read(fd.get(), text, sizeof(text));
	if (length < 0)
		fail_errno(errno, "cannot read it");
	if (length == sizeof(text))
		fail("it holds more than a temperature");
	return { text, static_cast<std::size_t>(length) };
}

static bool present(const fs::path &path)
{
	std::error_code ignored;

	return fs::exists(path, ignored);
}

/* Numbers in sysfs follow the order of probing, so a device is looked up anew for each read. */
static fs::path find_device(const fs::path &folder, const char *attribute, const std::string &name)
{
	std::vector<fs::path> found;

	for (const std::string &entry : host_files().names(folder)) {
		const fs::path label = folder / entry / attribute;

		if (entry == name || (present(label) && read_attribute(label) == name + "\n"))
			found.push_back(folder / entry);
	}
	if (found.empty())
		fail("nothing in {} has that name; load the sensor's driver or overlay",
		     folder.string());
	if (found.size() > 1)
		fail("{} devices in {} have that name; give the path of one", found.size(),
		     folder.string());
	return found.front();
}

static fs::path first_present(const fs::path &folder, std::initializer_list<const char *> names)
{
	for (const char *name : names)
		if (present(folder / name))
			return folder / name;
	return folder / *names.begin();
}

static fs::path sensor_file(const sensor_settings &settings, const fs::path &sysfs)
{
	const bool by_name = settings.where.find('/') == std::string::npos;
	fs::path path = settings.where;
	std::error_code ignored;

	if (settings.type == sensor_type::file || (!by_name && !fs::is_directory(path, ignored)))
		return path;

	const auto device = [&](const char *folder, const char *attribute) {
		return by_name ? find_device(sysfs / folder, attribute, settings.where) : path;
	};
	switch (settings.type) {
	case sensor_type::thermal_zone:
		return device("class/thermal", "type") / "temp";
	case sensor_type::iio:
		return first_present(device("bus/iio/devices", "name"),
				     { "in_temp_input", "in_temp0_input", "in_temp_ambient_input",
				       "in_temp_raw", "in_temp0_raw", "in_temp_ambient_raw" });
	case sensor_type::ds18b20:
		return first_present(device("bus/w1/devices", "name"),
				     { "w1_slave", "temperature" });
	default:
		return device("class/hwmon", "name") /
		       fmt::format("temp{}_input", settings.channel);
	}
}

/* Documentation/ABI/testing/sysfs-bus-iio: (raw + offset) * scale is in millidegrees. */
static double scale_iio(const fs::path &raw_file, double raw)
{
	const std::string name = raw_file.filename();
	const auto attribute = [&](const char *kind, double otherwise) {
		for (const std::string &channel :
		     { name.substr(0, name.size() - 3), { "in_temp_" } })
			if (const fs::path file = raw_file.parent_path() / (channel + kind);
			    present(file))
				return parse_sensor_number(read_attribute(file));
		return otherwise;
	};

	return (raw + attribute("offset", 0)) * attribute("scale", 1);
}

static celsius read_sensor_file(const sensor_settings &settings, const fs::path &file)
{
	const std::string text = read_attribute(file, settings.timeout);
	const fs::path chip_name = file.parent_path() / "name";

	/* w1_therm registers with hwmon too, and passes the power-on value on. */
	if (settings.type == sensor_type::ds18b20 ||
	    (settings.type == sensor_type::hwmon && present(chip_name) &&
	     read_attribute(chip_name).starts_with("w1_slave_temp")))
		return parse_ds18b20(text);

	const double value = parse_sensor_number(text);
	if (settings.type == sensor_type::file)
		return to_celsius(value, settings.unit);
	if (settings.type == sensor_type::iio && file.string().ends_with("_raw"))
		return to_celsius(scale_iio(file, value), temperature_unit::millidegree_c);

	/* "21.5" or "21" in a file of the user's own is degrees, not a fiftieth of one. */
	const std::string name = file.filename();
	const bool kernel_name = name == "temp" || name.ends_with("_input");
	if (settings.type != sensor_type::iio &&
	    (value != std::trunc(value) || (!kernel_name && value != 0 && std::abs(value) <= 200)))
		fail("it holds {:g}, but millidegrees are expected; use `file` with a `unit`",
		     value);
	return to_celsius(value, temperature_unit::millidegree_c);
}

celsius read_sensor(const sensor_settings &settings, const std::string &sysfs)
{
	try {
		return read_sensor_file(settings, sensor_file(settings, sysfs));
	} catch (const error &failure) {
		fail_with(failure.code(), "sensor {}: {}", settings.where, failure.what());
	}
}

} // namespace glassd
