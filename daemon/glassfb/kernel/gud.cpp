// SPDX-License-Identifier: MIT
#include "glassfb/kernel/gud.h"

#include <linux/usb/ch9.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "glassfb/kernel/edid.h"
#include "image/screen_layout.h"

namespace glassd {

namespace {

enum : u8 {
	GUD_REQ_GET_STATUS = 0x00,
	GUD_REQ_GET_DESCRIPTOR = 0x01,
	GUD_REQ_GET_FORMATS = 0x40,
	GUD_REQ_GET_PROPERTIES = 0x41,
	GUD_REQ_GET_CONNECTORS = 0x50,
	GUD_REQ_GET_CONNECTOR_PROPERTIES = 0x51,
	GUD_REQ_SET_CONNECTOR_FORCE_DETECT = 0x53,
	GUD_REQ_GET_CONNECTOR_STATUS = 0x54,
	GUD_REQ_GET_CONNECTOR_MODES = 0x55,
	GUD_REQ_GET_CONNECTOR_EDID = 0x56,
	GUD_REQ_SET_BUFFER = 0x60,
	GUD_REQ_SET_STATE_CHECK = 0x61,
	GUD_REQ_SET_STATE_COMMIT = 0x62,
	GUD_REQ_SET_CONTROLLER_ENABLE = 0x63,
	GUD_REQ_SET_DISPLAY_ENABLE = 0x64,
};

constexpr u32 GUD_DISPLAY_MAGIC = 0x1d50614d;
constexpr u8 GUD_STATUS_OK = 0x00;
constexpr u8 GUD_STATUS_INVALID_PARAMETER = 0x04;
constexpr u8 GUD_PIXEL_FORMAT_RGB565 = 0x40;
constexpr u8 GUD_PIXEL_FORMAT_XRGB8888 = 0x80;
constexpr u8 GUD_CONNECTOR_TYPE_PANEL = 0;
constexpr u8 GUD_CONNECTOR_STATUS_CONNECTED = 1;
constexpr u16 GUD_PROPERTY_BACKLIGHT_BRIGHTNESS = 12;
constexpr u32 GUD_DISPLAY_MODE_FLAG_PREFERRED = 1 << 10;

constexpr u8 bulk_endpoint = 1;

/* A packed little-endian structure of these members. */
template <typename... Members>
std::vector<u8> packed(Members... members)
{
	std::vector<u8> bytes;
	const auto add = [&](u64 value, std::size_t length) {
		for (std::size_t i = 0; i < length; i++)
			bytes.push_back(value >> 8 * i);
	};

	(add(members, sizeof(members)), ...);
	return bytes;
}

template <typename Member>
Member member_at(byte_span bytes, std::size_t offset)
{
	Member value = 0;

	std::memcpy(&value, bytes.subspan(offset, sizeof(value)).data(), sizeof(value));
	return value;
}

std::vector<u8> string_descriptor(std::string_view text)
{
	std::vector<u8> bytes = { 0, USB_DT_STRING };

	for (const u8 letter : text.substr(0, 126))
		bytes.insert(bytes.end(), { letter < 0x80 ? letter : u8{ '_' }, 0 });
	bytes[0] = bytes.size();
	return bytes;
}

} // namespace

gud_device::gud_device(const screen_layout &layout, std::string serial, bool narrow)
	: screen{ layout, std::vector<u8>(layout.bytes()) }, takes_rgb565_(layout.format == rgb565),
	  takes_xrgb8888_(!takes_rgb565_ || !narrow), serial_(std::move(serial))
{
}

std::size_t gud_device::max_length() const
{
	return std::max<std::size_t>(screen_layout{ screen.layout.extent, xrgb8888 }.bytes(),
				     UINT16_MAX);
}

gud_device::outcome gud_device::handle(const urb &request)
{
	const u8 type = request.setup.type & USB_TYPE_MASK;
	const u8 number = request.setup.request;

	if (request.endpoint == bulk_endpoint && !request.in)
		return take_pixels(request.data);
	if (request.endpoint != 0)
		return {};
	if (type != USB_TYPE_VENDOR)
		return { type == USB_TYPE_STANDARD ? standard(request) : std::nullopt };

	outcome result;

	if (request.in) {
		result.answer = get(number);
	} else if (set(number, request.data)) {
		result.answer.emplace();
		result.switched =
			number == GUD_REQ_SET_STATE_COMMIT || number == GUD_REQ_SET_DISPLAY_ENABLE;
	}
	/* The host asks for this after a stall. */
	status_ = result.answer ? GUD_STATUS_OK : GUD_STATUS_INVALID_PARAMETER;
	return result;
}

/* USB 2.0, sections 9.4 and 9.6. vhci-hcd answers SET_ADDRESS itself. */
usb_answer gud_device::standard(const urb &request) const
{
	if (!request.in)
		return std::vector<u8>();
	if (request.setup.request == USB_REQ_GET_STATUS)
		return packed(u16{ 0 });
	if (request.setup.request != USB_REQ_GET_DESCRIPTOR)
		return std::nullopt;

	switch (request.setup.value) {
	case USB_DT_DEVICE << 8:
		/* 1d50:614d, with strings 1 to 3 and one configuration. */
		return { { 18, USB_DT_DEVICE, 0x00, 0x02, 0, 0, 0, 64, 0x50, 0x1d, 0x4d, 0x61, 0x00,
			   0x01, 1, 2, 3, 1 } };
	case USB_DT_CONFIG << 8:
		/* clang-format off */
		return { { 9, USB_DT_CONFIG, 25, 0, 1, 1, 0,
			   USB_CONFIG_ATT_ONE | USB_CONFIG_ATT_SELFPOWER, 0,
			   9, USB_DT_INTERFACE, 0, 0, 1, USB_CLASS_VENDOR_SPEC, 0, 0, 0,
			   7, USB_DT_ENDPOINT, bulk_endpoint, USB_ENDPOINT_XFER_BULK, 0x00, 0x02, 0 } };
		/* clang-format on */
	case USB_DT_STRING << 8:
		return packed(u8{ 4 }, u8{ USB_DT_STRING }, u16{ 0x0409 }); /* in English */
	case USB_DT_STRING << 8 | 1:
		return string_descriptor(usb_manufacturer);
	case USB_DT_STRING << 8 | 2:
		return string_descriptor("Panel");
	case USB_DT_STRING << 8 | 3:
		return string_descriptor(serial_);
	default:
		return std::nullopt;
	}
}

usb_answer gud_device::get(u8 request) const
{
	const u16 width = screen.layout.extent.width;
	const u16 height = screen.layout.extent.height;

	switch (request) {
	case GUD_REQ_GET_STATUS:
		return packed(status_);
	case GUD_REQ_GET_DESCRIPTOR:
		/* Version 1, with no flags, compression or limit on a transfer. */
		return packed(GUD_DISPLAY_MAGIC, u8{ 1 }, u32{ 0 }, u8{ 0 }, u32{ 0 }, u32{ width },
			      u32{ width }, u32{ height }, u32{ height });
	case GUD_REQ_GET_FORMATS:
		if (!takes_xrgb8888_)
			return packed(GUD_PIXEL_FORMAT_RGB565);
		/* Merely to offer RGB565 makes it the preferred depth. */
		return takes_rgb565_ ? packed(GUD_PIXEL_FORMAT_RGB565, GUD_PIXEL_FORMAT_XRGB8888)
				     : packed(GUD_PIXEL_FORMAT_XRGB8888);
	case GUD_REQ_GET_CONNECTORS:
		return packed(GUD_CONNECTOR_TYPE_PANEL, u32{ 0 });
	case GUD_REQ_GET_CONNECTOR_PROPERTIES:
		return packed(GUD_PROPERTY_BACKLIGHT_BRIGHTNESS, u64{ 100 });
	case GUD_REQ_GET_CONNECTOR_STATUS:
		return packed(GUD_CONNECTOR_STATUS_CONNECTED);
	case GUD_REQ_GET_CONNECTOR_MODES:
		/* 60 Hz, from a clock in kHz and no blanking intervals. */
		return packed((u32{ width } * height * 60 + 999) / 1000, width, width, width, width,
			      height, height, height, height, GUD_DISPLAY_MODE_FLAG_PREFERRED);
	case GUD_REQ_GET_CONNECTOR_EDID:
		return make_edid(serial_, screen.layout.extent);
	case GUD_REQ_GET_PROPERTIES:
		return std::vector<u8>();
	default:
		return std::nullopt;
	}
}

bool gud_device::set(u8 request, byte_span data)
{
	switch (request) {
	case GUD_REQ_SET_BUFFER:
		return set_buffer(data);
	case GUD_REQ_SET_STATE_CHECK:
		return check_state(data);
	case GUD_REQ_SET_STATE_COMMIT:
		if (checked_brightness_ != screen.brightness.value_or(100))
			screen.brightness = checked_brightness_;
		return true;
	case GUD_REQ_SET_DISPLAY_ENABLE:
		if (data.size() == 1)
			screen.blanked = !data[0];
		return data.size() == 1;
	case GUD_REQ_SET_CONTROLLER_ENABLE:
	case GUD_REQ_SET_CONNECTOR_FORCE_DETECT:
		return true;
	default:
		return false;
	}
}

/* struct gud_state_req: a mode, a format, a connector and properties. */
bool gud_device::check_state(byte_span data)
{
	constexpr std::size_t fixed = 26;
	constexpr std::size_t property = 10;
	u64 brightness = checked_brightness_;

	if (data.size() < fixed || (data.size() - fixed) % property ||
	    size{ member_at<u16>(data, 4), member_at<u16>(data, 12) } != screen.layout.extent)
		return false;
	for (std::size_t at = fixed; at < data.size(); at += property)
		if (member_at<u16>(data, at) == GUD_PROPERTY_BACKLIGHT_BRIGHTNESS)
			brightness = member_at<u64>(data, at + 2);
	if (brightness > 100)
		return false;
	checked_brightness_ = brightness;
	return true;
}

/*
 * struct gud_set_buffer_req. The length tells the format. The state does not: the last one to be
 * checked may have been a client's mere test.
 */
bool gud_device::set_buffer(byte_span data)
{
	area_ = {};
	early_.clear();
	if (data.size() != 25)
		return false;

	const auto field = [&](int index) { return u64{ member_at<u32>(data, 4 * index) }; };
	const u64 x = field(0), y = field(1), width = field(2), height = field(3),
		  length = field(4);
	const bool compressed = data[20];

	if (compressed || !width || !height || x + width > u64(screen.layout.extent.width) ||
	    y + height > u64(screen.layout.extent.height))
		return false;
	if (length == 4 * width * height && takes_xrgb8888_)
		area_format_ = xrgb8888;
	else if (length == 2 * width * height && takes_rgb565_)
		area_format_ = rgb565;
	else
		return false;
	area_ = { int(x), int(y), int(width), int(height) };
	return true;
}

gud_device::outcome gud_device::take_pixels(byte_span data)
{
	const std::size_t length =
		screen_layout{ { area_.width, area_.height }, area_format_ }.bytes();

	if (area_.empty() || early_.size() + data.size() > length) {
		area_ = {};
		return {};
	}
	if (data.size() < length) {
		early_.insert(early_.end(), data.begin(), data.end());
		data = early_;
	}
	if (data.size() < length)
		return { std::vector<u8>() };
	store(data.data());
	return { std::vector<u8>(), std::exchange(area_, {}) };
}

/*
 * The host sends whole pages of a mapping, and whole screens for a flip. Less has changed, and a
 * row that has not ends a rectangle.
 */
void gud_device::store(const u8 *rows)
{
	if (std::exchange(screen.layout.format, area_format_) != area_format_) {
		screen.pixels.assign(screen.layout.bytes(), 0);
		screen.changed = screen.layout.area();
	}

	const screen_layout sent{ { area_.width, area_.height }, area_format_ };
	const int depth = area_format_.bits / 8;
	rect changed;

	for (int y = area_.y; y < area_.bottom(); y++, rows += sent.stride()) {
		u8 *row = &screen.pixels[std::size_t(y) * screen.layout.stride() + area_.x * depth];

		if (compare_row(sent, y, row, rows, changed))
			std::memcpy(row, rows, sent.stride());
		else
			screen.changed.add(std::exchange(changed, {}).moved({ area_.x, 0 }));
	}
	screen.changed.add(changed.moved({ area_.x, 0 }));
}

} // namespace glassd
