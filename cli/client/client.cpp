// SPDX-License-Identifier: MIT
#include "client/client.h"

#include <cmath>
#include <thread>

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/hex.h"
#include "base/plain_text.h"
#include "client/exchange.h"
#include "client/names.h"

namespace glassd {

using nlohmann::json;

[[noreturn]] static void fail_protocol()
{
	fail("cannot make sense of the answer; is this the socket of glassd " GLASSD_VERSION "?");
}

template <typename T>
static std::optional<T> field(const json &object, const char *key)
{
	const auto found = object.find(key);

	if (found == object.end() || found->is_null())
		return std::nullopt;
	try {
		return found->get<T>();
	} catch (const json::exception &) {
		fail_protocol();
	}
}

template <typename T>
static T field_or(const json &object, const char *key, T otherwise = {})
{
	return field<T>(object, key).value_or(std::move(otherwise));
}

static std::string text_field(const json &object, const char *key)
{
	return plain_text(field_or<std::string>(object, key));
}

static milliseconds time_field(const json &object, const char *key)
{
	return milliseconds(std::llround(field_or<double>(object, key) * 1000));
}

static u32 colour_field(const json &object, const char *key)
{
	const auto text = field_or<std::string>(object, key);

	if (text.size() != 7)
		fail_protocol();
	return std::strtoul(text.c_str() + 1, nullptr, 16);
}

static size size_fields(const json &object)
{
	const size extent = { field_or<int>(object, "width"), field_or<int>(object, "height") };

	if (std::min(extent.width, extent.height) < 1 ||
	    std::max(extent.width, extent.height) > 4096)
		fail_protocol();
	return extent;
}

/* `timeout` bounds an answer, and `patience` the wait for a panel that is being restarted. */
static std::optional<json> try_request(const std::string &socket, const json &request,
				       milliseconds timeout, milliseconds patience,
				       const std::function<void()> &waiting)
{
	const std::string asked =
		request.dump(-1, ' ', false, json::error_handler_t::replace) + '\n';

	for (const time_point deadline = time_point::clock::now() + patience;;) {
		const auto line = exchange_line(socket, asked, timeout, waiting);

		if (!line)
			return std::nullopt;

		json answer = json::parse(*line, nullptr, false);
		if (!answer.contains("ok"))
			fail_protocol();
		if (field_or<bool>(answer, "ok")) {
			answer.erase("ok");
			return answer;
		}
		if (!field_or<bool>(answer, "again") || time_point::clock::now() > deadline)
			throw error(text_field(answer, "error"));
		std::this_thread::sleep_for(100ms);
	}
}

static json request(const std::string &socket, const json &body,
		    milliseconds timeout = prompt_timeout)
{
	auto answer = try_request(socket, body, timeout, default_timeout, {});

	if (!answer)
		fail("glassd did not answer in {:g} s; see its log (journalctl -u glassd)",
		     in_seconds(timeout));
	return std::move(*answer);
}

static json panel_request(const char *command, const std::string &panel)
{
	json body = { { "command", command } };

	if (!panel.empty())
		body["panel"] = panel;
	return body;
}

static void parse_bistable(const json &from, panel_status &panel)
{
	if (const auto degrees = field<double>(from, "temperature"))
		panel.temperature = celsius::of(*degrees);
	panel.temperature_origin = text_field(from, "temperature_origin");
	panel.sensor_problem = text_field(from, "sensor_problem");
	if (const auto band = field<json>(from, "band"))
		panel.band = {
			.from = celsius::of(field_or<double>(*band, "from")),
			.to = celsius::of(field_or<double>(*band, "to")),
			.drive_ms = field<double>(*band, "drive_ms"),
			.voltage = volts::of(field_or<double>(*band, "voltage")),
			.full_refresh = time_field(*band, "seconds"),
		};
	panel.time_left = time_field(from, "time_left");
	panel.time_total = time_field(from, "time_total");
	panel.refresh_mode = text_field(from, "refresh_mode");
	panel.refresh_kind = text_field(from, "refresh_kind");
	panel.partials = field_or<int>(from, "partials");
	panel.full_after = field_or<int>(from, "full_after");
}

static panel_status parse_panel(const std::string &name, const json &from)
{
	const auto source = field_or<json>(from, "source");
	panel_status panel = {
		.name = plain_text(name),
		.state = text_field(from, "state"),
		.reason = text_field(from, "reason"),
		.fault = text_field(from, "fault"),
		.warning = text_field(from, "warning"),
		.source_problem = text_field(from, "source_problem"),
		.model = text_field(from, "model"),
		.controller = text_field(from, "controller"),
		.bus = text_field(from, "bus"),
		.source_type = text_field(source, "type"),
		.source_path = text_field(source, "path"),
		.fbdev = text_field(source, "fbdev"),
		.card = text_field(source, "card"),
		.simulated = field_or<bool>(from, "simulated"),
		.bistable = field_or<bool>(from, "bistable"),
		.extent = size_fields(from),
		.rotate = field_or<int>(from, "rotate"),
		.greys = field_or<int>(from, "greys") == 16 ? 16 : 2,
		.red = field_or<bool>(from, "red"),
		.background = text_field(from, "background") == "light" ? u8{ 255 } : u8{ 0 },
		.dither = value_named(dither_names, text_field(from, "dither"))
				  .value_or(dither_mode::none),
		.threshold = field_or<int>(from, "threshold", 128),
		.contrast = from.contains("contrast_range") ? field<int>(from, "contrast")
							    : std::nullopt,
		.invert = field_or<bool>(from, "invert"),
		.backlight = field<bool>(from, "backlight"),
		.power = field_or<bool>(from, "power", true),
		.dimmed = field_or<bool>(from, "dimmed"),
		.brightness = field<int>(from, "brightness"),
		.refreshes = field_or<u64>(from, "refreshes"),
		.bytes_sent = field_or<u64>(from, "bytes_sent"),
		.repairs = field_or<u64>(from, "repairs"),
	};

	for (const auto &remark : field_or<std::vector<std::string>>(from, "remarks"))
		panel.remarks.push_back(plain_text(remark));
	parse_bistable(from, panel);
	return panel;
}

daemon_status client::status(sensors wanted, milliseconds timeout) const
{
	const json answer = request(
		socket_, { { "command", "status" }, { "sensors", wanted == sensors::read } },
		timeout);
	const auto panels = field_or<json>(answer, "panels");
	daemon_status status = {
		.ready = field_or<bool>(answer, "ready"),
		.version = text_field(answer, "version"),
		.json = answer.dump(2, ' ', true), /* ASCII, so that it is safe on a terminal */
	};

	for (const auto &entry : panels.items())
		status.panels.push_back(parse_panel(entry.key(), entry.value()));
	return status;
}

panel_status client::panel(const std::string &name, milliseconds timeout) const
{
	const daemon_status all = status(sensors::unread, timeout);
	std::string names;

	for (const panel_status &panel : all.panels) {
		if (name.empty() ? all.panels.size() == 1 : panel.name == plain_text(name))
			return panel;
		names += (names.empty() ? "" : ", ") + panel.name;
	}
	if (all.panels.empty())
		fail("glassd has no panels; add one with: sudo glassctl setup");
	if (name.empty())
		fail("there are {} panels; name one of {}", all.panels.size(), names);
	throw error(fmt::format("there is no panel '{}'; glassd has {}", name, names), ENODEV);
}

std::optional<std::string> client::await(const char *command, const std::string &panel,
					 milliseconds timeout,
					 const std::function<void()> &waiting) const
{
	const std::optional<json> answer =
		try_request(socket_, panel_request(command, panel), timeout, timeout, waiting);

	if (!answer)
		return std::nullopt;
	return text_field(*answer, "warning");
}

void client::draw(const std::string &panel, const image &picture, bool in_full) const
{
	json body = panel_request("draw", panel);

	body["width"] = picture.width;
	body["height"] = picture.height;
	body["pixels"] = to_hex(picture.greys());
	if (!picture.reds().empty())
		body["red"] = to_hex(picture.reds());
	/* Black and white need no such word. */
	if (std::ranges::any_of(picture.greys(), [](u8 grey) { return grey % 255 != 0; }))
		body["exact"] = true;
	if (in_full)
		body["full"] = true;
	request(socket_, body);
}

glass client::snapshot(const std::string &panel) const
{
	const json answer = request(socket_, panel_request("snapshot", panel));
	const size extent = size_fields(answer);
	glass shot = { image(extent.width, extent.height, 0,
			     answer.contains("red") ? colours::grey_red : colours::grey),
		       colour_field(answer, "light"), colour_field(answer, "dark"), red_ink };
	const std::vector<u8> bytes = from_hex(field_or<std::string>(answer, "pixels") +
					       field_or<std::string>(answer, "red"));

	if (bytes.size() != shot.dots.bytes.size())
		fail_protocol();
	shot.dots.bytes = bytes;
	return shot;
}

void client::set(const std::string &panel, const adjustment &values) const
{
	json body = panel_request("set", panel);

	if (values.contrast)
		body["contrast"] = *values.contrast;
	if (values.invert)
		body["invert"] = *values.invert;
	if (values.backlight)
		body["backlight"] = *values.backlight;
	if (values.power)
		body["power"] = *values.power;
	request(socket_, body);
}

void client::push_temperature(const std::string &panel, celsius temperature) const
{
	json body = panel_request("temperature", panel);

	body["celsius"] = temperature.value();
	request(socket_, body);
}

void client::reload(milliseconds timeout) const
{
	request(socket_, { { "command", "reload" } }, timeout);
}

} // namespace glassd
