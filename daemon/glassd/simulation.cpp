// SPDX-License-Identifier: MIT
#include "glassd/simulation.h"

#include <unistd.h>

#include "base/file.h"
#include "base/log.h"
#include "base/runtime_folder.h"
#include "config/starter.h"

namespace glassd {

source_type best_simulated_source()
{
	const bool has_helper =
		access("/usr/bin/fusermount3", X_OK) == 0 || access("/bin/fusermount3", X_OK) == 0;
	const bool can_mount =
		access("/dev/fuse", R_OK | W_OK) == 0 && (geteuid() == 0 || has_helper);

	return can_mount ? source_type::virtual_fb : source_type::file;
}

simulation describe_simulation(const std::string &model_name, source_type source)
{
	const model module = find_model(model_name);
	const std::string folder = runtime_folder();
	const starter_choices choices = { source, fmt::format("{}/fb-{}", folder, starter_panel) };
	simulation made = { folder + "/glassd.yaml" };

	made.text = "# glassd --simulate --model writes this anew at each start.\n";
	made.text += fmt::format("socket: control\nstate_dir: state-{}\n", module.name);
	made.text += starter_panels(module, choices);
	made.settings = parse_config(made.text, made.config_path, bus_rule::optional);
	return made;
}

void prepare_simulation(const simulation &wanted)
{
	const source_settings &source = wanted.settings.panels.front().source;

	make_runtime_folder();
	if (runtime_folder_is_served())
		fail("a simulation already runs in {}; stop it, or give this one another "
		     "XDG_RUNTIME_DIR",
		     runtime_folder());
	if (source.type == source_type::file)
		log_warning("FUSE is unavailable, so {} is a plain file of pixels, without ioctls",
			    source.path);

	/* The last simulation's file may be of another size. glassfb clears a dead mount. */
	unlink(source.path.c_str());
	replace_file(wanted.config_path, wanted.text);
}

} // namespace glassd
