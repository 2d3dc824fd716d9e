// SPDX-License-Identifier: MIT
/* The one file that includes CLI11, which is slow to compile. */
#include <sysexits.h>

#include <algorithm>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "base/log.h"
#include "client/client.h"
#include "command/command.h"
#include "config/config.h"

namespace glassd {

namespace {

/* PANEL may be left out although what follows may not, which CLI11 cannot express. */
class usage_formatter : public CLI::Formatter {
	std::string make_option_usage(const CLI::Option *option) const override
	{
		return option->get_name() == "PANEL" ? "[PANEL]" : option->get_name();
	}
};

} // namespace

static void add_option(CLI::App *parser, const option &wanted)
{
	if (wanted.name[0] == '-' && wanted.value.empty())
		parser->add_flag_callback(
			wanted.name, [&] { wanted.store({}); }, wanted.help);
	else
		parser->add_option_function<std::string>(wanted.name, wanted.store, wanted.help)
			->type_name(wanted.value)
			->required(wanted.required);
}

static void add_command(CLI::App &app, const command &wanted, invocation &call)
{
	CLI::App *parser = app.add_subcommand(wanted.name, wanted.help);
	const char *operand = wanted.operand.name;

	if (wanted.takes_panel)
		parser->add_option("PANEL", call.panel, "May be left out where there is only one")
			->type_name("");
	if (operand)
		parser->add_option(operand, call.operand, wanted.operand.text)->type_name("");
	for (const option &each : wanted.options)
		add_option(parser, each);
	parser->callback([parser, operand, &wanted, &call] {
		if (operand && !parser->count("PANEL"))
			throw CLI::RequiredError(operand);
		if (operand && !parser->count(operand))
			std::swap(call.panel, call.operand);
		if (wanted.uses_socket && !parser->get_parent()->count("--socket"))
			call.socket = usual_socket();
		wanted.run(call);
	});
}

static int refuse_usage(const CLI::App &app, const std::exception &problem)
{
	const auto commands = app.get_subcommands();
	const auto extras = app.remaining(true);

	if (!commands.empty() && !extras.empty())
		log_error("{0} did not expect '{1}'; see glassctl {0} --help",
			  commands[0]->get_name(), extras[0]);
	else if (!commands.empty())
		log_error("{}; see glassctl {} --help", problem.what(), commands[0]->get_name());
	else if (!extras.empty())
		log_error("there is no command or option '{}'; see glassctl --help", extras[0]);
	else
		log_error("{}; see glassctl --help", problem.what());
	return EX_USAGE;
}

/* Last first, as CLI11 takes them. It would take bc's -.5 for an option. */
static std::vector<std::string> arguments_of(int argc, char **argv)
{
	std::vector<std::string> words(argv + 1, argv + argc);

	if (std::ranges::count(words, "temperature") && words.back().starts_with("-."))
		words.back().insert(1, "0");
	return { words.rbegin(), words.rend() };
}

int run_command_line(int argc, char **argv, const std::vector<command> &commands)
{
	CLI::App app("Draws on, and looks after, the panels of glassd.", "glassctl");
	invocation call;

	app.formatter(std::make_shared<usage_formatter>());
	app.get_formatter()->label("SUBCOMMAND", "COMMAND");
	app.get_formatter()->column_width(26);
	app.group("Commands")->fallthrough()->require_subcommand(0, 1);
	app.set_version_flag("--version", "glassctl " GLASSD_VERSION);
	app.add_option(
		   "-s,--socket", call.socket,
		   fmt::format("glassd's socket (your simulation's, or {})", default_socket_path))
		->type_name("SOCKET")
		->envname("GLASSD_SOCKET");
	for (const command &each : commands)
		add_command(app, each, call);
	app.footer("See glassctl COMMAND --help, and glassctl(1).");

	try {
		app.parse(arguments_of(argc, argv));
	} catch (const CLI::ParseError &problem) {
		return problem.get_exit_code() ? refuse_usage(app, problem) : app.exit(problem);
	} catch (const usage_error &problem) {
		return refuse_usage(app, problem);
	}
	if (app.get_subcommands().empty()) {
		std::fputs(app.help().c_str(), stderr);
		return EX_USAGE;
	}
	return call.exit_status;
}

} // namespace glassd
