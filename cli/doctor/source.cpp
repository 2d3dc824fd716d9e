// SPDX-License-Identifier: MIT
#include <grp.h>
#include <pwd.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <utility>

#include "doctor/doctor.h"
#include "fb/host.h"
#include "image/screen_layout.h"

namespace glassd::doctor {

/* Whether glassfb runs as root: by hand, or as the service. */
static bool is_privileged(const host &machine)
{
	return machine.user.uid == 0 || machine.user.name == "glassd";
}

static void require_fuse(const host &machine)
{
	if (!machine.has("/dev/fuse"))
		fail("/dev/fuse does not exist; run: sudo modprobe fuse, or use a source of type "
		     "file");
	if (is_privileged(machine))
		return;
	require_access(machine, "/dev/fuse", R_OK | W_OK);
	if (!machine.has("/usr/bin/fusermount3") && !machine.has("/bin/fusermount3"))
		fail("only root can mount a framebuffer without fusermount3; run: sudo apt install "
		     "fuse3");
}

static void require_no_obstacle(const std::string &obstacle)
{
	if (!obstacle.empty())
		throw error(obstacle);
}

static bool is_framebuffer_link(const std::string &actual)
{
	std::error_code no_link;

	return std::filesystem::read_symlink(actual, no_link).string().starts_with("/dev/fb");
}

/* The path may be a mount whose server has died or stalled. */
static void require_vacant(const source_settings &source, const host &machine)
{
	const bool answered = finishes_within(2s, [source, actual = machine.root + source.path] {
		const std::string &path = source.path;
		struct stat node;

		if (source.type == source_type::kernel && is_framebuffer_link(actual))
			return;
		if (lstat(actual.c_str(), &node) < 0) {
			if (errno == ENOTCONN)
				fail("{} is left from a glassfb that died; restart glassd, which "
				     "clears it",
				     path);
		} else if (S_ISCHR(node.st_mode)) {
			fail("{} is a device of the kernel's; "
			     "choose another path, or mirror it with type: fbdev",
			     path);
		} else if (!S_ISREG(node.st_mode)) {
			fail("{} is a link, folder or the like; remove it, or choose another path",
			     path);
		} else if (!is_stray_frame(actual,
					   screen_layout{ source.extent, source.format }.bytes())) {
			fail("{} is a file with content; remove it, or choose another path", path);
		}
	});

	if (!answered)
		fail("{} does not answer; run: sudo systemctl restart glassfb", source.path);
}

static bool is_numeric_id(const std::string &name)
{
	return name.find_first_not_of("0123456789") == std::string::npos;
}

static void require_kernel_display(const host &machine)
{
	require_no_obstacle(kernel_source_obstacle(machine.root));
	if (!is_privileged(machine))
		fail("only root can plug a display into the kernel; use the service or sudo");
}

static std::string examine_served(const source_settings &source, const host &machine)
{
	const std::string folder = std::filesystem::path(source.path).parent_path();
	const bool as_root = is_privileged(machine);
	const bool kernel = source.type == source_type::kernel;

	if (kernel)
		require_kernel_display(machine);
	else
		require_fuse(machine);
	/* A display that is plugged in has its port. */
	if (kernel && !is_framebuffer_link(machine.root + source.path))
		require_no_obstacle(vhci_port_obstacle(machine.root));
	if (!machine.has(folder))
		fail("the folder of {} does not exist; create it", source.path);
	if (!as_root && folder == "/dev")
		fail("only root can make {}; use the service or sudo, or a path of your own",
		     source.path);
	require_access(machine, folder, as_root ? X_OK : W_OK | X_OK);
	require_vacant(source, machine);

	if (!is_numeric_id(source.owner) && !getpwnam(source.owner.c_str()))
		fail("there is no user '{}' to own {}; mend `owner`", source.owner, source.path);
	if (!is_numeric_id(source.group) && !getgrnam(source.group.c_str()))
		fail("there is no group '{0}' for {1}; mend `group`, or run: sudo groupadd {0}",
		     source.group, source.path);
	return source.path +
	       (kernel ? " can be a display of the kernel's" : " can be served through FUSE");
}

static std::string examine_file(const source_settings &source, const host &machine)
{
	struct stat node;

	if (lstat((machine.root + source.path).c_str(), &node) < 0)
		require_creatable(machine, source.path);
	else if (!S_ISREG(node.st_mode))
		fail("{} is not a plain file; choose another path, or type: fbdev for a device",
		     source.path);
	else
		require_access(machine, source.path, R_OK);
	return source.path + " can be used";
}

static std::string examine_fbdev(const source_settings &source, const host &machine)
{
	std::string path = source.path;
	std::string present;

	for (const auto &[node, name] : framebuffer_names(machine)) {
		if (path.empty() && name == source.name)
			path = node;
		present += fmt::format("{}{} ('{}')", present.empty() ? "" : ", ", node, name);
	}
	if (path.empty() || !machine.has(path))
		fail("the kernel has no framebuffer '{}'; {}", source.path + source.name,
		     present.empty()
			     ? "connect a display, or add video=HDMI-A-1:640x480D to cmdline.txt"
			     : "choose from " + present);
	require_access(machine, path, R_OK);
	return path + " can be read";
}

/* From sysfs, since opening a card would make us its master. */
static std::string examine_drm(const source_settings &source, const host &machine)
{
	std::error_code ignored;
	const std::string wanted_card =
		source.path.empty()
			? ""
			: std::filesystem::weakly_canonical(machine.root + source.path, ignored)
				  .filename();
	std::string present;

	for (const std::string &output : machine.names("/sys/class/drm", "card")) {
		const std::size_t dash = output.find('-');
		const std::string card = output.substr(0, dash);
		const std::string connector = output.substr(dash + 1);

		if (dash == std::string::npos ||
		    machine.text("/sys/class/drm/" + output + "/enabled") != "enabled")
			continue;
		present += fmt::format("{}{} of /dev/dri/{}", present.empty() ? "" : ", ",
				       connector, card);
		if ((!source.path.empty() && card != wanted_card) ||
		    (!source.connector.empty() &&
		     strcasecmp(connector.c_str(), source.connector.c_str()) != 0))
			continue;

		require_access(machine, "/dev/dri/" + card, R_OK | W_OK);
		if (machine.sandboxed &&
		    !machine.has("/etc/systemd/system/glassd.service.d/drm.conf"))
			fail("glassd.service may not capture a card; "
			     "link /usr/share/glassd/drm.conf into "
			     "/etc/systemd/system/glassd.service.d/, "
			     "then run: sudo systemctl daemon-reload");
		if (machine.user.uid != 0 && machine.user.name != "glassd")
			fail("capturing a card needs CAP_SYS_ADMIN; use the service or sudo");
		return fmt::format("{} of /dev/dri/{} is active", connector, card);
	}
	if (!present.empty())
		fail("that KMS output is not active; choose from {}", present);
	fail("no KMS output is active; connect a display, or add video={}:640x480D to cmdline.txt",
	     source.connector.empty() ? "HDMI-A-1" : source.connector);
}

void examine_source(const source_settings &source, const host &machine, report &out)
{
	out.check([&] {
		switch (source.type) {
		case source_type::virtual_fb:
		case source_type::kernel:
			return examine_served(source, machine);
		case source_type::file:
			return examine_file(source, machine);
		case source_type::fbdev:
			return examine_fbdev(source, machine);
		default:
			return examine_drm(source, machine);
		}
	});

	std::string warning;

	if (source.type == source_type::file)
		warning = sticky_folder_warning(machine.root + source.path);
	else if (source.type == source_type::kernel)
		warning = lost_writes_warning(machine.root);
	if (!warning.empty())
		out.note(warning);
	if (source.type == source_type::kernel && unplugging_may_spin(machine.root) &&
	    !machine.sandboxed)
		out.note("if a program maps " + source.path +
			 ", a bug of this kernel keeps a core busy from when glassfb stops until "
			 "the next boot; the service prevents that: see glassfb(8)");
}

void list_sources(const host &machine, report &out)
{
	const auto mirror = [](auto examine, const source_settings &any) {
		return [=](const host &on) { examine(any, on); };
	};
	const std::pair<const char *, std::function<void(const host &)>> kinds[] = {
		{ "virtual", require_fuse },
		{ "kernel", require_kernel_display },
		{ "file", [](const host &) {} },
		{ "fbdev", mirror(examine_fbdev, { .path = "/dev/fb0" }) },
		{ "drm", mirror(examine_drm, {}) },
	};
	std::string served;
	std::vector<std::string> obstacles;

	for (const auto &[name, require] : kinds) {
		try {
			require(machine);
			served += fmt::format("{}{}", served.empty() ? "" : ", ", name);
		} catch (const error &obstacle) {
			obstacles.push_back(fmt::format("not {}: {}", name, obstacle.what()));
		}
	}
	out.check([&] { return "this host can serve sources of type " + served; });
	for (const std::string &obstacle : obstacles)
		out.note(obstacle);
}

} // namespace glassd::doctor
