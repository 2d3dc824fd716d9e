// SPDX-License-Identifier: MIT
#include <algorithm>
#include <charconv>
#include <cstring>

#include "base/host_memory.h"
#include "config/sections.h"
#include "image/screen_layout.h"

namespace glassd::conf {

static constexpr int max_side = 4096;	     /* of a framebuffer that we make */
static constexpr int max_crop_reach = 16384; /* into one that the kernel has */
static constexpr u64 max_source_bytes = 64 << 20;
static constexpr u64 max_total_bytes = 128 << 20;

/* The numbers of "128x64+0+8", where `marks` is "x++". Nothing if the text has another form. */
static std::vector<int> split_geometry(std::string text, std::string_view marks)
{
	if (const auto times = text.find("×"); times != std::string::npos)
		text.replace(times, 2, "x");
	std::ranges::replace(text, 'X', 'x');

	const char *at = text.c_str();
	const char *end = at + text.size();
	std::vector<int> numbers(marks.size() + 1);

	for (std::size_t i = 0; i < numbers.size(); i++) {
		const auto read = std::from_chars(at + std::strspn(at, " "), end, numbers[i]);

		at = read.ptr + std::strspn(read.ptr, " ");
		if (read.ec != std::errc() || *at++ != (i < marks.size() ? marks[i] : '\0'))
			return {};
	}
	return numbers;
}

/* The values of a mapping with these keys, or of a list in their order. */
static std::vector<field> read_tuple(const field &value, word_list keys, std::string_view form)
{
	std::vector<field> parts;

	if (value.is(node::shape::list)) {
		parts = value.items();
		if (parts.size() != keys.size())
			value.refuse("{} has {} numbers; write {}", value.key(), parts.size(),
				     form);
		return parts;
	}
	value.check_keys(keys);
	for (const std::string_view key : keys)
		parts.push_back(key == "x" || key == "y" ? value[key] : value.need(key, "64"));
	return parts;
}

static size read_size(const field &value)
{
	const word_list size_keys = word_list(crop_keys).last(2);

	if (!value.is(node::shape::scalar)) {
		const std::vector<field> parts = read_tuple(value, size_keys, "[WIDTH, HEIGHT]");

		return { parts[0].integer(1, max_side), parts[1].integer(1, max_side) };
	}

	const std::vector<int> sides = split_geometry(value.text(), "x");
	if (sides.empty() || std::ranges::min(sides) < 1 || std::ranges::max(sides) > max_side)
		value.refuse_value(fmt::format("WIDTHxHEIGHT, each from 1 to {}", max_side));
	return { sides[0], sides[1] };
}

rect read_crop(const field &value)
{
	rect crop;

	if (!value.is(node::shape::scalar)) {
		const std::vector<field> parts =
			read_tuple(value, crop_keys, "[X, Y, WIDTH, HEIGHT]");

		parts[0].into(crop.x, 0, max_crop_reach);
		parts[1].into(crop.y, 0, max_crop_reach);
		parts[2].into(crop.width, 1, max_crop_reach);
		parts[3].into(crop.height, 1, max_crop_reach);
		return crop;
	}

	if (const std::optional<rect> area = parse_area(value.text()))
		return *area;
	value.refuse_value(fmt::format("WIDTHxHEIGHT+X+Y, with none over {}", max_crop_reach));
}

/*
 * Always octal, as for chmod. A tool that turned 0660 into 432 is caught, since that would let
 * someone write who may not read.
 */
static unsigned read_permissions(const field &value)
{
	std::string_view digits = value.text();
	unsigned mode = 0;

	if (digits.size() > 3)
		digits.remove_prefix(digits.starts_with("0o") ? 2 : digits.starts_with('0'));
	if (digits.size() != 3 || digits.find_first_not_of("04567") != std::string_view::npos)
		value.refuse_value("three octal digits of 0 (no access), 4 (read) or 6 (read and "
				   "write), as in \"0660\"");
	std::from_chars(digits.data(), digits.data() + digits.size(), mode, 8);
	return mode;
}

void declare_source(const keys &on, const std::string &panel, const model &module,
		    source_settings &source)
{
	on.choice("type", source.type, source_types);
	if (on.reading() && source.type == source_type::kernel && module.format().shows.depth == 16)
		source.format = rgb565;

	const source_type type = source.type;
	const auto only = [&](bool applies) {
		return on.only_if(applies,
				  fmt::format("a source of type {}", name_of(type, source_types)));
	};

	if (type == source_type::file)
		on.whole.need("path", "/run/glassd-files/" + panel);
	if (const field place = on.key("path", source.path))
		source.path = place.file_path();
	else if (on.reading() && source.served())
		source.path = "/dev/fb-" + panel;
	else if (on.reading() && type == source_type::fbdev && !on.whole["name"])
		source.path = "/dev/fb0";
	only(type == source_type::fbdev).plain("name", source.name);
	on.whole.either({ "path", "name" });

	only(type == source_type::drm).plain("connector", source.connector);
	only(is_drawn_on(source)).choice("format", source.format, formats);
	if (type == source_type::kernel && source.format.bits < 16)
		on.whole["format"].refuse_value("xrgb8888 or rgb565, or a source of type virtual");
	if (const field extent = only(is_drawn_on(source))
					 .key("size", fmt::format("{}x{}", source.extent.width,
								  source.extent.height)))
		source.extent = read_size(extent);
	only(type == source_type::virtual_fb).plain("buffers", source.buffers, 1, 4);
	only(type == source_type::kernel).plain("console", source.console);
	only(source.served()).plain("owner", source.owner);
	only(source.served()).plain("group", source.group);
	if (const field mode =
		    only(source.served()).key("mode", fmt::format("{:04o}", source.mode)))
		source.mode = read_permissions(mode);
	only(type != source_type::kernel).plain("sample", source.sample, 1ms, 1h);
}

static bool share_memory(const panel_settings &a, const panel_settings &b)
{
	return is_drawn_on(a.source) && is_drawn_on(b.source) && a.source.path == b.source.path;
}

/* Of the panels that show this one's source, which must be one that is drawn on. */
static const panel_settings &first_to_show(const panel_settings &panel,
					   const std::vector<panel_settings> &panels)
{
	return *std::ranges::find_if(
		panels, [&](const panel_settings &other) { return share_memory(panel, other); });
}

static size default_extent(const panel_settings &panel, const std::vector<panel_settings> &panels)
{
	size span;

	if (!panel.crop)
		return panel.window().extent();
	for (const panel_settings &other : panels) {
		if (share_memory(panel, other) && other.crop) {
			span.width = std::max(span.width, other.crop->x + other.crop->width);
			span.height = std::max(span.height, other.crop->y + other.crop->height);
		}
	}
	return { std::min(span.width, max_side), std::min(span.height, max_side) };
}

static void check_sharing(const panel_settings &first, const panel_settings &panel,
			  const field &section)
{
	const field path = section["source"]["path"];

	if (!first.crop || !panel.crop)
		path.refuse(
			"{} is already the source of panel {}; choose another path, or give both "
			"panels a crop",
			cite(panel.source.path), cite(first.name));
	if (first.source != panel.source)
		path.refuse(
			"panel {} describes {} otherwise; give both the same source, for instance "
			"through an anchor",
			cite(first.name), cite(panel.source.path));
}

static u64 memory_of(const source_settings &source)
{
	return u64{ screen_layout{ source.extent, source.format }.bytes() } * source.buffers;
}

/* glassd has two copies of a screen. The others are the file, glassfb's, and the kernel's. */
static u64 copies_of(const source_settings &source)
{
	const u64 memory = memory_of(source);
	const u64 in_glassd = 2 * memory / source.buffers;

	if (source.type == source_type::file)
		return in_glassd + memory;
	return in_glassd + (source.type == source_type::kernel ? 3 : 2) * memory;
}

static void check_host_memory(const std::vector<panel_settings> &panels,
			      const std::vector<field> &sections)
{
	constexpr u64 bytes_a_dot = 10; /* in a panel's own frames and its renderer */
	const u64 host = total_memory();
	u64 needed = 0;

	for (std::size_t i = 0; i < panels.size(); i++) {
		const panel_settings &panel = panels[i];

		needed += bytes_a_dot * panel.module.width * panel.module.height;
		if (is_drawn_on(panel.source) && &first_to_show(panel, panels) == &panel)
			needed += copies_of(panel.source);
		if (needed > host / 4 * 3)
			sections[i]["source"]["size"].refuse(
				"the panels up to this one need about {} MiB of memory, which is "
				"over three quarters of this host's {} MiB; choose a smaller "
				"`size`, or a `format` such as gray8",
				needed >> 20, host >> 20);
	}
}

/* So that a client that draws only a part leaves the rest of the glass at rest. */
static void mark_light_areas(std::vector<panel_settings> &panels)
{
	for (const panel_settings &panel : panels) {
		const size extent = panel.source.extent;
		const bool light = panel.module.set_is_light == panel.invert;

		for (panel_settings &other : panels)
			if (light && !panel.source.console && share_memory(panel, other))
				other.source.light_areas.push_back(panel.crop.value_or(
					rect{ 0, 0, extent.width, extent.height }));
	}
}

void size_sources(std::vector<panel_settings> &panels, const std::vector<field> &sections)
{
	u64 total = 0;

	for (std::size_t i = 0; i < panels.size(); i++) {
		panel_settings &panel = panels[i];
		size &extent = panel.source.extent;

		if (!is_drawn_on(panel.source))
			continue;
		if (extent == size{})
			extent = default_extent(panel, panels);
		if (panel.crop && (panel.crop->x + panel.crop->width > extent.width ||
				   panel.crop->y + panel.crop->height > extent.height))
			sections[i]["crop"].refuse("the crop ends at {}x{}; keep it within the "
						   "source's {}x{}",
						   panel.crop->x + panel.crop->width,
						   panel.crop->y + panel.crop->height, extent.width,
						   extent.height);

		const panel_settings &first = first_to_show(panel, panels);
		if (&first != &panel) {
			check_sharing(first, panel, sections[i]);
			continue;
		}

		total += memory_of(panel.source);
		if (memory_of(panel.source) > max_source_bytes || total > max_total_bytes)
			sections[i]["source"]["size"].refuse(
				"this framebuffer takes {} MiB; keep each to {} MiB, and all to {} "
				"MiB",
				(memory_of(panel.source) + (1 << 20) - 1) >> 20,
				max_source_bytes >> 20, max_total_bytes >> 20);
	}
	check_host_memory(panels, sections);
	mark_light_areas(panels);
}

} // namespace glassd::conf

std::optional<glassd::rect> glassd::parse_area(const std::string &text)
{
	const std::vector<int> n = conf::split_geometry(text, "x++");

	if (n.empty() || std::min(n[0], n[1]) < 1 || std::ranges::min(n) < 0 ||
	    std::ranges::max(n) > conf::max_crop_reach)
		return std::nullopt;
	return rect{ n[2], n[3], n[0], n[1] };
}
