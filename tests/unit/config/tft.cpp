// SPDX-License-Identifier: MIT
/* The keys of TFTs, their init files and their touch. */
#include <sys/stat.h>

#include "parse.h"
#include "support/scratch.h"

namespace glassd::test {

using namespace std::string_literals;
using testing::HasSubstr;

static const std::string dbi_header = "MIPI DBI\0\0\0\0\0\0\0\1"s;

static std::string own_tft(const std::string &keys, const char *base = "st7789-240x320")
{
	return fmt::format("models: {{m: {{base: {}, {}}}}}\npanels: {{p: {{model: m}}}}", base,
			   keys);
}

class init_file : public testing::Test {
protected:
	std::string naming(const std::string &content) const
	{
		return own_tft("init: " + folder.write("panel", content));
	}

	std::string fault(const std::string &content) const { return refusal(naming(content)); }

	scratch folder;
};

TEST_F(init_file, is_the_same_as_text_and_in_binary)
{
	const std::vector<init_step> steps = {
		{ { 0x11 } }, { .wait = 120ms }, { { 0x36, 0x60 } }, { { 0x37, 0 } }, { { 0x29 } }
	};

	for (const std::string &content :
	     { dbi_header + "\x11\0\0\1\x78\x36\1\x60\x37\1\0\x29\0"s,
	       "# mine\n\ncommand 0x11 # wake\ndelay 120\n command\t54 0o140\ncommand 0X37 00\n"
	       "command 0b101001"s,
	       "\xef\xbb\xbf"
	       "command 17\r\ncommand 0 120\r\ncommand 0x36 96\r\ncommand 55 0\r\ncommand 41\r\n"s }) {
		const panel_settings panel = loaded(naming(content)).panels.at(0);

		EXPECT_TRUE(panel.module.tft().init == steps);
		EXPECT_EQ(panel.source.extent, (size{ 320, 240 }));
		EXPECT_FALSE(panel.module.tft().inverted);
	}
}

TEST_F(init_file, is_refused_with_its_place)
{
	EXPECT_THAT(fault("command 0x11\ncommand 010"), HasSubstr("panel:2: '010' is no byte"));
	EXPECT_THAT(fault("command 0x100"), HasSubstr("panel:1: '0x100' is no byte"));
	EXPECT_THAT(fault("command -1"), HasSubstr("panel:1: '-1' is no byte"));
	EXPECT_THAT(fault("\n\nsleep 5"), HasSubstr("panel:3: 'sleep' is no keyword"));
	EXPECT_THAT(fault("delay 500"), HasSubstr("panel:1: '500' is no delay"));
	EXPECT_THAT(fault("delay 1 2"), HasSubstr("panel:1: the delay has 2 numbers"));
	EXPECT_THAT(fault("command"), HasSubstr("panel:1: the command has 0 bytes"));
	EXPECT_THAT(fault("# nothing"), HasSubstr("has no commands"));
	EXPECT_THAT(fault("\xff\xfe"
			  "c\0"s),
		    HasSubstr("UTF-16"));
	EXPECT_THAT(fault(dbi_header), HasSubstr("has no commands"));
	EXPECT_THAT(fault(dbi_header + "\x11\0\x36\2\x60"s),
		    HasSubstr("byte 18: the file ends within"));
	EXPECT_THAT(fault(dbi_header + "\x11"), HasSubstr("byte 16: the file ends within"));
	EXPECT_THAT(fault(dbi_header.substr(0, 15) + "\2\x11\0"s),
		    HasSubstr("byte 15: the version is 2"));
	EXPECT_THAT(fault("MIPI DSI\0"s), HasSubstr("byte 0: it does not start with 'MIPI DBI'"));
}

TEST_F(init_file, has_bounds)
{
	std::string slow;

	for (int i = 0; i < 40; i++)
		slow += "delay 255\n";
	EXPECT_THAT(fault(slow), HasSubstr("waits for 10.2 s"));
	EXPECT_THAT(fault(std::string(70'000, '\n')), HasSubstr("panel"));
	EXPECT_THAT(refusal(own_tft("init: " + folder.path("none"))), HasSubstr("No such file"));
	ASSERT_EQ(mkfifo(folder.path("pipe").c_str(), 0600), 0);
	EXPECT_THAT(refusal(own_tft("init: " + folder.path("pipe"))), HasSubstr("a regular file"));
}

TEST(tft_keys, have_the_last_word_over_an_init_and_add_to_its_turn)
{
	const config both = loaded("models: {m: {base: waveshare-3in5-a, init: [36 28], bgr: off, "
				   "inverted: on}}\npanels: {p: {model: m, rotate: 180}}");

	EXPECT_FALSE(both.models[0].tft().bgr);
	EXPECT_TRUE(both.models[0].tft().inverted);
	EXPECT_EQ(both.models[0].rotate, 0);
	EXPECT_EQ(both.panels[0].rotation(), 270);
}

TEST(tft_keys, slow_a_board_s_bus_and_flip_what_an_init_has_turned)
{
	const panel_settings panel =
		loaded(own_tft("speed: 20MHz, init: [36 48], flip_rows: on", "waveshare-3in5-c"))
			.panels[0];

	EXPECT_EQ(panel.bus.speed.count, 20'000'000U);
	EXPECT_TRUE(panel.module.flip_rows && panel.module.flip_columns && panel.rotation() == 0);
}

TEST(tft_keys, are_refused_with_their_remedy)
{
	EXPECT_THAT(refusal(own_tft("row_offset: 1")), HasSubstr("overruns the RAM's 240x320"));
	EXPECT_THAT(refusal(own_tft("init: [0x36]")), HasSubstr("a command in hex"));
	EXPECT_THAT(refusal(own_tft("depth: 16", "ili9488-320x480")), HasSubstr("use 18"));
	EXPECT_THAT(refusal(own_tft("depth: 18", "ili9486-bridge")), HasSubstr("use 16"));
	EXPECT_THAT(refusal(own_tft("set_is_light: off")), HasSubstr("st7789"));
	EXPECT_THAT(refusal(panel_file("st7789-240x240", "dither: ordered")),
		    HasSubstr("every colour"));
	EXPECT_THAT(refusal(panel_file("pioled", "touch: on")), HasSubstr("no TFT"));
	EXPECT_TRUE(loaded(own_tft("bridge: off", "ili9486-bridge")).models[0].deep);
}

TEST(tft_keys, give_a_kernel_source_the_depth_of_the_glass)
{
	const auto format = [](const char *model, const char *source) {
		return loaded(panel_file(model, source)).panels[0].source.format;
	};

	EXPECT_EQ(format("waveshare-3in5-a", "source: {type: kernel}"), rgb565);
	EXPECT_EQ(format("waveshare-3in5-a", "source: {type: kernel, format: xrgb8888}"), xrgb8888);
	EXPECT_EQ(format("waveshare-3in5-a", "source: {type: virtual}"), xrgb8888);
	EXPECT_EQ(format("ili9488-320x480", "source: {type: kernel}"), xrgb8888);
}

TEST(tft_boards, of_pimoroni_claim_two_lines_and_the_second_select)
{
	const bus_settings bus =
		loaded(panel_file("pimoroni-pirate-audio", ""), bus_rule::required).panels[0].bus;
	std::vector<unsigned> lines;

	for (const bus_signal &one : signals_of(bus))
		lines.push_back(one.spec.offset);
	EXPECT_EQ(lines, (std::vector<unsigned>{ 9, 13 }));
	EXPECT_EQ(bus.device, "/dev/spidev0.1");
}

TEST(touch_keys, default_to_the_board_s_on_a_kernel_source)
{
	const auto touch = [](const char *keys) {
		return loaded(panel_file("waveshare-3in5-a", keys), bus_rule::required)
			.panels[0]
			.touch;
	};

	EXPECT_TRUE(touch("source: {type: kernel}") == find_model("waveshare-3in5-a").touch);
	EXPECT_FALSE(touch("source: {type: kernel}\n    touch: off"));
	EXPECT_FALSE(touch(""));
	EXPECT_TRUE(touch("touch: on"));
	EXPECT_EQ(touch("touch: {x: [1, 4000]}")->irq, line_spec{ .offset = 17 });
	EXPECT_EQ(touch("touch: {x: [1, 4000]}")->x, (std::array{ 1, 4000 }));
	EXPECT_FALSE(loaded(own_tft("touch: off", "waveshare-3in5-a")).models[0].touch);
}

TEST(touch_keys, are_refused_with_their_remedy)
{
	const auto of = [](const std::string &keys, const char *bus = "dc: 24") {
		return refusal(panel_file("ili9341-240x320",
					  fmt::format("bus: {{{}}}\n    touch: {}", bus, keys)),
			       bus_rule::required);
	};

	EXPECT_EQ(of("{irq: 17}"), "accepted");
	EXPECT_THAT(of("on"), HasSubstr("say how yours is wired"));
	EXPECT_THAT(of("{swap_axes: on}"), HasSubstr("as in irq: 17"));
	EXPECT_THAT(of("{irq: 17, x: 5}"), HasSubstr("as in [200, 3900]"));
	EXPECT_THAT(of("{irq: 17, y: [5, 5]}"), HasSubstr("under 256 apart"));
	EXPECT_THAT(of("{irq: 24}"), HasSubstr("GPIO24 is already the dc line"));
	EXPECT_THAT(of("{irq: 17, device: /dev/spidev0.0}"), HasSubstr("already taken"));
	EXPECT_THAT(of("{irq: 17}", "dc: 9"), HasSubstr("that pin is MISO"));
}

} // namespace glassd::test
