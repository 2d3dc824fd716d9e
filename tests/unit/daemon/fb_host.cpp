// SPDX-License-Identifier: MIT
#include "fb/host.h"

#include <gmock/gmock.h>

#include "support/scratch.h"

namespace glassd {

using testing::AllOf;
using testing::HasSubstr;

static constexpr const char *both_modules =
	"kernel/drivers/gpu/drm/gud/gud.ko.xz: kernel/drivers/gpu/drm/drm.ko.xz\n"
	"kernel/drivers/usb/usbip/vhci-hcd.ko.xz: kernel/drivers/usb/usbip/usbip-core.ko.xz\n";

static std::string obstacle_on(const std::string &release, const char *modules = both_modules)
{
	const test::scratch root;

	root.write("proc/sys/kernel/osrelease", release + "\n");
	root.write("lib/modules/" + release + "/modules.dep", modules);
	return kernel_source_obstacle(root.path());
}

TEST(fb_host, refuses_just_the_releases_whose_gud_crashes)
{
	for (const char *release : { "6.18.0-rc3", "6.18.18+rpt-rpi-v8", "6.19.8" })
		EXPECT_THAT(obstacle_on(release),
			    AllOf(HasSubstr("can crash"), HasSubstr("`type: virtual`")));
	for (const char *release : { "6.1.18", "6.12.47+rpt-rpi-v8", "6.18.19", "6.19.9", "7.0.1" })
		EXPECT_EQ(obstacle_on(release), "");
}

TEST(fb_host, knows_which_releases_lose_writes_and_which_spin)
{
	for (const auto &[release, loses, spins] :
	     { std::tuple("5.15.84-v7+", true, false), std::tuple("6.6.74+rpt-rpi-v8", true, false),
	       std::tuple("6.11.0", false, true), std::tuple("6.14.11", false, true),
	       std::tuple("6.15.0", false, false), std::tuple("7.0.1", false, false) }) {
		const test::scratch root;

		root.write("proc/sys/kernel/osrelease", release);
		EXPECT_EQ(!lost_writes_warning(root.path()).empty(), loses) << release;
		EXPECT_EQ(unplugging_may_spin(root.path()), spins) << release;
	}
}

TEST(fb_host, names_the_module_that_is_missing)
{
	EXPECT_THAT(obstacle_on("6.12.1", "kernel/vhci-hcd.ko:\nkernel/other.ko: kernel/gud.ko\n"),
		    AllOf(HasSubstr("no gud module"), HasSubstr("`type: virtual`")));
	EXPECT_THAT(obstacle_on("6.12.1", "kernel/gud.ko:\n"), HasSubstr("no vhci-hcd module"));
}

TEST(fb_host, finds_a_free_port_on_any_hub)
{
	const test::scratch root;
	const std::string status = std::string(vhci_folder + 1) + "/status";

	root.write("sys/bus/usb/drivers/gud/bind", "");
	root.write(status, "hub port sta spd dev      sockfd local_busid\n"
			   "hs  0000 006 003 00000001 000009 3-1\n"
			   "hs  0001 005 000 00000000 000000 0-0\n"
			   "ss  0002 004 000 00000000 000000 0-0\n");
	EXPECT_EQ(kernel_source_obstacle(root.path()), "");
	EXPECT_EQ(vhci_ports(root.path()).at(0).device, "3-1");
	EXPECT_THAT(vhci_port_obstacle(root.path()),
		    AllOf(HasSubstr("no free port"), HasSubstr("`type: virtual`")));

	root.write(status + ".1", "hs  0018 004 000 00000000 000000 0-0\n");
	EXPECT_EQ(vhci_port_obstacle(root.path()), "");
	EXPECT_EQ(vhci_ports(root.path()).back().number, 18);
}

} // namespace glassd
