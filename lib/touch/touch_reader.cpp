// SPDX-License-Identifier: MIT
#include "touch/touch_reader.h"

#include <poll.h>

#include <algorithm>

#include "base/log.h"
#include "fb/protocol.h"
#include "touch/xpt2046.h"

namespace glassd {

static constexpr milliseconds sample_period = 10ms;
static constexpr seconds glassfb_patience = 5s;

/* A long touch is told to the loop so often, which keeps the screen saver away. */
static constexpr milliseconds longest_following = 500ms;

/* So many samples in a row with PENIRQ low and no position mean that no chip is there. */
static constexpr int most_empty_samples = 300;

static constexpr milliseconds first_retry = 250ms;
static constexpr milliseconds last_retry = 1min;

/* What the jobs own: the chip, and the connection that keeps the input device in being. */
class touch_screen {
public:
	/* Each is a job. Those that have a `nudge` return early if it is rung. */
	void open(const touch_reader::settings &settings, size source);
	void await_press(const doorbell &nudge);
	void follow(const touch_settings &sheet, const touch_map &map, const doorbell &nudge);

	size extent;
	bool pressed = false;
	bool fresh = false; /* the press has yet to be followed */
	bool mute = false;

private:
	std::optional<point> sample();
	void report(touch_contact contact);

	std::optional<xpt2046> chip_;
	unique_fd link_;
	touch_contact last_;
	int empty_samples_ = 0;
};

std::optional<point> touch_screen::sample()
{
	const std::optional<point> reading = chip_->read();

	empty_samples_ = reading ? 0 : empty_samples_ + 1;
	if (empty_samples_ == most_empty_samples)
		fail("its irq line stays low, but the chip reads no position; check the wires of "
		     "T_IRQ, T_CS and T_DO");
	return reading;
}

void touch_screen::open(const touch_reader::settings &settings, size source)
{
	chip_.emplace(settings.sheet);
	/* A line that nothing drives reads as pressed. */
	while (chip_->pressed() && !sample())
		pause_for(sample_period);

	const time_point deadline = now() + glassfb_patience;

	link_ = connect_fb_server(settings.fb_socket);
	extent = source;

	fb_packet answer = await_packet(link_.get(), deadline);

	if (answer.type == fb_message::hello &&
	    send_packet(link_.get(), fb_message::offer_touch,
			std::string(body_of(source)) + settings.panel))
		answer = await_packet(link_.get(), deadline);
	if (answer.type == fb_message::refused)
		throw error(answer.body);
	if (answer.type != fb_message::done)
		fail("glassfb makes no input device, and may be older than glassd; restart it");
}

void touch_screen::await_press(const doorbell &nudge)
{
	pollfd events[] = { { nudge.fd(), POLLIN, 0 },
			    { link_.get(), POLLIN, 0 },
			    { chip_->edge_fd(), POLLIN, 0 } };

	while (!chip_->pressed()) {
		if (poll(events, std::size(events), -1) < 0 && errno != EINTR)
			fail_errno(errno, "cannot wait for a touch");
		if (events[0].revents)
			return;
		if (events[1].revents)
			fail("glassfb has taken the input device away; waiting for it to return");
	}
	pressed = true;
	fresh = true;
}

/* Unless the socket takes a release, the connection ends, and with it the touch. */
void touch_screen::report(touch_contact contact)
{
	if (contact.down == last_.down && contact.at == last_.at)
		return;
	if (send_packet(link_.get(), fb_message::touch, body_of(contact)))
		last_ = contact;
	else if (errno != EAGAIN || !contact.down)
		fail("glassfb takes no touches; see its log");
}

void touch_screen::follow(const touch_settings &sheet, const touch_map &map, const doorbell &nudge)
{
	const time_point end = now() + longest_following;
	pollfd nudged{ nudge.fd(), POLLIN, 0 };

	fresh = false;
	do {
		const std::optional<point> reading = sample();

		/* What was read as the finger lifted is not to be trusted. */
		pressed = chip_->pressed();
		if (!pressed) {
			empty_samples_ = 0;
			return report({ last_.at, false });
		}
		if (reading && !mute)
			report({ map.pixel_at(*reading, sheet), true });
	} while (poll(&nudged, 1, sample_period.count()) <= 0 && now() < end);
}

touch_reader::touch_reader(loop &events, settings given, waker wake)
	: settings_(std::move(given)), wake_(std::move(wake)), retry_(events, [this] { step(); }),
	  thread_(events)
{
}

void touch_reader::set_map(const touch_map &map)
{
	const bool first = !map_;

	if (map_ == map)
		return;
	map_ = map;
	if (first)
		step();
	else
		nudge_->ring();
}

void touch_reader::step()
{
	callback job;

	nudge_->clear();
	if (!screen_ || screen_->extent != map_->source) {
		screen_ = std::make_shared<touch_screen>();
		job = [screen = screen_, settings = settings_, source = map_->source] {
			screen->open(settings, source);
		};
	} else if (screen_->pressed) {
		job = [screen = screen_, sheet = settings_.sheet, map = *map_, nudge = nudge_] {
			screen->follow(sheet, map, *nudge);
		};
	} else {
		job = [screen = screen_, nudge = nudge_] { screen->await_press(*nudge); };
	}
	thread_.run(std::move(job), [this](const error *failure) { finish(failure); });
}

void touch_reader::finish(const error *failure)
{
	working_ = !failure;
	if (failure) {
		const std::string problem =
			fmt::format("{}; to do without touch, set touch: off", failure->what());

		if (problem != problem_)
			log_warning("{}: touch: {}", settings_.panel, problem);
		problem_ = problem;
		screen_.reset();
		pause_ = std::clamp(2 * pause_, first_retry, last_retry);
		retry_.set(now() + pause_);
		return;
	}

	problem_.clear();
	pause_ = {};
	if (screen_->pressed) {
		const bool only_wakes = wake_();

		if (screen_->fresh)
			screen_->mute = only_wakes;
	}
	step();
}

} // namespace glassd
