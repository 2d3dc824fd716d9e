// SPDX-License-Identifier: MIT
/*
 * Whoever frees a framebuffer that was once mapped spins for ever, so none may be freed. A
 * descriptor of each waits in the queue of a socket that systemd owns and nobody reads.
 *
 * That descriptor is never handed over bare, nor put in a unit's store: systemd would then make
 * the last close at shutdown, and hang the host. To keep the USB/IP socket open is no way either,
 * as the kernel would wait for its answers with the console locked.
 */
#include "glassfb/kernel/keeper.h"

#include <linux/fb.h>
#include <sys/socket.h>

#include <cstdlib>
#include <mutex>

#include "base/error.h"
#include "base/log.h"
#include "fb/host.h"
#include "fb/protocol.h"
#include "glassfb/waiting.h"

namespace glassd {

static constexpr const char *keeper_path = "/run/glassfb-keep";

/*
 * Transient units, since those of a package would close the socket at its removal. The service
 * does nothing: while it counts as active, systemd does not poll the socket.
 */
static void start_keeper()
{
	std::vector<std::string> words = {
		"systemd-run",
		"--quiet",
		"--unit=glassfb-keep",
		"--description=Framebuffers that this kernel cannot free",
		"--remain-after-exit",
		"--socket-property=SocketMode=0600",
		fmt::format("--socket-property=ListenDatagram={}", keeper_path)
	};

	for (const char *rule :
	     { "DefaultDependencies=no", "IgnoreOnIsolate=yes", "RefuseManualStop=yes" }) {
		words.push_back(fmt::format("--property={}", rule));
		words.push_back(fmt::format("--socket-property={}", rule));
	}
	words.insert(words.end(), { "--slice=-.slice", "/bin/true" });
	run_program(words);
}

static unique_fd connect_keeper(bool may_start)
{
	static std::mutex starting;
	const std::lock_guard guard(starting);
	unique_fd link(socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0));

	if (connect_to(link.get(), keeper_path))
		return link;
	if (!may_start)
		fail("glassfb is not run by systemd");
	start_keeper();
	if (!connect_to(link.get(), keeper_path))
		fail("systemd-run did not start glassfb-keep.socket");
	return link;
}

static void send_descriptor(int socket, int descriptor)
{
	if (!send_packet(socket, fb_message::none, {}, descriptor))
		fail_errno(errno, "glassfb-keep.socket takes no more");
}

/* A socket that holds the node and itself. Only the kernel's collector frees it, in a worker. */
static unique_fd wrapped(const fb_node &fb)
{
	const unique_fd node = fb.open();
	int ends[2];

	if (!node || socketpair(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0, ends) < 0)
		fail_errno(errno, "cannot open it");

	const unique_fd sender(ends[0]);
	unique_fd wrapper(ends[1]);

	send_descriptor(sender.get(), wrapper.get());
	send_descriptor(sender.get(), node.get());
	return wrapper;
}

static bool keep(const fb_node &fb, bool may_start)
{
	if (!unplugging_may_spin())
		return true;
	try {
		const unique_fd keeper = connect_keeper(may_start);

		send_descriptor(keeper.get(), wrapped(fb).get());
		return true;
	} catch (const error &failure) {
		log_warning(
			"cannot keep {} ({}); if a program maps it, a bug of Linux 6.11 to 6.14 "
			"has a core spin from when the display goes until the next boot; run "
			"the service, or upgrade the kernel",
			fb.path(), failure.what());
		return false;
	}
}

void keep_until_shutdown(const fb_node &fb)
{
	keep(fb, std::getenv("NOTIFY_SOCKET") != nullptr);
}

bool keep_plugged_displays()
{
	bool all = true;

	for (int number = 0; number < FB_MAX; number++)
		if (is_our_framebuffer(number))
			all &= keep(fb_node(fmt::format("/dev/fb{}", number)), true);
	return all;
}

} // namespace glassd
