// SPDX-License-Identifier: MIT
/*
 * Spectra 6, seven-colour ACeP and four-colour glass. The cycle is the one on which Waveshare's and
 * Pimoroni's drivers and GxEPD2 agree.
 */
#include "controller/epaper/colour.h"

namespace glassd::colour_epaper {

namespace {

constexpr int sleep_check_code = 0xa5;

/* Of command 50's argument. Pimoroni sets the UC8159's border so; for the others it is inferred. */
constexpr int border_shift = 5;
constexpr int below_border = (1 << border_shift) - 1;

/* What the commands to refresh and to power off take. */
constexpr std::array<u8, 1> one_zero = { 0x00 };
constexpr std::array<u8, 0> no_argument;

class driver : public epaper::driver {
public:
	driver(bus &wires, const model &module, int column_offset, byte_span cycle_argument)
		: epaper::driver(wires, module, column_offset), cycle_argument_(cycle_argument)
	{
	}

private:
	void show(const frame &picture, const frame *shown) override;
	bool power_off() override;
	void deep_sleep() override { command(deep_sleep_command, { sleep_check_code }); }
	milliseconds own_waits() const override;
	void power_on();
	void send_steps(const std::vector<init_step> &steps);
	void send_picture(const frame &picture);
	u8 with_border(u8 argument) const;

	const settings &own_ = module_.family.as<settings>();
	const byte_span cycle_argument_;
};

u8 driver::with_border(u8 argument) const
{
	if (!own_.light_border)
		return argument;

	const palette_ink &border = module_.palette[*own_.light_border ? white_ink : black_ink];
	return border.code << border_shift | (argument & below_border);
}

void driver::send_steps(const std::vector<init_step> &steps)
{
	for (auto [bytes, wait] : steps) {
		if (bytes.empty()) {
			bus_.wait(wait);
			continue;
		}
		if (bytes[0] == vcom_and_data_interval)
			bytes[1] = with_border(bytes[1]);
		command(bytes[0]);
		if (bytes.size() > 1)
			bus_.send(true, byte_span(bytes).subspan(1));
	}
}

/* Rows from the top, with the left dot in the high bits. Beside the glass the makers send zeros. */
void driver::send_picture(const frame &picture)
{
	const int bits = module_.facts().refreshing.ink_bits;
	const std::size_t stride = row_dots(module_) * bits / 8;
	std::vector<u8> wire(stride * picture.height);

	for (int y = 0; y < picture.height; y++) {
		const u8 *pairs = picture.row(y);
		u8 *row = &wire[y * stride];

		for (int x = 0; x < picture.width; x++) {
			const int index = pairs[x / 2] >> (x % 2 ? 0 : 4) & 15;
			const int bit = x * bits;

			row[bit / 8] |= module_.palette.at(index).code << (8 - bits - bit % 8);
		}
	}
	command(data_start_transmission);
	bus_.send(true, wire);
}

void driver::power_on()
{
	run_step(power_on_command, "the command to power on (04), which starts the booster", true);
}

void driver::show(const frame &picture, const frame *)
{
	send_steps(own_.init);
	if (own_.power_on_first)
		power_on();
	send_picture(picture);
	if (!own_.power_on_first)
		power_on();
	send_steps(own_.before_refresh);
	run_refresh(display_refresh, false, cycle_argument_);
}

bool driver::power_off()
{
	/*
	 * In mid-refresh this command has latched a chip until its supply was cut, as a user of
	 * Pimoroni's found. A chip that is still busy is left to the reset, which stops the booster
	 * too.
	 */
	if (bus_.await_idle(0us, false) != busy_wait::outcome::ready)
		return false;

	/* Some chips' BUSY then stays active, as the UC8159's does. A reset shows a stuck one. */
	try_step(power_off_command, cycle_argument_, own_.power_off_time, true);
	send_steps(own_.after_power_off);
	return true;
}

milliseconds driver::own_waits() const
{
	return waits_in(own_.init) + waits_in(own_.before_refresh) +
	       waits_in(own_.after_power_off) + own_.power_off_time;
}

constexpr chip facts(std::string_view name, size ram, int ink_bits)
{
	return epaper::facts({
		.name = name,
		.ram_columns = ram.width,
		.ram_rows = ram.height,
		.can_flip = false,
		.spi = { { { 10'000'000 } } }, /* inferred: the fastest in Pimoroni's drivers */
		.refreshing = { .busy_active_low = true, .ink_bits = ink_bits },
		.declare = declare,
	});
}

} // namespace

} // namespace glassd::colour_epaper

namespace glassd {

/* The makers do not name the first two chips, so those go by their glass. */
extern const chip spectra6_facts = colour_epaper::facts("spectra6", { 800, 600 }, 4);
extern const chip ac073tc1_facts = colour_epaper::facts("ac073tc1", { 800, 480 }, 4);
extern const chip uc8159_facts = colour_epaper::facts("uc8159", { 640, 480 }, 4);
extern const chip jd79661_facts = colour_epaper::facts("jd79661", { 128, 250 }, 2);
extern const chip jd79668_facts = colour_epaper::facts("jd79668", { 400, 300 }, 2);

extern const bistable_chip colour_epaper_commands = {
	open_as<colour_epaper::driver, colour_epaper::one_zero>, epaper::partial_time
};
extern const bistable_chip uc8159_commands = {
	open_as<colour_epaper::driver, colour_epaper::no_argument>, epaper::partial_time
};

} // namespace glassd
