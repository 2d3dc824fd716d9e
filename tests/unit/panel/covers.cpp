// SPDX-License-Identifier: MIT
#include "stage.h"
#include "support/dice.h"

namespace glassd::test {

struct glass_case {
	const char *name;
	const char *keys;
};

namespace {

/* Small, and on e-paper not whole cells. */
const std::string small_paper = "paper: {base: waveshare-2in13-v4, width: 37, height: 27}, "
				"red: {base: waveshare-2in13b-v4, width: 37, height: 27}, "
				"grey: {base: cg160160d, width: 37, height: 32}, "
				"seven: {base: acep-600x448, width: 37, height: 27, "
				"init: [50 37, 61 00 28 00 1B]}, ";

const glass_case glasses[] = {
	{ "pages", "model: ssd1306-128x32" }, { "greys", "model: grey, greys: 16" },
	{ "rows", "model: paper" },	      { "red", "model: red" },
	{ "inks", "model: seven" },	      { "colour", "model: own" }
};

/* What a user would expect, dot by dot: a sheet, and the timed covers that lie on it. */
struct expectation {
	struct laid {
		point corner;
		image dots;
		time_point until;
	};

	image sheet;
	std::vector<laid> timed;

	static void put(const image &dots, point corner, image &onto)
	{
		for (int i = 0; i < dots.width * dots.height; i++)
			onto.set((corner.y + i / dots.width) * onto.width + corner.x +
					 i % dots.width,
				 dots.colour_at(i));
	}

	image on_glass(const panel_settings &panel) const
	{
		const auto [width, height] = panel.upright_glass();
		image glass(width, height, panel.module.set_is_light ? 0 : 255, sheet.kind);
		image seen = sheet;

		for (const laid &each : timed)
			put(each.dots, each.corner, seen);
		put(seen, panel.window().corner(), glass);
		if (panel.invert)
			invert(glass, panel.module.format().shows);
		return transformed(glass, panel.turn());
	}
};

/* Scripts, a client and a clock that take turns at random on one panel. */
class playground : public viewed {
public:
	playground(const std::string &keys, dice &random)
		: viewed(keys, small_paper + own_model), random_(random),
		  shows_(settings.module.blank_frame(settings.greys).format->shows),
		  window_(settings.window().extent())
	{
		/* Greys, so that an error could leak out of an area. */
		paint(source_area(), { 90, 90, 90 });
		paint(random.within(source_area().width, source_area().height), { 230, 120, 120 });

		image first = transformed(rendered(), settings.turn().inverse());

		if (settings.invert)
			invert(first, shows_);
		wanted_.sheet = cropped(first, settings.window());
	}

	void take_a_turn()
	{
		const int kind = random_.below(16);

		if (kind < 7)
			draw_area(random_.within(window_.width, window_.height), std::nullopt);
		else if (kind < 10)
			draw_area(random_.within(window_.width, window_.height),
				  1h * (1 + random_.below(4)));
		else if (kind < 11)
			draw_area(wanted_.sheet.area(), 1h * random_.below(4));
		else if (kind < 12)
			draw_area(wanted_.sheet.area(), std::nullopt);
		else if (kind < 15)
			pass(1h);
		else
			fill_source();
	}

	image expected() const { return wanted_.on_glass(settings); }

private:
	rect source_area() const
	{
		return { 0, 0, settings.source.extent.width, settings.source.extent.height };
	}

	colour any_ink()
	{
		const auto level = [&](int levels) -> u8 {
			return random_.below(levels) * 255 / (levels - 1);
		};
		const u8 grey = level(std::min(shows_.levels, 16));

		if (shows_.palette)
			return shows_.palette->at(random_.below(std::ssize(*shows_.palette))).pure;
		if (shows_.kind == colours::rgb)
			return { level(2), level(2), level(2) };
		if (shows_.kind == colours::grey_red && random_.below(3) == 0)
			return { 255, 0, 0 };
		return { grey, grey, grey };
	}

	void draw_area(rect area, std::optional<milliseconds> lasts)
	{
		image dots(area.width, area.height, 0, shows_.kind);

		for (std::size_t i = 0; i < dots.count(); i++)
			dots.set(i, any_ink());
		draw({ dots, true, area.corner(), lasts });
		content.over().note_shown(covers::any_serial, time_);
		if (!lasts)
			expectation::put(dots, area.corner(), wanted_.sheet);
		else if (*lasts > 0h)
			wanted_.timed.push_back({ area.corner(), dots, time_ + *lasts });
		else
			wanted_.timed.clear();
	}

	void pass(milliseconds time)
	{
		time_ += time;
		content.over().expire(time_);
		std::erase_if(wanted_.timed, [&](const auto &each) { return each.until <= time_; });
	}

	void fill_source()
	{
		const u8 grey = random_.below(2) * 255;

		paint(source_area(), { grey, grey, grey });
		wanted_.sheet.fill(grey);
	}

