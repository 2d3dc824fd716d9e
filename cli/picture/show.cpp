// SPDX-License-Identifier: MIT
#include <algorithm>
#include <thread>

#include "base/host_memory.h"
#include "base/log.h"
#include "command/list.h"
#include "command/options.h"
#include "control/colour_choice.h"
#include "control/drawing.h"
#include "decode/decode.h"
#include "decode/memory_cap.h"
#include "image/dither.h"
#include "image/fit.h"
#include "picture/ground.h"
#include "picture/pixel_art.h"

namespace glassd {

namespace {

/* What is unset follows the panel. */
struct show_options {
	fit_mode fit = fit_mode::contain;
	std::optional<dither_mode> dither;
	std::optional<int> threshold;
	std::optional<int> sharpen; /* per cent */
	colour_choice background;   /* as it appears, whatever `invert` says */
	bool invert = false;
	bool smooth = false;
	bool play = false;
	std::optional<int> loops;
};

/* Turns pictures into a panel's dots. The first one settles the choices for all that follow. */
class picture_setter {
public:
	picture_setter(const panel_status &panel, const show_options &options,
		       const std::optional<placement> &art)
		: panel_(panel), options_(options), art_(art),
		  ground_(options.background.on(panel)), dither_(options.dither)
	{
	}

