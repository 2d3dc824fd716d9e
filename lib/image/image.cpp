// SPDX-License-Identifier: MIT
#include "image/image.h"

#include <algorithm>

namespace glassd {

image::image(int w, int h, u8 grey, colours of) : kind(of)
{
	reshape({ w, h });
	fill(grey);
}

void image::reshape(size to)
{
	width = to.width;
	height = to.height;
	bytes.resize(count() * planes());
}

void image::fill(u8 grey)
{
	std::fill(bytes.begin(), bytes.end(), grey);
	if (kind == colours::grey_red)
		std::fill_n(row(0, 1), count(), 0);
}

colour image::colour_at(std::size_t index) const
{
	const u8 first = bytes[index];

	if (kind == colours::rgb)
		return { first, bytes[count() + index], bytes[2 * count() + index] };
	return { static_cast<u8>(std::min(first + red_at(index), 255)), first, first };
}

std::array<u8, 3> in_planes(colour value, colours kind)
{
	const auto [red, green, blue] = value;

	if (kind == colours::rgb)
		return { red, green, blue };

	const u8 excess = kind == colours::grey_red ? redness(red, green, blue) : 0;

	return { luma(red - excess, green, blue), excess, 0 };
}

void image::set(std::size_t index, colour value)
{
	const std::array<u8, 3> values = in_planes(value, kind);

	for (int plane = 0; plane < planes(); plane++)
		bytes[plane * count() + index] = values[plane];
}

void fill_box(image &picture, rect box, colour value)
{
	const std::array<u8, 3> values = in_planes(value, picture.kind);

	box = overlap(box, picture.area());
	for (int plane = 0; plane < picture.planes(); plane++)
		for (int y = box.y; y < box.bottom(); y++)
			std::fill_n(picture.row(y, plane) + box.x, box.width, values[plane]);
}

void fill_box(image &picture, rect box, u8 grey)
{
	fill_box(picture, box, grey_of(grey));
}

bool has_colour(const image &picture)
{
	for (std::size_t i = 0; i < picture.count(); i++)
		if (!picture.colour_at(i).is_grey())
			return true;
	return false;
}

void paste(const image &piece, point corner, image &picture)
{
	const rect to = overlap(piece.area().moved(corner), picture.area());
	const rect from = to.seen_from(corner);

	for (int plane = 0; plane < picture.planes(); plane++)
		for (int y = 0; y < to.height; y++)
			std::copy_n(piece.row(from.y + y, plane) + from.x, to.width,
				    picture.row(to.y + y, plane) + to.x);
}

image cropped(const image &picture, rect part)
{
	image piece(part.width, part.height, 0, picture.kind);

	paste(picture, { -part.x, -part.y }, piece);
	return piece;
}

void invert(image &picture)
{
	const std::span<u8> bytes = picture.bytes;

	if (picture.kind == colours::grey_red)
		std::ranges::transform(picture.greys(), picture.reds(), bytes.begin(),
				       [](u8 grey, u8 red) { return 255 - grey - red; });
	else
		std::ranges::transform(bytes, bytes.begin(), [](u8 light) { return 255 - light; });
}

image converted(image picture, colours kind)
{
	if (picture.kind == kind)
		return picture;

	image other(picture.width, picture.height, 0, kind);

	for (std::size_t i = 0; i < picture.count(); i++)
		other.set(i, picture.colour_at(i));
	return other;
}

void copy_transformed(const image &from, transform turn, image &to)
{
	const size turned = turn.map(from.extent());
	const transform back = turn.inverse();
	const rect corner = back.map(rect{ 0, 0, 1, 1 }, turned);
	const point across = back.map(point{ 1, 0 });
	const point down = back.map(point{ 0, 1 });
	const int step = across.x + across.y * from.width;

	for (int plane = 0; plane < from.planes(); plane++) {
		for (int y = 0; y < turned.height; y++) {
			const u8 *in =
				from.row(corner.y + y * down.y, plane) + corner.x + y * down.x;
			u8 *out = to.row(y, plane);

			for (int x = 0; x < turned.width; x++)
				out[x] = in[x * step];
		}
	}
}

image transformed(image picture, transform turn)
{
	if (turn == transform{})
		return picture;

	const size extent = turn.map(picture.extent());
	image turned(extent.width, extent.height, 0, picture.kind);

	copy_transformed(picture, turn, turned);
	return turned;
}

} // namespace glassd
