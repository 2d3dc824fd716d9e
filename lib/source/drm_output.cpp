// SPDX-License-Identifier: MIT
#include "source/drm_output.h"

#include <fcntl.h>
#include <strings.h>
#include <sys/inotify.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include <utility>

#include "base/error.h"
#include "base/host_files.h"
#include "base/owned.h"

namespace glassd {

static std::string connector_name(const drmModeConnector &connector)
{
	const char *type = drmModeGetConnectorTypeName(connector.connector_type);

	return fmt::format("{}-{}", type ? type : "Unknown", connector.connector_type_id);
}

/* Zero unless it scans out a buffer. */
static u32 active_crtc(int card, const drmModeConnector &connector)
{
	const owned<drmModeEncoder, drmModeFreeEncoder> encoder(
		drmModeGetEncoder(card, connector.encoder_id));
	const owned<drmModeCrtc, drmModeFreeCrtc> crtc(
		encoder ? drmModeGetCrtc(card, encoder->crtc_id) : nullptr);

	return crtc && crtc->mode_valid && crtc->buffer_id ? crtc->crtc_id : 0;
}

static bool is_asleep(int card, const drmModeConnector &connector)
{
	for (int i = 0; i < connector.count_props; i++) {
		const owned<drmModePropertyRes, drmModeFreeProperty> property(
			drmModeGetProperty(card, connector.props[i]));

		if (property && property->name == std::string_view("DPMS"))
			return connector.prop_values[i] != DRM_MODE_DPMS_ON;
	}
	return false;
}

static drm_output find_on_card(int card, const std::string &path, const std::string &wanted)
{
	const owned<drmModeRes, drmModeFreeResources> resources(drmModeGetResources(card));
	std::string names;

	if (!resources)
		fail("{} has no outputs: {}; choose the card that drives the display", path,
		     errno_text(errno));
	for (const u32 id : std::span(resources->connectors, resources->count_connectors)) {
		/* drmModeGetConnector() would probe the display, which can make it flicker. */
		const owned<drmModeConnector, drmModeFreeConnector> connector(
			drmModeGetConnectorCurrent(card, id));

		if (!connector)
			continue;

		const std::string name = connector_name(*connector);
		names += (names.empty() ? "" : ", ") + name;
		if (!wanted.empty() && strcasecmp(name.c_str(), wanted.c_str()) != 0)
			continue;
		if (const u32 crtc = active_crtc(card, *connector))
			return { card, crtc, is_asleep(card, *connector),
				 fmt::format("{} of {}", name, path) };
		if (!wanted.empty())
			fail("{} of {} is inactive; connect a display, or force a mode with "
			     "video={}:640x480D on the kernel's command line",
			     name, path, name);
	}
	if (!wanted.empty())
		fail("{} has no connector {}; choose from {}", path, wanted, names);
	fail("every output of {} is inactive ({}); connect a display, or force a mode with video= "
	     "on the kernel's command line",
	     path, names);
}

void drm_card::open(const std::string &path)
{
	card_.reset(::open(path.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
	if (!card_)
		fail("cannot open {}: {}; {}", path, errno_text(errno),
		     errno == EPERM    ? "enable the drm.conf drop-in, see glassd(8)"
		     : errno == EACCES ? "add glassd's user to the group video"
				       : "load its KMS driver");
	/* The first to open a card is its master, and no compositor could start after that. */
	drmDropMaster(card_.get());
	path_ = path;
}

void drm_card::close()
{
	closings_.reset();
	card_.reset();
	deserted_ = false;
}

bool drm_card::should_close()
{
	char events[4096];

	return std::exchange(deserted_, read(closings_.get(), events, sizeof(events)) > 0);
}

drm_output drm_card::find(const std::string &path, const std::string &connector)
{
	std::string reasons;

	if (card_)
		return find_on_card(card_.get(), path_, connector);
	for (const std::string &name :
	     path.empty() ? host_files().names(DRM_DIR_NAME, DRM_PRIMARY_MINOR_NAME)
			  : std::vector{ path }) {
		const std::string card = path.empty() ? DRM_DIR_NAME "/" + name : name;

		try {
			open(card);

			drm_output found = find_on_card(card_.get(), card, connector);

			closings_.reset(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
			inotify_add_watch(closings_.get(), card.c_str(), IN_CLOSE);
			return found;
		} catch (const error &failure) {
			close();
			reasons += (reasons.empty() ? "" : ". ") + std::string(failure.what());
		}
	}
	throw error(reasons.empty() ? "there is no card in " DRM_DIR_NAME "; load a KMS driver"
				    : reasons);
}

} // namespace glassd