	image run(cutout picture);

private:
	const panel_status &panel_;
	const show_options &options_;
	std::optional<placement> art_;
	std::optional<colour> ground_;
	std::optional<dither_mode> dither_;
};

struct timed_frame {
	image dots;
	milliseconds delay;
};

/* A still picture has one frame. */
struct film {
	std::vector<timed_frame> frames;
	int plays = 1; /* 0 is for ever */
};

struct picture_input {
	std::string file;
	std::string name;
};

} // namespace

static dither_mode usual_dither(const panel_status &panel, const cutout &picture, bool moving)
{
	const auto pure = [step = 255 / (panel.greys - 1)](const std::vector<u8> &plane) {
		return std::ranges::all_of(plane, [&](u8 value) { return value % step == 0; });
	};

	/* Line art keeps clean edges when it is scaled. An animation may have greys to come. */
	if (!moving && pure(picture.colour.bytes) && pure(picture.alpha.bytes))
		return dither_mode::none;
	if (const auto own = value_named(dither_modes, panel.dither); own > dither_mode::none)
		return *own;
	/* Diffusion would make the still parts of an animation crawl. */
	return moving ? dither_mode::ordered : dither_mode::floyd_steinberg;
}

/*
 * An unsharp mask. A dither of two levels needs several dots to make a grey, so without one it
 * drowns the edges of a shrunk picture. Flat areas keep their grey, and the margin has no say.
 */
static void sharpen_plane(const image &dots, int plane, int percent, u8 margin, image &sharp)
{
	constexpr int reach = 3;

	for (int y = 0; y < dots.height; y++) {
		for (int x = 0; x < dots.width; x++) {
			const int grey = dots.row(y, plane)[x];
			const int red = dots.kind == colours::grey_red ? dots.row(y, 1)[x] : 0;
			int excess = 0, weights = 0;

			for (int v = std::max(y - reach, 0);
			     v <= std::min(y + reach, dots.height - 1); v++) {
				for (int u = std::max(x - reach, 0);
				     u <= std::min(x + reach, dots.width - 1); u++) {
					const int weight = (reach + 1 - std::abs(u - x)) *
							   (reach + 1 - std::abs(v - y));

					if (dots.row(v, plane)[u] != margin)
						excess += weight * (grey - dots.row(v, plane)[u]);
					weights += weight;
				}
			}
			sharp.row(y, plane)[x] =
				std::clamp(grey + excess * percent / (100 * weights), 0, 255 - red);
		}
	}
}

static image sharpened(const image &dots, int percent, colour margin)
{
	image sharp = dots;

	for (int plane = 0; percent > 0 && plane < (dots.kind == colours::rgb ? 3 : 1); plane++)
		sharpen_plane(dots, plane, percent, in_planes(margin, dots.kind)[plane], sharp);
	return sharp;
}

static cutout fitted(const cutout &picture, const placement &place, size extent)
{
	cutout dots(extent, picture.colour.kind);
	fitter scaler;

	scaler.run(view_of(picture.colour), place, 0, dots.colour, dots.colour.area());
	dots.alpha = image(extent.width, extent.height);
	if (picture.opaque())
		fill_box(dots.alpha, place.to, 255);
	else
		scaler.run(view_of(picture.alpha), place, 0, dots.alpha, dots.alpha.area());
	return dots;
}

/* A photograph with round corners has clear parts too, but few. */
static bool is_logo(const cutout &picture)
{
	const auto &alphas = picture.alpha.bytes;

	return std::ranges::count_if(alphas, [](u8 alpha) { return alpha < 16; }) * 20 >
	       std::ssize(alphas);
}

image picture_setter::run(cutout picture)
{
	const size own = picture.extent(), extent = panel_.extent;

	if (options_.invert)
		picture.invert();

	cutout dots = fitted(picture,
			     art_.value_or(placement(picture.colour.area(), options_.fit, extent)),
			     extent);

	if (!ground_ && picture.opaque())
		ground_ = panel_.background_colour();
	if (!ground_)
		ground_ = ground_for(dots, panel_.background_grey()) ? pure_white : pure_black;
	if (panel_.depth)
		return sharpened(on_ground(std::move(dots), *ground_), options_.sharpen.value_or(0),
				 *ground_);
	if (!dither_)
		dither_ = usual_dither(panel_, picture, options_.play);
	if (!options_.background.on(panel_) && is_logo(picture))
		bring_out(dots, luma_of(*ground_), panel_.greys, own != extent || options_.play);

	image flat = on_ground(std::move(dots), *ground_);
	const bool shrunk = options_.fit != fit_mode::none &&
			    (own.width > extent.width || own.height > extent.height);
	const int usual_sharpen =
		shrunk && panel_.greys == 2 && dither_ != dither_mode::none ? 125 : 0;

	flat = sharpened(flat, options_.sharpen.value_or(usual_sharpen), *ground_);
	ditherer(*dither_, panel_.shows(), options_.threshold.value_or(panel_.threshold)).run(flat);
	return flat;
}

static film set_film(const picture_input &input, const panel_status &panel, show_options options)
{
	const std::string &file = input.file;
	const std::string &name = input.name;
	const bool seek_art = options.fit == fit_mode::contain && !options.smooth;
	decode_options wanted = { .kind = panel.kind(),
				  .dots = options.fit == fit_mode::none ? size() : panel.extent,
				  .fill = options.fit != fit_mode::contain };
	art_grid grid;
	int count = 0;

	if (seek_art)
		wanted.is_art = [&](const cutout &drawing) {
			art_grid own;

			own.add(drawing);
			return own.pitch() % 2 == 0 && own.place(panel.extent);
		};

	options.play |= options.loops.has_value();
	if (options.play && panel.bistable)
		log_warning("{} is bistable, and too slow to play {}; it shows the first frame",
			    panel.name, name);
	else if (options.play)
		wanted.each_frame = [&](const cutout &frame, milliseconds) {
			grid.add(frame);
			count++;
		};

	decoded picture = decode_picture(file, name, wanted);

	if (wanted.each_frame && count < 2)
		log_warning("{} is not an animated GIF or WebP, so there is nothing to play", name);
	options.play = count > 1;
	if (seek_art && !count)
		grid.add(picture.first);

	/* Centring the cells would move a picture that was made for the panel. */
	const bool made_to_fit = panel.depth && picture.first.extent() == panel.extent;
	picture_setter setter(panel, options,
			      seek_art && !made_to_fit ? grid.place(panel.extent) : std::nullopt);

	if (!options.play)
		return { .frames = { { setter.run(std::move(picture.first)), 0ms } } };

	/* The first pass found the grid. This one keeps each frame at the panel's size only. */
	film whole = { .plays = options.loops.value_or(picture.plays) };
	wanted.each_frame = [&](cutout frame, milliseconds delay) {
		whole.frames.push_back({ setter.run(std::move(frame)), delay });
	};
	decode_picture(file, name, wanted);
	return whole;
}

/* On a small host, the kernel's answer to a large picture might be to kill glassd. */
static film set_film_in_free_memory(const picture_input &input, const panel_status &panel,
				    const show_options &options)
{
	constexpr u64 least = 64 << 20; /* threads' stacks count, though they are hardly used */
	const memory_cap cap(std::max(least, free_memory() + input.file.size()));

	try {
		return set_film(input, panel, options);
	} catch (const std::bad_alloc &) {
		fail("{} needs more than the {} MiB of memory that are free; scale it down first",
		     input.name, cap.mebibytes());
	}
}

/* By the clock: a frame whose time has passed is skipped, unless it is the very last. */
static void play_film(surface &target, film shown, const std::function<film()> &set_anew)
{
	const int plays = shown.plays;
	time_point due = now();

	target.start_countdown();
	for (int played = 1; !plays || played <= plays; played++) {
		for (std::size_t i = 0; i < shown.frames.size(); i++) {
			const bool last = played == plays && i + 1 == shown.frames.size();

			if (target.time_is_up())
				return;
			due += shown.frames[i].delay;
			if (now() >= due && !last)
				continue;
			while (!target.draw_patiently(shown.frames[i].dots)) {
				shown.frames.clear();
				shown = set_anew();
				i = std::min(i, shown.frames.size() - 1);
			}
			/* The panel has become bistable. */
			if (shown.frames.size() == 1)
				return;
			std::this_thread::sleep_until(due);
		}
	}
}

static void warn_of_idle_options(const panel_status &panel, const show_options &options)
{
	options.background.warn_if_lacking(panel, "the background is the usual one");
	if (panel.depth && options.dither > dither_mode::none)
		log_warning("{} shows every colour, so --dither does nothing; leave it out",
			    panel.name);
	if (panel.depth && options.threshold)
		log_warning("{} shows every colour, so --threshold does nothing; leave it out",
			    panel.name);
}

static void show_picture(surface &target, const std::string &path, const show_options &options)
{
	const picture_input input = { read_picture(path), path == "-" ? "standard input" : path };
	const auto set_anew = [&] {
		return set_film_in_free_memory(input, target.panel(), options);
	};

	warn_of_idle_options(target.panel(), options);

	film shown = set_anew();

	if (shown.frames.size() == 1)
		target.draw(shown.frames[0].dots);
	else
		play_film(target, std::move(shown), set_anew);
}

command show_command()
{
	static show_options given;
	const std::vector<option> options = {
		choice_option("--fit", given.fit, fit_modes, "How to scale it (contain)"),
		choice_option("--dither", given.dither, dither_modes, "How to render greys"),
		integer_option("--threshold", given.threshold, 1, 255,
			       "The grey that counts as half light; lower is lighter"),
		integer_option("--sharpen", given.sharpen, 0, 1000,
			       "How far to bring out edges, in per cent"),
		colour_choice_option("--background", given.background,
				     "Around the picture, and behind what is transparent"),
		flag_option("--invert", given.invert, "Show its negative"),
		flag_option("--smooth", given.smooth, "Scale pixel art to fill the panel too"),
		flag_option("--play", given.play, "Play an animation, as often as it asks"),
		integer_option("--loops", given.loops, 0, 1000000,
			       "Play it so many times; 0 is for ever"),
	};
	const auto paint = [](surface &target, const std::string &path) {
		show_picture(target, path, given);
	};

	return drawing_command("show", "Show a picture",
			       { "IMAGE", "A picture's file, or - for standard input" }, options,
			       paint);
}

} // namespace glassd
