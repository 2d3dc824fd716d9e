// SPDX-License-Identifier: MIT
#include "decode/heif_boxes.h"

#include "decode/bytes.h"

namespace glassd {

/* A "full" box starts with a byte of version and three of flags. */
static constexpr u64 full_box_head = 4;

/* Far more than any picture has; a list of all that a file could hold would fill the memory. */
static constexpr std::size_t max_heif_boxes = 4096;

static std::vector<heif_box> boxes_in(std::string_view bytes)
{
	std::vector<heif_box> boxes;

	while (bytes.size() >= 8 && boxes.size() < max_heif_boxes) {
		u64 length = big_endian(bytes, 0, 4);
		u64 head = 8;

		if (length == 0) {
			length = bytes.size();
		} else if (length == 1) {
			length = big_endian(bytes, 8, 8);
			head = 16;
		}
		if (length < head)
			break;
		boxes.push_back({ bytes.substr(4, 4), bytes_at(bytes, head, length - head) });
		bytes = bytes_at(bytes, length);
	}
	return boxes;
}

static std::string_view box_body(std::string_view bytes, std::string_view type)
{
	for (const heif_box &box : boxes_in(bytes))
		if (box.type == type)
			return box.body;
	return {};
}

static std::string_view meta_box_body(std::string_view file, std::string_view type)
{
	return box_body(bytes_at(box_body(file, "meta"), full_box_head), type);
}

static std::vector<heif_box> all_heif_properties(std::string_view file)
{
	return boxes_in(box_body(meta_box_body(file, "iprp"), "ipco"));
}

static bool has_brand(std::string_view file, std::initializer_list<std::string_view> wanted)
{
	const std::string_view brands = box_body(file, "ftyp");

	for (std::size_t at = 0; at < brands.size(); at += 4)
		if (std::ranges::find(wanted, brands.substr(at, 4)) != wanted.end())
			return true;
	return false;
}

static heif_codec codec_of_brands(std::string_view file)
{
	if (has_brand(file, { "avif", "avis" }))
		return heif_codec::av1;
	if (has_brand(file, { "heic", "heix", "heim", "heis", "hevc", "hevx" }))
		return heif_codec::hevc;
	return heif_codec::other;
}

bool is_heif(std::string_view file)
{
	if (bytes_at(file, 4, 4) != "ftyp")
		return false;
	return codec_of_brands(file) != heif_codec::other ||
	       has_brand(file, { "mif1", "mif2", "msf1" });
}

heif_codec heif_codec_of(std::string_view file)
{
	for (const heif_box &property : all_heif_properties(file)) {
		if (property.type == "hvcC")
			return heif_codec::hevc;
		if (property.type == "av1C")
			return heif_codec::av1;
	}
	return codec_of_brands(file);
}

bool is_heif_sequence(std::string_view file)
{
	return meta_box_body(file, "pitm").empty() && !box_body(file, "moov").empty();
}

/* An ipma box lists items, each with its links to properties. */
static std::vector<std::string_view> property_links(std::string_view ipma, u32 item)
{
	const int id_bytes = byte_at(ipma, 0) == 0 ? 2 : 4;
	const int link_bytes = byte_at(ipma, 3) & 1 ? 2 : 1;
	std::vector<std::string_view> links;

	for (u64 at = full_box_head + 4; at < ipma.size() && links.empty();) {
		const bool wanted = big_endian(ipma, at, id_bytes) == item;
		const int count = byte_at(ipma, at + id_bytes);

		at += id_bytes + 1;
		for (int i = 0; wanted && i < count; i++)
			links.push_back(bytes_at(ipma, at + i * link_bytes, link_bytes));
		at += count * link_bytes;
	}
	return links;
}

/* Below a flag, a link has the number of a property. They count from 1, and 0 is none. */
static u64 linked_number(std::string_view link)
{
	return link.size() == 2 ? big_endian(link, 0, 2) & 0x7fff : byte_at(link, 0) & 0x7f;
}

static std::vector<heif_property> heif_properties(std::string_view file, u32 item)
{
	const std::vector<heif_box> all = all_heif_properties(file);
	std::vector<heif_property> own;

	for (const heif_box &box : boxes_in(meta_box_body(file, "iprp"))) {
		if (box.type != "ipma")
			continue;
		for (const std::string_view link : property_links(box.body, item)) {
			const u64 number = linked_number(link);

			if (number >= 1 && number <= all.size())
				own.push_back({ all[number - 1], link });
		}
	}
	return own;
}

static std::vector<heif_property> transformations_of(std::string_view file, u32 item)
{
	std::vector<heif_property> steps = heif_properties(file, item);

	std::erase_if(steps, [](const heif_box &step) {
		return step.type != "clap" && step.type != "irot" && step.type != "imir";
	});
	return steps;
}

static u32 primary_heif_item(std::string_view file)
{
	const std::string_view pitm = meta_box_body(file, "pitm");

	return big_endian(pitm, full_box_head, byte_at(pitm, 0) == 0 ? 2 : 4);
}

std::vector<heif_property> heif_transformations(std::string_view file)
{
	return transformations_of(file, primary_heif_item(file));
}

static bool is_alpha_item(std::string_view file, u32 item)
{
	return std::ranges::any_of(heif_properties(file, item), [](const heif_box &property) {
		const std::string_view name = bytes_at(property.body, full_box_head);

		return property.type == "auxC" &&
		       (name.starts_with("urn:mpeg:hevc:2015:auxid:1") ||
			name.starts_with("urn:mpeg:mpegB:cicp:systems:auxiliary:alpha"));
	});
}

static void unlink_transformations(std::string_view file, u32 item, std::string &copy)
{
	for (const heif_property &step : transformations_of(file, item))
		std::fill_n(&copy[step.link.data() - file.data()], step.link.size(), '\0');
}

/* No byte moves, so all offsets hold. A reference of an unknown type is ignored. */
std::string simplified_heif(std::string_view file)
{
	const std::string_view iref = meta_box_body(file, "iref");
	const int id_bytes = byte_at(iref, 0) == 0 ? 2 : 4;
	std::string copy(file);

	unlink_transformations(file, primary_heif_item(file), copy);
	for (const auto &[type, body] : boxes_in(bytes_at(iref, full_box_head))) {
		const u32 from = big_endian(body, 0, id_bytes);

		if (type == "auxl" && is_alpha_item(file, from))
			unlink_transformations(file, from, copy);
		else if (type == "auxl" || type == "cdsc" || type == "thmb")
			copy.replace(type.data() - file.data(), 4, "skip");
	}
	return copy;
}

} // namespace glassd
