// SPDX-License-Identifier: MIT
#include <algorithm>
#include <cstdlib>
#include <optional>

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "base/error.h"
#include "decode/bytes.h"
#include "decode/formats.h"
#include "decode/glib.h"

namespace glassd {

namespace {

/* A file that one of GdkPixbuf's loaders has read. */
class pixbuf_file {
public:
	pixbuf_file(const char *format, const char *type, std::string_view file)
		: gdk(format, "libgdk_pixbuf-2.0.so.0", "libgdk-pixbuf-2.0-0", 120s),
		  loader_(held_object(gdk,
				      FROM(gdk, gdk_pixbuf_loader_new_with_type)(type, nullptr)))
	{
		GError *problem = nullptr;

		if (!loader_)
			fail("this system's GdkPixbuf has no loader for {}; convert the picture to "
			     "PNG",
			     format);
		FROM(gdk, g_signal_connect_data)
		(loader_.get(), "size-prepared", G_CALLBACK(on_size), this, nullptr, {});

		/* A write that fails closes the loader. */
		errno = 0;
		const bool whole = FROM(gdk, gdk_pixbuf_loader_write)(
					   loader_.get(), reinterpret_cast<const u8 *>(file.data()),
					   file.size(), &problem) &&
				   FROM(gdk, gdk_pixbuf_loader_close)(loader_.get(), &problem);
		if (oversize_) {
			FROM(gdk, g_clear_error)(&problem);
			check_picture_size(oversize_->width, oversize_->height);
		}
		if (!whole || !animation())
			refuse_for(gdk, problem);
	}

	GdkPixbufAnimation *animation() const
	{
		return FROM(gdk, gdk_pixbuf_loader_get_animation)(loader_.get());
	}
	GdkPixbuf *still() const { return FROM(gdk, gdk_pixbuf_loader_get_pixbuf)(loader_.get()); }

	cutout copy(GdkPixbuf *pixbuf, colours kind, bool multiplied = false) const
	{
		if (!pixbuf)
			refuse_for(gdk, nullptr);

		const size extent = { FROM(gdk, gdk_pixbuf_get_width)(pixbuf),
				      FROM(gdk, gdk_pixbuf_get_height)(pixbuf) };
		const int channels = FROM(gdk, gdk_pixbuf_get_n_channels)(pixbuf);
		const std::size_t stride = FROM(gdk, gdk_pixbuf_get_rowstride)(pixbuf);
		const u8 *pixels = FROM(gdk, gdk_pixbuf_read_pixels)(pixbuf);
		const auto store = multiplied ? &cutout::store_multiplied : &cutout::store;
		cutout dots(extent, kind);

		for (int y = 0; y < extent.height; y++) {
			const u8 *pixel = pixels + y * stride;

			for (int x = 0; x < extent.width; x++, pixel += channels)
				(dots.*store)(x, y, pixel[0], pixel[1], pixel[2],
					      channels == 4 ? pixel[3] : 255);
		}
		return dots;
	}

	const heavy_library gdk;

private:
	/* A size of zero makes the loader give up before it allocates. */
	static void on_size(GdkPixbufLoader *loader, int width, int height, pixbuf_file *self)
	{
		if (picture_size_allowed(width, height))
			return;
		self->oversize_ = { width, height };
		FROM(self->gdk, gdk_pixbuf_loader_set_size)(loader, 0, 0);
	}

	std::unique_ptr<GdkPixbufLoader, void (*)(void *)> loader_;
	std::optional<size> oversize_;
};

} // namespace

/* libtiff multiplies colours by their opacity, and GdkPixbuf hands them on so. */
cutout decode_tiff(std::string_view file, const decode_options &options)
{
	cutout dots;
	int orientation = 1;

	try {
		const pixbuf_file loaded("TIFF", "tiff", file);

		dots = loaded.copy(loaded.still(), options.kind, true);
		if (const char *left =
			    FROM(loaded.gdk, gdk_pixbuf_get_option)(loaded.still(), "orientation"))
			orientation = std::atoi(left);
	} catch (const error &) {
		/* GdkPixbuf has the same words for a damaged file and for an unusual one. */
		refuse_unsupported_tiff(file);
		throw;
	}
	dots.set_upright(orientation);
	return dots;
}

cutout decode_xbm(std::string_view file, const decode_options &options)
{
	/* The loader allocates before it tells the size. */
	const auto defined = [&](std::string_view name) {
		const std::size_t at = file.find(name, file.find("#define"));

		return at == file.npos
			       ? 1
			       : std::strtoull(
					 std::string(file.substr(at + name.size(), 32)).c_str(),
					 nullptr, 10);
	};
	check_picture_size(std::max(defined("width"), 1ULL), std::max(defined("height"), 1ULL));

	const pixbuf_file loaded("XBM", "xbm", file);
	return loaded.copy(loaded.still(), options.kind);
}

/* GdkPixbuf does not tell. Netscape's extension counts the repeats, and 0 is for ever. */
static int plays_of_gif(std::string_view file)
{
	constexpr std::string_view mark = "NETSCAPE2.0\3\1";
	const std::size_t at = file.find(mark);

	if (at == file.npos)
		return 1;

	const int repeats = little_endian(file, at + mark.size(), 2);
	return repeats ? repeats + 1 : 0;
}

decoded decode_gif(std::string_view file, const decode_options &options)
{
	const pixbuf_file loaded("GIF", "gif", file);
	const heavy_library &gdk = loaded.gdk;
	decoded result = { loaded.copy(loaded.still(), options.kind), plays_of_gif(file) };

	if (!options.each_frame)
		return result;

	/* The interface for animations is deprecated without a successor. */
	G_GNUC_BEGIN_IGNORE_DEPRECATIONS
	GTimeVal clock = {};
	const auto walk = held_object(
		gdk, FROM(gdk, gdk_pixbuf_animation_get_iter)(loaded.animation(), &clock));

	for (u64 frames = 1;; frames++) {
		const int delay = FROM(gdk, gdk_pixbuf_animation_iter_get_delay_time)(walk.get());

		check_frame_count(frames, result.first.extent());
		options.each_frame(
			loaded.copy(FROM(gdk, gdk_pixbuf_animation_iter_get_pixbuf)(walk.get()),
				    options.kind),
			milliseconds(delay));
		/* In a whole file, that is the last frame. */
		if (FROM(gdk, gdk_pixbuf_animation_iter_on_currently_loading_frame)(walk.get()))
			return result;
		FROM(gdk, g_time_val_add)(&clock, 1000L * delay);
		FROM(gdk, gdk_pixbuf_animation_iter_advance)(walk.get(), &clock);
	}
	G_GNUC_END_IGNORE_DEPRECATIONS
}

} // namespace glassd
