// SPDX-License-Identifier: MIT
#include "client/client.h"
#include "command/list.h"
#include "command/options.h"
#include "picture/encode.h"

namespace glassd {

command snapshot_command()
{
	static picture_file file;
	static bool upright = false;
	const std::vector<option> options = {
		scale_option(file),
		colour_option(file),
		flag_option("--upright", upright, "Undo the panel's rotation"),
	};
	const auto run = [](const invocation &call) {
		const client daemon(call.socket);
		glass shown = daemon.snapshot(call.panel);

		if (upright)
			shown.dots = transformed(
				std::move(shown.dots),
				transform::rotation(daemon.panel(call.panel).rotate).inverse());
		file.path = call.operand;
		save_picture(std::move(shown), file);
	};

	return { .name = "snapshot",
		 .help = "Save what the glass shows",
		 .takes_panel = true,
		 .operand = { "FILE", picture_file_help },
		 .options = options,
		 .run = run };
}

} // namespace glassd
