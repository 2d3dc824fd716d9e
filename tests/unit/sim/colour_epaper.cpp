// SPDX-License-Identifier: MIT
/* The simulators of colour e-paper, on glass of one row of 8 dots. */
#include <map>

#include "config/config.h"
#include "test_panel.h"

namespace glassd::test {

namespace {

struct strip_of_inks : test_panel {
	static model cut_from(const char *name)
	{
		model module = find_model(name);

		module.width = 8;
		module.height = 1;
		/* The simulator must know the codes for itself. */
		module.palette.clear();
		return module;
	}

	explicit strip_of_inks(const char *name) : test_panel(cut_from(name)) {}

	/* A letter for each dot: k is black, and ? is no ink. */
	std::string after(const std::string &trace)
	{
		const std::map<u32, char> letters = { { 0xffffff, 'w' }, { 0x000000, 'k' },
						      { 0xffff00, 'y' }, { 0xff0000, 'r' },
						      { 0x0000ff, 'b' }, { 0x00ff00, 'g' },
						      { 0xff8000, 'o' }, { 0x808080, '?' } };
		const image glass = play(trace)->glass();
		std::string dots;

		for (std::size_t i = 0; i < glass.count(); i++)
			dots += letters.at(code_of(glass.colour_at(i)));
		return dots;
	}
};

const std::string one_row = "C 50;D 37;C 61;D 00 08 00 01;";
const std::string spectra_key = "R;# busy;C AA;D 49 55 20 08 09 18;";
const std::string spectra_awake = spectra_key + "C 00;D 5F 69;" + one_row;
const std::string spectra_loaded = spectra_awake + "C 10;D 01 23 56 11;";
const std::string colour_begun = "C 04;# busy;C 12;D 00;";
const std::string colour_shown = colour_begun + "# busy;";
const std::string uc8159_shown =
	"R;# busy;C 00;D EF 08;" + one_row + "C 10;D 01 23 45 61;C 04;# busy;C 12;# busy;";

} // namespace

TEST(colour_epaper_sim, gives_each_code_its_ink)
{
	const std::array<std::string, 3> cases[] = {
		{ "spectra6-800x480", spectra_loaded + colour_shown, "kwyrbgww" },
		{ "acep-800x480", spectra_awake + "C 10;D 01 23 45 61;" + colour_shown,
		  "kwgbryow" },
		{ "acep-600x448", uc8159_shown, "kwgbryow" },
		{ "bwry-400x300",
		  "R;# busy;C 4D;D 78;C 00;D 0F 29;" + one_row + "C 10;D 1B E4;" + colour_shown,
		  "kwyrrywk" },
		{ "spectra6-800x480", spectra_loaded + "C 00;D 5B 69;" + colour_shown, "wwgbrywk" },
	};

	for (const auto &[name, trace, dots] : cases) {
		strip_of_inks glass(name.c_str());

		EXPECT_EQ(glass.after(trace), dots) << trace;
		EXPECT_THAT(glass->take_remarks(), testing::IsEmpty()) << trace;
	}
}

TEST(colour_epaper_sim, remarks_on_what_a_chip_would_not_take)
{
	const std::pair<std::string, const char *> cases[] = {
		{ "R;# busy;C 00;D 5F 69;", "does not begin with command AA" },
		{ spectra_key + "C 04;", "booster is not chosen" },
		{ spectra_awake + "C 13;", "unknown command 13" },
		{ spectra_awake + "C 10;D 11 11 11 11 11;", "more data than" },
		{ spectra_awake + "C 10;D 11 11;" + colour_shown, "never written" },
		{ spectra_awake + "C 10;D 11 41 11 11;" + colour_shown, "no ink of this glass" },
		{ spectra_loaded + spectra_awake + colour_shown, "was lost" },
		{ spectra_loaded + "C 61;D 00 10 00 01;" + colour_shown, "resolution is 16x1" },
		{ spectra_loaded + "C 50;D 27;" + colour_shown, "polarity" },
		{ spectra_loaded + "C 12;D 00;", "without the high voltage" },
		{ spectra_loaded + "C 04;# busy;C 12;C 02;", "12 got 0 of its 1" },
		{ spectra_loaded + colour_begun + "W 5000000;C 02;D 00;", "02 while BUSY" },
		{ spectra_loaded + colour_shown + "W 6000000;", "left on" },
		{ spectra_loaded + colour_shown + "C 07;D A5;", "with the high voltage on" },
	};

	for (const auto &[trace, words] : cases)
		EXPECT_THAT(strip_of_inks("spectra6-800x480").play(trace)->take_remarks(),
			    just_remark(words))
			<< trace;
}

TEST(colour_epaper_sim, a_reset_in_mid_refresh_spoils_the_picture)
{
	strip_of_inks glass("spectra6-800x480");

	EXPECT_EQ(glass.after(spectra_loaded + colour_begun + "W 5000000;R;"), "????????");
	EXPECT_THAT(glass->take_remarks(), just_remark("a reset during a refresh"));
}

TEST(colour_epaper_sim, the_uc8159_holds_busy_low_from_its_power_off_to_a_reset)
{
	strip_of_inks glass("acep-600x448");

	EXPECT_TRUE(glass.play(uc8159_shown)->busy_high());
	EXPECT_FALSE(glass.play("C 02;W 10000000;")->busy_high());
	EXPECT_FALSE(glass->high_voltage());
	EXPECT_TRUE(glass.play("C 07;D A5;R;# busy;")->busy_high());
	EXPECT_THAT(glass->take_remarks(), testing::IsEmpty());
}

} // namespace glassd::test
