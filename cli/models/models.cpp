// SPDX-License-Identifier: MIT
#include <unistd.h>

#include <algorithm>

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "base/log.h"
#include "base/plain_text.h"
#include "bus/trace.h"
#include "command/list.h"
#include "command/options.h"
#include "config/config.h"
#include "config/model_names.h"
#include "config/vocabulary.h"
#include "models/gzip.h"
#include "picture/encode.h"
#include "sim/simulator.h"
#include "view/terminal.h"

namespace glassd {

/* An empty path stands for the default file, if that is there. */
static std::vector<model> models_described_in(const std::string &config_path)
{
	if (!config_path.empty())
		return load_config(config_path, bus_rule::optional).models;
	try {
		if (access(default_config_path, R_OK) == 0)
			return load_config(default_config_path, bus_rule::optional).models;
	} catch (const error &problem) {
		log_warning("only the built-in models are known: {}", problem.what());
	}
	return {};
}

static std::vector<std::string> buses_of_model(const model &module)
{
	static constexpr const char *names[] = { "spi", "spi3", "i2c", "parallel" };
	std::vector<std::string> buses;

	for (std::size_t i = 0; i < std::size(names); i++)
		if (module.facts().has(static_cast<bus_type>(i)))
			buses.emplace_back(names[i]);
	return buses;
}

static nlohmann::json inks_as_json(const ink_palette &palette)
{
	auto list = nlohmann::json::array();

	for (const palette_ink &ink : palette)
		list.push_back({ { "name", ink.name },
				 { "pure", fmt::format("#{:06x}", code_of(ink.pure)) },
				 { "look", fmt::format("#{:06x}", code_of(ink.look)) } });
	return list;
}

static std::string models_as_json(const std::vector<model> &models)
{
	auto list = nlohmann::json::array();

	for (const model &module : models) {
		list.push_back({
			{ "name", plain_text(module.name) },
			{ "aliases", module.aliases },
			{ "board", module.is_board() },
			{ "description", plain_text(module.description) },
			{ "controller", module.facts().name },
			{ "width", module.width },
			{ "height", module.height },
			{ "greys", module.facts().max_greys() },
			{ "red", module.red },
			{ "colour", module.in_colour() },
			{ "depth", module.format().shows.depth },
			{ "bistable", module.facts().bistable() },
			{ "buses", buses_of_model(module) },
			{ "verified", plain_text(module.verified) },
		});
		if (!module.palette.empty())
			list.back()["inks"] = inks_as_json(module.palette);
	}
	return list.dump(2, ' ', true) + '\n';
}

static std::string colours_of_model(const model &module)
{
	if (module.in_colour())
		return " in colour";
	if (!module.palette.empty())
		return fmt::format(" in {} inks", module.palette.size());
	return module.red ? " with red" : "";
}

static std::string models_as_text(const std::vector<model> &models)
{
	const terminal screen(STDOUT_FILENO);
	std::string text;

	for (const model &module : models) {
		const std::string buses =
			module.bus ? name_of(module.bus->type, conf::bus_types)
				   : fmt::to_string(fmt::join(buses_of_model(module), ", "));

		text += fmt::format("{}{}  {}x{}{}, {} on {}\n", text.empty() ? "" : "\n",
				    screen.styled("1", plain_text(module.name)), module.width,
				    module.height, colours_of_model(module), module.facts().name,
				    buses);
		if (!module.description.empty())
			text += fmt::format("    {}\n", plain_text(module.description));
		if (!module.aliases.empty())
			text += fmt::format("    {} {}\n", screen.styled("2", "also:"),
					    fmt::join(module.aliases, ", "));
		text += fmt::format("    {} {}\n", screen.styled("2", "verified:"),
				    module.verified.empty() ? "no" : plain_text(module.verified));
	}
	return text;
}

static void list_models(const std::string &config_path, const std::string &query, bool as_json)
{
	std::vector<model> models = builtin_models();

	for (model &own : models_described_in(config_path)) {
		std::erase_if(models, [&](const model &other) { return other.name == own.name; });
		models.push_back(std::move(own));
	}
	std::erase_if(models, [&](const model &one) { return !conf::matches_search(one, query); });
	print_text(as_json ? models_as_json(models) : models_as_text(models));
	if (models.empty())
		fail("no model matches {}; try its maker, chip or size, or list all with glassctl "
		     "models",
		     conf::cite(query));
}

static void replay_trace(const std::string &config_path, const std::string &model_name,
			 const std::string &trace_path, const picture_file &file)
{
	constexpr std::size_t max_remarks = 100;
	constexpr std::size_t max_unpacked_trace = 64 << 20;
	const model module = find_model(model_name, models_described_in(config_path));
	const auto chip = make_simulator(module);
	std::vector<std::string> seen;
	u64 unlisted = 0;
	std::size_t last_line = 0;
	const trace_sink feed = [&](const wire_event &event, std::size_t line) {
		chip->feed(event);
		last_line = line;
		for (std::string &remark : chip->take_remarks()) {
			if (remark.ends_with(" times)"))
				remark.erase(remark.rfind(" ("));
			if (seen.size() == max_remarks || std::ranges::count(seen, remark)) {
				unlisted++;
				continue;
			}
			log_warning("{}:{}: {}", trace_path, line, remark);
			seen.push_back(std::move(remark));
		}
	};

	if (trace_path.ends_with(".gz"))
		parse_trace(read_gzip(trace_path, max_unpacked_trace), trace_path, feed);
	else
		read_trace(trace_path, feed);
	/* The trace may end while bistable glass is being driven. */
	feed({ .kind = wire_event::type::wait, .time = chip->busy_for() }, last_line);
	if (module.facts().bistable() && chip->high_voltage())
		log_warning("{}: the trace ends with the high voltage on", trace_path);
	if (unlisted)
		log_warning("{}: {} more like these", trace_path, unlisted);
	save_picture(
		{ chip->glass(), module.light_colour, module.dark_colour, red_ink, module.palette },
		file);
}

command models_command()
{
	static std::string config_path, query;
	static bool as_json = false;
	const std::vector<option> options = {
		string_option("WORD", "", query, "Only those with this name, maker, chip or size"),
		config_option(config_path),
		flag_option("--json", as_json, "As JSON"),
	};

	return { .name = "models",
		 .help = "List or search the known modules and boards",
		 .options = options,
		 .run = [](const invocation &) { list_models(config_path, query, as_json); },
		 .uses_socket = false };
}

command replay_command()
{
	static std::string config_path, model_name, trace_path;
	static picture_file file;
	const std::vector<option> options = {
		required(string_option("--model", "MODEL", model_name, "The module to simulate")),
		required(string_option("TRACE", "", trace_path,
				       "As a panel's trace setting writes")),
		required(string_option("FILE", "", file.path, picture_file_help)),
		config_option(config_path),
		scale_option(file),
		colour_option(file),
	};
	const auto run = [](const invocation &) {
		replay_trace(config_path, model_name, trace_path, file);
	};

	return { .name = "replay",
		 .help = "Turn a wire trace into a picture",
		 .options = options,
		 .run = run,
		 .uses_socket = false };
}

} // namespace glassd
