// SPDX-License-Identifier: MIT
#include "glassfb/kernel/edid.h"

#include <algorithm>
#include <numeric>

namespace glassd {

static constexpr std::size_t edid_length = 128;
static constexpr u8 name_descriptor = 0xfc;
static constexpr u8 dummy_descriptor = 0x10;

static void append(std::vector<u8> &edid, std::initializer_list<int> bytes)
{
	for (const int byte : bytes)
		edid.push_back(byte);
}

/* About 60 Hz, with the least blanking that has a sync pulse. gud takes its mode elsewhere. */
static void append_timing(std::vector<u8> &edid, size extent)
{
	constexpr int blanking = 3;
	const int width = std::min(extent.width, 4095);
	const int height = std::min(extent.height, 4095);
	const int clock = std::min((width + blanking) * (height + blanking) * 6 / 1000 + 1, 0xffff);

	append(edid, { clock, clock >> 8 }); /* in units of 10 kHz */
	append(edid, { width, blanking, width >> 8 << 4, height, blanking, height >> 8 << 4 });
	append(edid, { 1, 1, 0x11, 0 });       /* the offsets and widths of the sync pulses */
	append(edid, { 0, 0, 0, 0, 0, 0x1e }); /* no size or border; separate, positive sync */
}

static void append_descriptor(std::vector<u8> &edid, u8 tag, std::string_view text)
{
	const std::size_t end = edid.size() + 18;

	append(edid, { 0, 0, 0, tag, 0 });
	for (const u8 letter : text.substr(0, 13))
		edid.push_back(letter >= ' ' && letter < 0x7f ? letter : '_');
	if (!text.empty())
		edid.push_back('\n');
	edid.resize(end, text.empty() ? 0 : ' ');
}

std::vector<u8> make_edid(std::string_view name, size extent)
{
	std::vector<u8> edid = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 };

	append(edid, { 0x31, 0xd8 });		   /* LNX, as in the kernel's own EDIDs */
	append(edid, { 0, 0, 0, 0, 0, 0, 0, 30 }); /* no product, serial or week; 2020 */
	append(edid, { 1, 3, 0x80, 0, 0, 120 });   /* the version; digital; no size; gamma 2.2 */
	append(edid, { 0x0e }); /* RGB, sRGB, and the first timing is preferred */
	append(edid, { 0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54 }); /* sRGB */
	append(edid, { 0, 0, 0 });	/* no established timings */
	edid.insert(edid.end(), 16, 1); /* nor standard ones */
	append_timing(edid, extent);
	append_descriptor(edid, name_descriptor, name);
	append_descriptor(edid, dummy_descriptor, {});
	append_descriptor(edid, dummy_descriptor, {});
	edid.resize(edid_length);
	edid.back() = -std::reduce(edid.begin(), edid.end(), 0);
	return edid;
}

} // namespace glassd
