// SPDX-License-Identifier: MIT
#include <algorithm>
#include <charconv>

#include "config/model_names.h"
#include "config/sections.h"
#include "controller/drivers.h"

namespace glassd::conf {

model read_model_name(const field &value, const std::vector<model> &described,
		      const std::vector<model> &builtin)
{
	const std::string &name = value.text();

	try {
		return look_up_model(name, described, builtin);
	} catch (const error &fault) {
		value.refuse("{}", fault.what());
	}
}

/* What holds for a controller whatever its glass. The rest has no safe default. */
static model bare_model(const field &section)
{
	const field value = section["controller"];
	std::vector<std::string_view> names;
	model module;

	for (const chip *one : known_chips())
		names.push_back(one->name);
	const auto found = std::ranges::find(names, fold(value.text()));
	if (found == names.end())
		value.refuse_value(one_of(names));

	const chip &facts = *known_chips()[found - names.begin()];
	const bool oled = facts.glass == glass_kind::oled;

	module.controller = &facts;
	module.max_clock = facts.max_spi_clock;
	module.set_is_light = facts.glass != glass_kind::lcd;
	if (oled)
		module.contrast = { 0, facts.max_contrast / 2, facts.max_contrast };

	section.need("width", "128");
	section.need("height", "64");
	if (facts.biases[0] && !section["waveform"]["bias"])
		section.need("bias", fmt::format("1/{}", facts.biases[0]));
	if (facts.max_contrast && !oled)
		for (const std::string_view key : contrast_keys)
			section.need("contrast", "{min: 20, normal: 30, max: 40}").need(key, "30");
	return module;
}

static void forbid_foreign_keys(const field &section, const chip &facts)
{
	for (const std::string_view key : model_keys().subspan(std::size(shared_model_keys)))
		if (!facts.takes(key))
			section.forbid({ key }, fmt::format("the {}", facts.name));
}

static void read_geometry(const field &section, model &module)
{
	const chip &facts = module.facts();

	section["width"].into(module.width, 1, facts.ram_columns * facts.max_chips);
	section["height"].into(module.height, facts.min_rows, facts.ram_rows);
	if (module.height % facts.row_step)
		section["height"].refuse_value(fmt::format("a multiple of {}", facts.row_step));

	section["flip_columns"].into(module.flip_columns);
	section["flip_rows"].into(module.flip_rows);
	section["column_offset"].into(module.column_offset, 0, spare_columns(module));
	if (module.column_offset > spare_columns(module))
		section["width"].refuse(
			"{} columns from the base's offset of {} overrun the {}'s RAM; "
			"set column_offset to at most {}",
			module.width, module.column_offset, facts.name, spare_columns(module));
}

static void read_colour(const field &value, u32 &colour)
{
	if (!value)
		return;

	const std::string &text = value.text();
	const std::size_t prefix = text.starts_with('#') ? 1 : fold(text).starts_with("0x") ? 2 : 0;
	const char *end = text.data() + text.size();

	if (text.size() != prefix + 6 ||
	    std::from_chars(text.data() + prefix, end, colour, 16).ptr != end)
		value.refuse_value("six hexadecimal digits, as in \"#ffd800\"");
}

static void read_contrast(const field &value, model &module)
{
	contrast_range &range = module.contrast;

	if (value.is(node::shape::scalar)) {
		range.normal = value.integer(range.min, range.max);
		return;
	}
	value.check_keys(contrast_keys);
	value["min"].into(range.min, 0, module.facts().max_contrast);
	value["normal"].into(range.normal, 0, module.facts().max_contrast);
	value["max"].into(range.max, 0, module.facts().max_contrast);
	if (range.min > range.normal || range.normal > range.max)
		value.refuse("contrast has min {}, normal {} and max {}; put them in rising order",
			     range.min, range.normal, range.max);
}

static std::optional<temperature_rating> read_rating(const field &value)
{
	if (value.is_off())
		return std::nullopt;

	const std::vector<field> ends = value.items();

	if (ends.size() != 2 || ends[0].temperature(-100, 150) >= ends[1].temperature(-100, 150))
		value.refuse("rated_temperature is the least and the most, as in [0, 50]; or none");
	return { { ends[0].temperature(-100, 150), ends[1].temperature(-100, 150) } };
}

std::vector<u8> read_cs_codes(const field &value, const model &module)
{
	const int chips = module.chips();
	std::vector<u8> codes;

	if (value.is_off())
		return codes;
	for (const field &item : value.items()) {
		const u8 code =
			static_cast<u8>(item.integer(0, (1 << module.facts().max_chips) - 1));

		if (std::ranges::count(codes, code))
			item.refuse("the code {} selects two chips; give each its own", code);
		codes.push_back(code);
	}
	if (!codes.empty() && std::ssize(codes) != chips)
		value.refuse("cs_codes has {} codes; give one for each of the {} chips",
			     codes.size(), chips);
	return codes;
}

static std::vector<std::string> read_aliases(const field &value, const std::vector<model> &earlier)
{
	std::vector<std::string> aliases;

	for (const field &item : value.items()) {
		if (fold(item.text()).empty() || item.text().size() > 64)
			item.refuse_value("up to 64 bytes, with a letter or digit among them");
		if (aliases.size() == max_aliases)
			item.refuse("there are too many aliases; give at most {}", max_aliases);
		for (const model &other : earlier)
			if (is_called(other, item.text()))
				item.refuse("{} already names the model {}; remove one of the two",
					    cite(item.text()), cite(other.name));
		aliases.push_back(item.text());
	}
	return aliases;
}

/* A board. It comes last, as the bus must suit the rest of the model. */
static void read_mailbox(const field &section, model &module)
{
	if (const field rotate = section["rotate"])
		module.rotate = read_rotation(rotate);
	if (!section["bus"] && !module.bus)
		return;
	module.bus = read_bus(section["bus"], module, bus_rule::required);
	module.cs_active_high = module.bus->cs_active_high;
	module.cs_codes = module.bus->cs_codes;
}

static model read_model(const field &section, const std::vector<model> &described,
			const std::vector<model> &builtin)
{
	section.check_keys(model_keys());

	const field origin = section.either({ "base", "controller" });
	if (!origin)
		section.refuse_key(
			"model {} starts from nothing; add base: MODEL or controller: CHIP",
			cite(section.key()));

	const bool derived = origin.key() == "base";
	model module = derived ? read_model_name(origin, described, builtin) : bare_model(section);

	forbid_foreign_keys(section, module.facts());
	module.description = derived ? "based on " + module.name
				     : fmt::format("glass on a {}", module.facts().name);
	module.name = read_name(section);
	module.aliases = read_aliases(section["aliases"], described);
	module.verified = "not verified";
	section["description"].into(module.description);
	section["verified"].into(module.verified);

	read_geometry(section, module);
	section["set_is_light"].into(module.set_is_light);
	read_colour(section["light_colour"], module.light_colour);
	read_colour(section["dark_colour"], module.dark_colour);

	if (const field bias = section["bias"]) {
		section["waveform"].forbid({ "bias" }, "a model that has its own 'bias'");
		module.bias = module.facts().read_bias(bias);
	}
	read_contrast(section["contrast"], module);
	if (module.facts().bistable())
		section.forbid({ "rated_temperature" },
			       "bistable glass, whose 'waveform' has its range");
	if (const field rating = section["rated_temperature"])
		module.rating = read_rating(rating);
	section["extra_reset_time"].into(module.extra_reset_time, 0s, 2s);
	section["auto_wrap"].into(module.auto_wrap);
	section["scroll"].into(module.scroll);
	if (const field clock = section["max_clock"])
		module.max_clock = clock.frequency(min_bus_speed, { 50'000'000 });

	section["cs_active_high"].into(module.cs_active_high);
	if (const field codes = section["cs_codes"])
		module.cs_codes = read_cs_codes(codes, module);
	if (!module.cs_codes.empty() && std::ssize(module.cs_codes) != module.chips())
		section["width"].refuse(
			"the base's cs_codes are for {} chips; give {} codes, or none",
			module.cs_codes.size(), module.chips());
	if (const field time = section["write_time"])
		module.write_time = time.duration(1us, 1ms);

	if (module.facts().read_model)
		module.facts().read_model(section, module);
	if (module.facts().takes("refresh"))
		module.refresh = read_refresh(section["refresh"], module);
	read_mailbox(section, module);
	return module;
}

std::vector<model> read_models(const field &section, const std::vector<model> &builtin)
{
	std::vector<model> models;

	for (const field &entry : section.entries()) {
		if (models.size() == max_models)
			entry.refuse_key("there are too many models; describe at most {}",
					 max_models);
		for (const model &earlier : models)
			if (fold(earlier.name) == fold(entry.key()))
				entry.refuse_key("{} differs from the model {} only in case or "
						 "punctuation; rename one",
						 cite(entry.key()), cite(earlier.name));
		models.push_back(read_model(entry, models, builtin));
	}
	return models;
}

static std::vector<model> read_model_files()
{
	static constexpr choice<std::string_view> files[] = {
#include "model_files.inc"
	};
	std::vector<model> models;

	for (const auto &[name, text] : files) {
		const document file(text, std::string(name));

		for (model &one : read_models(field(file, key_groups())["models"], models))
			models.push_back(std::move(one));
	}
	std::ranges::stable_sort(models, {}, [](const model &one) {
		return std::ranges::find(known_chips(), one.controller);
	});
	return models;
}

} // namespace glassd::conf

namespace glassd {

const std::vector<model> &builtin_models()
{
	static const std::vector<model> models = conf::read_model_files();

	return models;
}

model find_model(std::string_view name, const std::vector<model> &described)
{
	return conf::look_up_model(name, described, builtin_models());
}

} // namespace glassd
