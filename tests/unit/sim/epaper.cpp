// SPDX-License-Identifier: MIT
/* The e-paper simulators, on glass of 16x2 dots so that a picture is four bytes. */
#include "base/error.h"
#include "epaper_modules.h"
#include "sim/epaper_chip.h"
#include "test_panel.h"

namespace glassd::test {

using testing::IsEmpty;
using planes = sim::epaper_quirks::planes;

namespace {

struct scrap : test_panel {
	static model cut_from(const std::string &name)
	{
		model module = waveshare_glass.at(name).module();

		module.width = 16;
		module.height = 2;
		return module;
	}

	explicit scrap(const model &module) : test_panel(module) {}
	explicit scrap(const char *name) : scrap(cut_from(name)) {}

	sim::epaper_quirks &quirks() { return dynamic_cast<sim::epaper_chip &>(**this).quirks; }

	/* White is '.', black '#', red 'r' and grey '?'. */
	std::string after(const std::string &trace)
	{
		const image glass = play(trace)->glass();
		std::string dots;

		for (std::size_t i = 0; i < glass.count(); i++)
			dots += glass.red_at(i) ? 'r' : "#?."[glass.bytes[i] / 127];
		return dots.insert(glass.width, " ");
	}
};

const std::string ssd_awake = "R;# busy;C 12;# busy;C 01;D 01 00 00;C 44;D 00 01;"
			      "C 45;D 00 00 01 00;C 18;D 80;";
const std::string ssd_loaded = ssd_awake + "C 24;D 7F FF FF FC;C 26;D 7F FF FF FC;";
const std::string ssd_full = "C 22;D F7;C 20;# busy;";
const std::string ssd_partial = "C 22;D FF;C 20;# busy;";
const std::string ssd_shown = ssd_loaded + ssd_full;

const std::string uc_awake = "R;# busy;C 00;D 1F;C 61;D 00 10 00 02;C 50;D 21 07;C 04;# busy;";
const std::string uc_loaded = uc_awake + "C 10;D 7F FF FF FC;C 13;D 7F FF FF FC;";
const std::string uc_full = "C E0;D 00;C 12;# busy;";
const std::string uc_partial = "C E0;D 02;C E5;D 6E;C 12;# busy;";
const std::string uc_shown = uc_loaded + uc_full;

const std::string first_picture = "#............... ..............##";

} // namespace

TEST(epaper, busy_has_each_family_s_sense_at_rest_at_work_and_asleep)
{
	scrap ssd("1in54_v2"), uc("7in5_v2");

	EXPECT_FALSE(ssd.play(ssd_loaded)->busy_high());
	EXPECT_TRUE(ssd.play("C 22;D F7;C 20;W 2234999")->busy_high() && ssd->high_voltage());
	EXPECT_FALSE(ssd.play("W 1")->busy_high() || ssd->high_voltage());
	EXPECT_TRUE(ssd.play("C 10;D 01")->busy_high() && ssd->asleep());

	EXPECT_TRUE(uc.play(uc_loaded)->busy_high());
	EXPECT_FALSE(uc.play("C 12;W 1999999;C 71")->busy_high());
	EXPECT_TRUE(uc.play("W 1")->busy_high() && uc->high_voltage());
	EXPECT_TRUE(uc.play("C 02;# busy;C 07;D A5")->busy_high() && uc->asleep());

	for (scrap *panel : { &ssd, &uc }) {
		EXPECT_EQ(panel->after(""), first_picture);
		EXPECT_THAT((*panel)->take_remarks(), IsEmpty());
	}
}

/* The second partial refresh writes nothing, so it shows what the first left in the planes. */
TEST(epaper, a_partial_refresh_swaps_copies_keeps_or_loses_the_planes)
{
	const std::string second_picture = "........######## ..............##";

	for (const bool ssd : { true, false }) {
		for (const planes ram :
		     { planes::usual, planes::swap, planes::copy, planes::keep }) {
			scrap panel(ssd ? "1in54_v2" : "7in5_v2");
			const planes acts = ram != planes::usual ? ram
					    : ssd		 ? planes::swap
								 : planes::keep;
			const std::string &partial = ssd ? ssd_partial : uc_partial;

			panel.quirks().ram = ram;
			panel.play(ssd ? ssd_shown + "C 24" : uc_shown + "C 13");
			EXPECT_EQ(panel.after("D FF 00 FF FC;" + partial), second_picture);
			EXPECT_EQ(panel.after(partial),
				  acts == planes::swap ? first_picture : second_picture);
			EXPECT_EQ(panel->take_remarks().size(), acts == planes::keep);
			EXPECT_EQ(panel->drives(), 3);
			EXPECT_EQ(panel->partial_drives(), 2);
		}
	}

	for (const std::string loss : { "C 10;D 01;R;# busy;", "C 12;# busy;", "" }) {
		scrap panel("1in54_v2");

		panel.quirks().ram = planes::lose;
		panel.play(loss.empty() ? ssd_shown : ssd_loaded + loss);
		EXPECT_NE(panel.after(ssd_full), first_picture);
		EXPECT_THAT(panel->take_remarks(), testing::Contains(testing::HasSubstr("lost")));
	}
}

TEST(epaper, each_register_has_its_effect)
{
	const std::string red = "D 40 00 00 01;";
	const std::tuple<const char *, std::string, std::string> cases[] = {
		{ "1in54_v2", ssd_loaded + "C 01;D 01 00 01;" + ssd_full,
		  "..............## #..............." },
		{ "1in54_v2", ssd_loaded + "C 21;D 08;" + ssd_full,
		  ".############### ##############.." },
		{ "1in54_v2", ssd_awake + "C 11;D 07;C 24;D 00 0F FF FF;" + ssd_full,
		  "########........ ####............" },
		{ "1in54_v2",
		  ssd_awake + "C 11;D 02;C 44;D 01 00;C 4E;D 01;C 24;D 7F FF FF FC;" + ssd_full,
		  "...............# ##.............." },
		{ "2in13_v4", ssd_loaded + "C 21;D 00 80;" + ssd_full, first_picture },
		{ "2in13b_v4", ssd_loaded + "C 21;D 00 80;C 26;" + red + ssd_full,
		  "#r.............. ..............#r" },
		{ "7in5_v2", uc_loaded + "C 00;D 13;" + uc_full,
		  "##.............. ...............#" },
		{ "7in5_v2", uc_loaded + "C 50;D 10 07;" + uc_full,
		  ".############### ##############.." },
		{ "7in5_v2",
		  uc_shown + "C 13;D 00 00 00 00;C 90;D 00 08 00 0F 00 00 00 00 01;C 91;" + uc_full,
		  "#.......######## ..............##" },
		{ "7in5_v2", uc_loaded + "C 02;# busy;C 17;D A7;# busy", first_picture },
		{ "7in5b_v2", uc_loaded + "C 00;D 0F;C 13;" + red + uc_full,
		  "#r.............. ..............#r" },
	};

	for (const auto &[name, trace, picture] : cases) {
		scrap panel(name);

		EXPECT_EQ(panel.after(trace), picture) << trace;
		EXPECT_THAT(panel->take_remarks(), IsEmpty()) << trace;
	}
}

TEST(epaper, a_wrong_old_plane_or_a_cut_leaves_grey)
{
	EXPECT_EQ(
		scrap("1in54_v2")
			.after(ssd_shown + "C 24;D FF FF FF FC;C 26;D FF FF FF FC;" + ssd_partial),
		"?............... ..............##");
	EXPECT_EQ(scrap("1in54_v2").after(ssd_shown + "C 24;D 7F FF 3F FC;C 22;D FF;C 20;R"),
		  "#............... ??............##");
	EXPECT_EQ(scrap("7in5_v2").after(uc_shown + "C 12;W 1000;R"),
		  "???????????????? ????????????????");
}

static void expect_remarks(const char *name,
			   std::initializer_list<std::pair<std::string, const char *>> cases)
{
	for (const auto &[trace, remark] : cases)
		EXPECT_THAT(scrap(name).play(trace)->take_remarks(), just_remark(remark)) << trace;
}

TEST(epaper, each_fault_on_an_ssd16xx_has_its_remark)
{
	std::string seven_partials;

	for (int i = 0; i < 7; i++)
		seven_partials += ssd_partial;
	expect_remarks(
		"1in54_v2",
		{ { "C 10;D 01;C 12", "in deep sleep" },
		  { "C 10;D 01;# busy", "never ends" },
		  { "C 12 7F", "7F while BUSY" },
		  { "C 55", "unknown command 55" },
		  { "C 30", "programming" },
		  { "C 11 7F", "D/C high" },
		  { "C 11;D 03 00", "more than its 1" },
		  { "D 00", "no command" },
		  { "S 1", "another bus" },
		  { ssd_loaded + "C 22;D B7;C 20", "without the high voltage" },
		  { ssd_loaded + "C 22;D C7;C 20", "without a waveform" },
		  { ssd_loaded + "C 22;D 91;C 20", "127 C" },
		  { ssd_loaded + "C 1A;D 29 00;C 22;D 91;C 20", "41 C" },
		  { ssd_loaded + "C 18;D 48;" + ssd_full, "18 80" },
		  { ssd_shown + "C 22;D CF;C 20", "other display mode" },
		  { ssd_awake + "C 24;D 00 00 00;" + ssd_full, "plane 24 that was never written" },
		  { ssd_loaded + "C 10;D 03;" + ssd_awake + ssd_full, "was lost" },
		  { ssd_loaded + "C 01;D 00 00 00;" + ssd_full, "1 gates" },
		  { ssd_loaded + "C 01;D 01 00 02;" + ssd_full, "another order" },
		  { ssd_loaded + "C 21;D 00 80;" + ssd_full, "second argument" },
		  { ssd_loaded + ssd_partial, "before any full one" },
		  { ssd_shown + "C 26;D 00;" + ssd_partial, "not what the glass shows" },
		  { ssd_shown + ssd_partial + "C 24;D 00;" + ssd_full, "odd number" },
		  { ssd_shown + seven_partials, "ghosts" },
		  { ssd_awake + "C 4E;D 02;C 24;D 00", "outside the window" },
		  { ssd_loaded + "C 22;D F4;C 20;# busy;W 5000000", "left on" },
		  { "C 22;D C0;C 20;# busy;R", "a reset with the high voltage on" },
		  { "C 22;D C0;C 20;# busy;C 10;D 01", "deep sleep with the high voltage on" },
		  { ssd_loaded + "C 22;D F7;C 20;R", "a reset during a refresh" } });
	expect_remarks("2in7_v2", { { ssd_loaded + "C 44;D 00 15;C 21;D 04 80;" + ssd_full,
				      "sources 8 to 167" } });
	expect_remarks("2in9_v2",
		       { { ssd_shown, "never written" },
			 { ssd_loaded + "C 21;D 00 80;" + ssd_partial, "no waveform" } });
}

TEST(epaper, each_fault_on_a_uc8179_has_its_remark)
{
	expect_remarks("7in5_v2",
		       { { "C 07;D A5;C 04", "in deep sleep" },
			 { "C 07;D 00", "A5" },
			 { "C 17;D 00", "A5 or A7" },
			 { "C 04 71 02", "02 while BUSY" },
			 { "C A0", "programming" },
			 { "C 01;D 07 87 3F 3F", "programs the chip" },
			 { "C 15;D 10", "dual SPI" },
			 { "C 00;D 1D;C 04", "booster" },
			 { uc_loaded + "C 02;# busy;C 12", "without the high voltage" },
			 { uc_loaded + "D 00", "more data" },
			 { uc_loaded + "C 00;D 0F;" + uc_full, "set for red glass" },
			 { uc_loaded + "C 61;D 00 10 02 58;" + uc_full, "16x600" },
			 { uc_loaded + "C E0;D 02;C E5;D FF;C 12", "-1 C" },
			 { uc_loaded + "C 41;D 80;" + uc_full, "external sensor" },
			 { uc_loaded + "C 02;# busy;C 07;D A5;" + uc_awake + "C 13;D 00 00 00 00;" +
				   uc_full,
			   "plane 10 that was never written, or was lost" },
			 { uc_loaded + uc_partial, "before any full one" },
			 { "C 90;D 00 01 00 0F 00 00 00 01 01", "whole bytes" },
			 { "C 90;D 00 08 00 07 00 00 00 01 01", "empty" },
			 { uc_shown + "W 5000000", "left on" },
			 { uc_shown + "C 07;D A5", "deep sleep with the high voltage on" } });
	expect_remarks("7in5b_v2", { { uc_shown, "set for mono glass" },
				     { uc_loaded + "C 00;D 0F;" + uc_partial, "no waveform" } });
}

TEST(epaper, an_ssd16xx_drives_nothing_outside_its_temperatures_and_is_slow_in_the_cold)
{
	scrap panel("1in54_v2");

	panel.quirks().ambient = celsius::of(-1);
	EXPECT_LT(panel.play(ssd_loaded + "C 22;D F7;C 20")->busy_for(), 300ms);
	EXPECT_EQ(panel->drives(), 0);
	panel.quirks().ambient = celsius::of(0);
	EXPECT_GT(panel.play("# busy;C 20")->busy_for(), 4s);
}

TEST(epaper, the_supply_goes_with_its_line_or_on_a_long_reset)
{
	scrap panel("7in5_v2");

	panel.play(uc_shown)->set_power(false);
	EXPECT_THAT(panel->take_remarks(), just_remark("loss of supply with the high voltage on"));
	EXPECT_THAT(panel.play("C 04")->take_remarks(), just_remark("supply is off"));
	EXPECT_FALSE(panel->high_voltage() || panel->busy_high());
	panel->set_power(true);

	panel.quirks().supply_fails_after = 3ms;
	for (const microseconds low : { 3ms, 4ms }) {
		panel.play(uc_loaded + "C 02;# busy");
		panel->feed({ .kind = wire_event::type::reset, .time = low });
		panel.play("W 20000").play(uc_awake).play(uc_full);
		EXPECT_EQ(panel.after("C 02;# busy") == first_picture, low == 3ms);
	}
	panel->take_remarks();
	panel->feed({ .kind = wire_event::type::reset, .time = 6ms });
	EXPECT_THAT(panel->take_remarks(), just_remark("over 5 ms"));
}

TEST(epaper, only_a_reset_ends_a_hang)
{
	scrap panel("7in5_v2");

	panel.quirks().hangs_at = 0x04;
	panel.play("C 04;W 100000000000;C 02;W 1000000");
	EXPECT_TRUE(panel->high_voltage() && !panel->busy_high());
	EXPECT_TRUE(!panel.play("R;# busy")->high_voltage() && panel->busy_high());
}

TEST(epaper, takes_a_picture_from_an_earlier_life_that_fits)
{
	scrap first("2in13b_v4"), second("2in13b_v4");
	const std::string picture =
		first.after(ssd_loaded + "C 21;D 00 80;C 26;D 40 00 00 01;" + ssd_full);

	second->set_glass(first->glass());
	EXPECT_EQ(second.after(""), picture);
	EXPECT_THROW(second->set_glass({ 2, 16 }), error);
}

} // namespace glassd::test
