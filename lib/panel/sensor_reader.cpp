// SPDX-License-Identifier: MIT
#include "panel/sensor_reader.h"

#include <utility>

#include "base/log.h"
#include "sensor/sensor.h"

namespace glassd {

sensor_reader::sensor_reader(loop &events, std::string panel, const sensor_settings &settings,
			     celsius fallback, callback changed)
	: panel_(std::move(panel)), settings_(settings), thermometer_(settings, fallback),
	  changed_(std::move(changed)),
	  deadline_(events,
		    [this] {
			    const error hung(fmt::format("sensor {}: it gave no answer in {:g} s",
							 settings_.where,
							 in_seconds(settings_.timeout)));

			    conclude({}, &hung);
		    }),
	  expiry_(events, [this] {
		  log_warning("{}: no temperature was pushed for {:g} s; going by the fallback",
			      panel_, in_seconds(settings_.hold));
	  })
{
	if (thermometer_.polled())
		thread_.emplace(events);
}

void sensor_reader::read(callback done)
{
	if (!thread_) {
		if (done)
			done();
		return;
	}
	if (done)
		waiting_.push_back(std::move(done));
	if (std::exchange(reading_, true))
		return;

	/* Behind a read that hangs, another would hang too. */
	if (thread_->busy()) {
		deadline_.set(now());
		return;
	}

	const auto value = std::make_shared<celsius>();
	const time_point deadline = now() + settings_.timeout;
	deadline_.set(deadline);
	thread_->run([value, settings = settings_] { *value = read_sensor(settings); },
		     [this, value, deadline](const error *failure) {
			     /* A late value is of some earlier time. */
			     if (now() < deadline)
				     conclude(*value, failure);
		     });
}

void sensor_reader::conclude(celsius value, const error *failure)
{
	const bool was_failing = !thermometer_.problem().empty();

	reading_ = false;
	deadline_.set(std::nullopt);
	if (failure) {
		thermometer_.failed(failure->what(), now());
		if (!was_failing)
			log_warning("{}: {}; going by the last good value, then by the fallback",
				    panel_, failure->what());
	} else {
		thermometer_.good(value, now());
		if (was_failing)
			log_info("{}: the sensor works again", panel_);
	}

	changed_();
	for (const callback &done : std::exchange(waiting_, {}))
		done();
}

void sensor_reader::push(celsius value)
{
	if (settings_.type != sensor_type::pushed)
		fail("{} takes no pushed temperature; configure `temperature: {{pushed: true}}`",
		     panel_);
	thermometer_.good(value, now());
	expiry_.set(thermometer_.expires_at());
	changed_();
}

void sensor_reader::take_over(const thermometer &old)
{
	thermometer_.take_over(old);
	if (thermometer_.estimate(now()).origin == temperature_estimate::source::pushed)
		expiry_.set(thermometer_.expires_at());
}

} // namespace glassd
