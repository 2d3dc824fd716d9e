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
#include "image/fit.h"
#include "picture/ground.h"
#include "picture/pixel_art.h"
#include "render/render.h"
#include "render/sharpen.h"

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

/* Turns pictures into a panel's dots. The first one settles the ground for all that follow. */
class picture_setter {
public:
	picture_setter(const panel_status &panel, const show_options &options,
		       const std::optional<placement> &art, bool lossy)
		: panel_(panel), options_(options), art_(art), lossy_(lossy),
		  ground_(options.background.on(panel))
	{
	}

	image run(cutout picture);

private:
	image in_inks(image flat, const cutout &picture, bool shrunk) const;

	const panel_status &panel_;
	const show_options &options_;
	std::optional<placement> art_;
	bool lossy_;
	std::optional<colour> ground_;
};

struct timed_frame {
	image dots;
	milliseconds delay;
};

/* A still picture has one frame. */
struct film {
	std::vector<timed_frame> frames;
	int plays = 1; /* 0 is for ever */
	size own;      /* its size as it was decoded */
};

struct picture_input {
	std::string file;
	std::string name;
};

} // namespace

static bool has_only_inks(const cutout &picture, const panel_status &panel)
{
	const auto pure = [step = 255 / (panel.greys - 1)](const std::vector<u8> &plane) {
		return std::ranges::all_of(plane, [&](u8 value) { return value % step == 0; });
	};

	if (panel.palette.empty())
		return pure(picture.colour.bytes) && pure(picture.alpha.bytes);
	for (std::size_t i = 0; i < picture.colour.count(); i++)
		if (!std::ranges::count(panel.palette, picture.colour.colour_at(i),
					&palette_ink::pure))
			return false;
	return pure(picture.alpha.bytes);
}

static dither_mode usual_dither(const panel_status &panel, bool moving)
{
	if (const auto own = value_named(dither_modes, panel.dither); own > dither_mode::none)
		return *own;
	/* Diffusion would make the still parts of an animation crawl. */
	return moving ? dither_mode::ordered : dither_mode::floyd_steinberg;
}

/* A palette's dots differ less from their neighbours, and drown less of an edge. */
static int usual_sharpening(const panel_status &panel)
{
	if (!panel.palette.empty())
		return 60;
	return panel.greys == 2 ? 125 : 0;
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

image picture_setter::in_inks(image flat, const cutout &picture, bool shrunk) const
{
	/* An animation may have greys to come. */
	const bool line_art = !options_.play && !shrunk && has_only_inks(picture, panel_);
	const dither_mode dither = options_.dither.value_or(
		line_art ? dither_mode::none : usual_dither(panel_, options_.play));
	const bool sharpens = shrunk && dither != dither_mode::none;
	const render_options how = {
		.shows = panel_.shows(),
		.dither = dither,
		.threshold = options_.threshold.value_or(panel_.threshold),
		.sharpen = options_.sharpen.value_or(sharpens ? usual_sharpening(panel_) : 0),
		.margin = *ground_,
		/* Whoever has set a threshold has chosen the tones. */
		.lift = panel_.paper && !options_.threshold && panel_.threshold == 128,
		.lossy = lossy_,
		.cells = art_ && art_->to.width >= 3 * art_->from.width,
	};

	if (options_.dither || options_.play || line_art)
		return render_alike(std::move(flat), how);
	return render_by_place(flat, how);
}

image picture_setter::run(cutout picture)
{
	const size own = picture.extent(), extent = panel_.extent;
	const placement place =
		art_.value_or(placement(picture.colour.area(), options_.fit, extent));
	const bool shrunk =
		place.from.width > place.to.width || place.from.height > place.to.height;

	if (options_.invert)
		picture.invert(panel_.shows());

	cutout dots = fitted(picture, place, extent);

	if (!ground_ && picture.opaque())
		ground_ = panel_.background_colour();
	if (!ground_)
		ground_ = ground_for(dots, panel_.background_grey()) ? pure_white : pure_black;
	if (panel_.kind() != colours::rgb && !options_.background.on(panel_) && is_logo(picture))
		bring_out(dots, luma_of(*ground_), panel_.greys, own != extent || options_.play);

	image flat = on_ground(std::move(dots), *ground_);

	if (!panel_.depth)
		return in_inks(std::move(flat), picture, shrunk);
	sharpen(flat, options_.sharpen.value_or(0), *ground_);
	return flat;
}

/* The share of the panel that all of a picture can cover. */
static double coverage(size picture, size panel)
{
	const double ratio = 1.0 * picture.width * panel.height / picture.height / panel.width;

	return std::min(ratio, 1 / ratio);
}

static void hint_if_sideways(const surface &target, const std::string &name, size picture)
{
	const panel_status &panel = target.panel();

	if (!target.is_whole_panel() || coverage(picture, panel.extent) > 0.7 ||
	    coverage({ picture.height, picture.width }, panel.extent) < 0.9)
		return;
	log_warning("{} would fill {} if it were turned; if the panel lies on its side, set "
		    "`rotate: {}` or `rotate: {}` for it in the configuration",
		    name, panel.name, (panel.rotate + 90) % 360, (panel.rotate + 270) % 360);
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
	const bool made_to_fit =
		panel.kind() == colours::rgb && picture.first.extent() == panel.extent;
	picture_setter setter(panel, options,
			      seek_art && !made_to_fit ? grid.place(panel.extent) : std::nullopt,
			      picture.lossy);
	film whole = { .plays = options.loops.value_or(picture.plays),
		       .own = picture.first.extent() };

	if (!options.play) {
		whole.frames.push_back({ setter.run(std::move(picture.first)), 0ms });
		return whole;
	}

	/* The first pass found the grid. This one keeps each frame at the panel's size only. */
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

	if (options.fit == fit_mode::contain)
		hint_if_sideways(target, input.name, shown.own);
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
		choice_option("--dither", given.dither, dither_modes,
			      "Dither all of it so, even text"),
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