	dice &random_;
	const inks shows_;
	const size window_;
	expectation wanted_;
	time_point time_ = now() + 24h;
};

std::string any_settings(dice &random, const glass_case &glass)
{
	const auto one_of = [&](std::vector<const char *> words) {
		return words[random.below(static_cast<int>(words.size()))];
	};
	const char *format = one_of({ "xrgb8888", "rgb565", "gray8",
				      glass.name == std::string_view("greys") ? "gray8" : "mono" });
	const std::string dither = fmt::format(
		"dither: {}, ", one_of({ "none", "ordered", "floyd-steinberg", "atkinson" }));

	return fmt::format("{}, mirror: {}, invert: {}, {}margin: {}, {}", glass.keys,
			   one_of({ "none", "x", "y" }), one_of({ "on", "off" }),
			   glass.name == std::string_view("colour") ? "" : dither,
			   one_of({ "0", "3", "[1, 9, 2, 5]" }),
			   random.below(3) ? fmt::format("source: {{format: {}}}", format)
					   : "source: {size: 50x40}, fit: stretch");
}

} // namespace

using areas_and_covers = testing::TestWithParam<std::tuple<glass_case, int>>;

TEST_P(areas_and_covers, leave_the_right_picture_in_any_order)
{
	const auto &[glass, degrees] = GetParam();

	for (int seed = 0; seed < 12; seed++) {
		dice random(seed + 100 * degrees + 100'000 * glass.name[2]);
		const std::string keys =
			fmt::format("{}, rotate: {}", any_settings(random, glass), degrees);
		playground bench(keys, random);
		frame handed_over = *bench.content.current();

		for (int turn = 0; turn < 30; turn++) {
			bench.take_a_turn();
			if (random.below(3) == 0)
				continue;
			ASSERT_TRUE(bench.rendered() == bench.expected())
				<< keys << "; seed " << seed << ", turn " << turn;
			copy_damage(*bench.content.current(), bench.content.take_damage(),
				    handed_over);
			ASSERT_TRUE(handed_over == *bench.content.current()) << keys;
		}
	}
}

INSTANTIATE_TEST_SUITE_P(on, areas_and_covers,
			 testing::Combine(testing::ValuesIn(glasses),
					  testing::Values(0, 90, 180, 270)),
			 [](const auto &each) {
				 return fmt::format("{}_{}", std::get<0>(each.param).name,
						    std::get<1>(each.param));
			 });

TEST(covers, of_an_area_end_only_when_a_client_draws_beneath_them)
{
	viewed bench("model: ssd1306-128x64, source: {size: 256x128}");

	bench.draw({ image(10, 10, 255), true, point{ 0, 0 } });
	bench.draw({ image(10, 10, 255), true, point{ 100, 50 } });
	bench.paint({ 100, 60, 2, 2 }, white);
	EXPECT_EQ(std::ranges::count(bench.rendered().bytes, 255), 201);
	bench.paint({ 18, 18, 2, 2 }, white);
	EXPECT_EQ(std::ranges::count(bench.rendered().bytes, 255), 102);
}

TEST(covers, are_not_ended_by_another_area_that_the_source_can_hold)
{
	viewed bench("model: waveshare-2in13b-v4, source: {format: gray8}");
	image red(10, 10, 0, colours::grey_red);

	std::ranges::fill(red.reds(), 255);
	bench.draw({ red, true, point{ 0, 0 } });
	bench.draw({ image(10, 10), true, point{ 5, 5 } });
	bench.paint({}, white);
	EXPECT_EQ(std::ranges::count(bench.rendered().reds(), 255), 75);
}

TEST(covers, count_their_time_from_when_the_glass_has_them)
{
	viewed bench("model: ssd1306-128x64");

	bench.rendered();
	bench.draw({ image(128, 64, 255), true, std::nullopt, 10s });
	bench.content.note_shown(bench.content.serial());
	EXPECT_FALSE(bench.content.over().next_end());
	bench.rendered();

	const time_point shown = now();

	bench.content.note_shown(bench.content.serial());
	EXPECT_GE(bench.content.over().next_end(), shown + 10s);
}

TEST(covers, that_are_timed_are_bounded_in_number)
{
	viewed bench("model: ssd1306-128x64");
	const auto lay = [&](int x) { bench.draw({ image(1, 1), true, point{ x, 0 }, 1h }); };

	for (int i = 0; i < 100; i++)
		lay(0);
	EXPECT_EQ(bench.content.over().timed(), 1);
	for (int x = 1; x < 32; x++)
		lay(x);
	EXPECT_THAT([&] { lay(32); }, testing::ThrowsMessage<error>(testing::HasSubstr("--for 0")));
	lay(5);
	EXPECT_EQ(bench.content.over().timed(), 32);
}

} // namespace glassd::test
