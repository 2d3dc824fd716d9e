// SPDX-License-Identifier: MIT
#include "setup/service.h"

#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/log.h"
#include "client/client.h"

namespace glassd::setup {

static constexpr const char *module_list = "/etc/modules-load.d/glassd.conf";

/* timeout(1) bounds it, by more than glassd.service may take to stop. */
static bool run_tool(std::vector<const char *> words)
{
	pid_t child = 0;
	int status = -1;

	words.insert(words.begin(), { "timeout", "--foreground", "--kill-after=5", "300" });
	words.push_back(nullptr);
	if (posix_spawnp(&child, words[0], nullptr, nullptr, const_cast<char **>(words.data()),
			 environ) == 0)
		TEMP_FAILURE_RETRY(waitpid(child, &status, 0));
	return status == 0;
}

bool manages_service(const std::string &config_path)
{
	return config_path == default_config_path && geteuid() == 0 &&
	       access("/run/systemd/system", F_OK) == 0;
}

void provide_bus_node(const bus_settings &bus)
{
	if (bus.type != bus_type::i2c || access(module_list, F_OK) == 0)
		return;
	mkdir("/etc/modules-load.d", 0755);
	replace_file(module_list, "# From glassctl setup, for a panel on I2C.\ni2c-dev\n");
}

void load_i2c_dev()
{
	/* udev gives the new nodes their group. */
	if (access("/sys/class/i2c-dev", F_OK) < 0 &&
	    run_tool({ "/sbin/modprobe", "-q", "i2c-dev" }))
		run_tool({ "udevadm", "settle", "--timeout=10" });
}

void apply_config(const std::string &config_path, const std::string &socket)
{
	const bool managed = manages_service(config_path);

	if (managed && !run_tool({ "systemctl", "enable", "--quiet", "glassd.service" }))
		log_warning("glassd will not start at boot; see why with: sudo systemctl enable "
			    "glassd");
	try {
		client(socket).ask({ glassd::request::type::reload }, default_timeout);
	} catch (const error &failure) {
		/* It may be stopped, or its glassfb may be from before an upgrade and lack the
		 * model. */
		if (managed &&
		    run_tool({ "systemctl", "restart", "glassfb.service", "glassd.service" }))
			return;
		if (failure.code() == ENOENT || failure.code() == ECONNREFUSED)
			fail("glassd is not running, so there is no test card; {}",
			     managed ? "journalctl -u glassd says why"
				     : fmt::format("start it with: glassd -c {}", config_path));
		throw;
	}
}

} // namespace glassd::setup
