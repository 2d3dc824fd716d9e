// SPDX-License-Identifier: MIT
/* The keys of a TFT's model. */
#include <sys/stat.h>

#include "base/error.h"
#include "base/file.h"
#include "base/plain_text.h"
#include "controller/init_steps.h"
#include "controller/tft/dcs.h"
#include "controller/tft/init_file.h"
#include "yaml/keys.h"

namespace glassd::dcs {

using conf::field;
using conf::keys;

static std::vector<init_step> read_init_file(const field &value)
{
	const std::string path = value.file_path();
	struct stat found = {};

	/* To read a pipe or a device could take for ever. */
	if (stat(path.c_str(), &found) == 0 && !S_ISREG(found.st_mode))
		value.refuse_value("a regular file, as for panel-mipi-dbi");
	try {
		return parse_init(read_file(path, max_init_file), plain_text(path));
	} catch (const error &fault) {
		value.refuse("init: {}", fault.what());
	}
}

static conf::printed printed_init(const tft_settings &own)
{
	return own.init_file.empty() ? printed_steps(own.init) : own.init_file;
}

/*
 * Whoever wrote an init saw it give a right picture. Its MADCTL thus tells how their glass is
 * mirrored, and the rest of it is how they have turned that glass.
 */
static void adopt_address_mode(u8 mode, const field &section, model &module, tft_settings &own)
{
	mode ^= steering_of(module);

	const transform in_ram = transform{ .transpose = (mode & mv) != 0 }.then(
		{ (mode & mx) != 0, (mode & my) != 0 });

	own.bgr = mode & bgr;
	module.rotate = 0;
	if (!section["flip_rows"])
		module.flip_rows = false;
	for (const bool mirrored : { false, true }) {
		for (int degrees = 0; degrees < 360; degrees += 90) {
			if (in_ram.then({ mirrored }) != transform::rotation(degrees))
				continue;
			module.init_rotation = degrees;
			if (!section["flip_columns"])
				module.flip_columns = mirrored;
		}
	}
}

static void read_init(const field &value, const field &section, model &module, tft_settings &own)
{
	const bool listed = value.is(conf::node::shape::list);
	std::optional<u8> mode;

	own.init_file = listed ? "" : value.file_path();
	own.init = listed ? std::vector<init_step>() : read_init_file(value);
	if (listed)
		for (const field &item : value.items())
			own.init.push_back(read_step(item));

	own.init_time = {};
	own.inverted = false;
	module.init_rotation = 0;
	for (const auto &[bytes, wait] : own.init) {
		const u8 opcode = bytes.empty() ? u8{ nop } : bytes[0];

		own.init_time += wait + (pauses_after(opcode) ? command_pause : 0ms);
		if (opcode == enter_invert_mode || opcode == exit_invert_mode ||
		    opcode == soft_reset)
			own.inverted = opcode == enter_invert_mode;
		if (opcode == set_address_mode && bytes.size() > 1)
			mode = bytes[1];
	}
	if (own.init_time > longest_init)
		value.refuse("init waits for {:g} s in all; keep that within {:g} s",
			     in_seconds(own.init_time), in_seconds(longest_init));
	if (mode)
		adopt_address_mode(*mode, section, module, own);
}

static void declare_place(const keys &on, const model &module, tft_settings &own)
{
	on.plain("ram_columns", own.ram.width, 1, module.facts().ram_columns);
	on.plain("ram_rows", own.ram.height, 1, module.facts().ram_rows);
	on.plain("row_offset", own.row_offset, 0, module.facts().ram_rows);

	const rect glass{ module.column_offset, own.row_offset, module.width, module.height };

	if (!rect{ 0, 0, own.ram.width, own.ram.height }.contains(glass))
		on.whole.refuse_key(
			"glass of {}x{} at {},{} overruns the RAM's {}x{}; give the size "
			"and the offsets in portrait",
			glass.width, glass.height, glass.x, glass.y, own.ram.width, own.ram.height);
}

static void declare_depth(const keys &on, model &module, const tft_settings &own)
{
	const bool may_have_16 = own.bridge || variant_of(module).has_16_bits;
	const field value = on.key("depth", module.deep ? 18 : 16);

	if (!value) {
		module.deep = !may_have_16 || (module.deep && !own.bridge);
		return;
	}

	const int bits = value.integer(16, 18, "16 or 18");

	if (bits == 17)
		value.refuse_value("16 or 18");
	if (bits == 16 && !may_have_16)
		value.refuse_value(fmt::format("18, all that the {} takes on SPI without a bridge",
					       module.facts().name));
	if (bits == 18 && own.bridge)
		value.refuse_value("16, since a bridge makes one word of each pixel");
	module.deep = bits == 18;
}

/* They replace what the bus of a board has, too. */
static void declare_clock(const keys &on, model &module)
{
	const field speed = on.key("speed", double(module.spi_speed.count));
	const field mode = on.key("mode", module.spi_mode);

	if (speed)
		module.spi_speed = speed.frequency({ 1000 }, module.facts().spi->max_clock);
	if (speed && module.bus)
		module.bus->speed = module.spi_speed;
	mode.into(module.spi_mode, 0, 3);
	if (module.spi_mode == 1 || module.spi_mode == 2)
		mode.refuse_value("0 or 3, since the controller samples on the rising edge");
	if (mode && module.bus)
		module.bus->mode = module.spi_mode;
}

void declare(const keys &on, model &module)
{
	const bool bare = module.family.empty();
	tft_settings &own = module.family.edit<tft_settings>();

	if (bare) {
		own.ram = { module.facts().ram_columns, module.facts().ram_rows };
		module.spi_speed = variant_of(module).usual_speed;
	}
	declare_lcd(on, module.facts(), bare, own);
	declare_place(on, module, own);
	if (const field init = on.key("init", printed_init(own)))
		read_init(init, on.whole, module, own);
	on.plain("bgr", own.bgr);
	on.plain("inverted", own.inverted);
	on.plain("bridge", own.bridge);
	declare_depth(on, module, own);

	declare_clock(on, module);
}

} // namespace glassd::dcs
