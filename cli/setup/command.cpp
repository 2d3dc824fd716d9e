// SPDX-License-Identifier: MIT
#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "base/file.h"
#include "base/log.h"
#include "command/list.h"
#include "command/options.h"
#include "setup/first_panel.h"
#include "setup/inky.h"
#include "setup/service.h"
#include "setup/survey.h"
#include "view/terminal.h"

namespace glassd::setup {

namespace {

struct request {
	std::string model_name;
	std::string path = default_config_path;
	bool print = false;
};

} // namespace

static bool is_missing(const std::string &path)
{
	return access(path.c_str(), F_OK) < 0 && errno == ENOENT;
}

static config present_config(const std::string &path)
{
	return is_missing(path) ? config{} : load_config(path, bus_rule::optional);
}

/* glassd's user must be able to read it, whatever the umask. A link to it stays a link. */
static void write_config(const std::string &path, const std::string &text)
{
	namespace fs = std::filesystem;
	struct stat old = {};
	std::error_code ignored; /* the write then fails, and says why */
	const bool existed = stat(path.c_str(), &old) == 0;
	const fs::path real = fs::weakly_canonical(fs::absolute(path), ignored);

	umask(022);
	fs::create_directories(real.parent_path(), ignored);
	try {
		replace_file(real, text);
	} catch (const error &fault) {
		if (fault.code() == EACCES)
			fail("{}; run this with sudo", fault.what());
		throw;
	}
	if (existed && (chown(real.c_str(), old.st_uid, old.st_gid) < 0 ||
			chmod(real.c_str(), old.st_mode & 0777) < 0))
		log_warning("{} has lost its owner or mode: {}", path, errno_text(errno));
}

static proposal propose_aloud(const model &module, const std::string &path)
{
	proposal made = propose(module, doctor::this_host(path));

	for (const std::string &warning : made.warnings)
		log_warning("{}", warning);
	return made;
}

static void add_first_panel(const model &module, const std::string &path)
{
	const std::string before = is_missing(path) ? "" : read_file(path, conf::max_file_size);
	const proposal made = propose_aloud(module, path);

	write_config(path, with_panels(before, path, made.panels));
	print_text(fmt::format("{} now has:\n\n{}\n", path, made.panels));
	if (!module.is_board())
		print_text("That is the wiring in " GLASSD_DOC_DIR
			   "/wiring.md. For other pins, change `bus`.\n");
}

/* Those of the host, and of the one panel. Returns whether any is a fault. */
static bool report_troubles(const config &settings, const std::string &panel,
			    const std::string &path)
{
	std::vector<doctor::finding> found = doctor::examine(settings, doctor::this_host(path));

	std::erase_if(found, [&](const doctor::finding &one) {
		if (one.subject.empty())
			return one.level != doctor::verdict::fault;
		return one.subject != panel || one.level == doctor::verdict::ok;
	});
	doctor::print_findings(found);
	std::fflush(stdout);
	return std::ranges::count(found, doctor::verdict::fault, &doctor::finding::level);
}

static void advise_on_group()
{
	const char *user = std::getenv("SUDO_USER");
	const group *video = getgrnam("video");

	if (!user || !video || user == std::string_view("root"))
		return;
	for (char **member = video->gr_mem; *member; member++)
		if (std::string_view(*member) == user)
			return;
	print_text(fmt::format(
		"To draw without sudo, run `sudo usermod -aG video {}` and log in again.\n", user));
}

/* The word `inky` leaves the choice to the board, unless the file has a model of that name. */
static model chosen_model(const request &wanted, const config &present)
{
	const std::string &name = wanted.model_name;

	if (usual_word(name) != "inky" || std::ranges::count(present.models, name, &model::name))
		return find_model(name, present.models);
	if (manages_service(wanted.path) && !wanted.print)
		load_i2c_dev();
	return find_model(attached_inky(doctor::this_host(wanted.path)), present.models);
}

static void set_up(const request &wanted, const std::string &socket)
{
	const std::string &path = wanted.path;
	const config before = present_config(path);
	const model module = chosen_model(wanted, before);
	const auto is_it = [&](const panel_settings &panel) {
		return panel.module.name == module.name;
	};

	if (!before.panels.empty() && std::ranges::none_of(before.panels, is_it))
		fail("{0} has panels already, and is left as it is; add to it what --print gives, "
		     "or start anew after: sudo mv {0} {0}.old",
		     path);
	if (manages_service(path) && (module.facts().has(bus_type::i2c) || is_inky(module)))
		load_i2c_dev();
	/* Two generations of a board look alike, and the card would be drawn with wrong voltages.
	 */
	if (const std::string mismatch = inky_mismatch(module, doctor::this_host(path));
	    !mismatch.empty())
		fail("{}", mismatch);
	if (before.panels.empty())
		add_first_panel(module, path);
	else
		print_text(fmt::format("{} has this model already, and is left as it is.\n", path));

	const config settings = load_config(path, bus_rule::required);
	const panel_settings &panel = *std::ranges::find_if(settings.panels, is_it);
	invocation card = { .socket = socket.empty() ? settings.socket : socket,
			    .panel = panel.name };

	if (manages_service(path))
		provide_bus_node(panel.bus);

	const bool faulty = report_troubles(settings, panel.name, path);

	apply_config(path, card.socket);
	if (faulty)
		fail("there is no test card yet; mend what is marked FAULT, and run this again");
	pattern_command().run(card);
	print_text(
		fmt::format("The test card was sent to panel {0}. If it does not look right, see\n"
			    "{1}/troubleshooting.md.\nNow try: glassctl text {0} Hello\n",
			    panel.name, GLASSD_DOC_DIR));
	advise_on_group();
}

static void run(const request &wanted, const std::string &socket)
{
	if (wanted.model_name.empty() && wanted.print)
		throw usage_error("--print needs a MODEL");
	if (wanted.model_name.empty()) {
		if (manages_service(wanted.path))
			load_i2c_dev();
		print_text(survey(present_config(wanted.path), doctor::this_host(wanted.path)));
	} else if (wanted.print) {
		const model module = chosen_model(wanted, present_config(wanted.path));

		print_text(propose_aloud(module, wanted.path).panels);
	} else {
		set_up(wanted, socket);
	}
}

} // namespace glassd::setup

glassd::command glassd::setup_command()
{
	static setup::request wanted;
	const std::vector<option> options = {
		string_option("MODEL", "", wanted.model_name,
			      "One of glassctl models, or inky; without it, say what is attached"),
		flag_option("--print", wanted.print, "Only print the configuration"),
		config_option(wanted.path),
	};

	return { .name = "setup",
		 .help = "Set up a first panel, and show the test card",
		 .options = options,
		 .run = [](const invocation &call) { setup::run(wanted, call.socket); },
		 .uses_socket = false };
}
