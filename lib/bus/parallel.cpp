// SPDX-License-Identifier: MIT
#include "base/error.h"
#include "bus/wired_transport.h"

namespace glassd {

namespace {

class parallel_transport final : public wired_transport {
public:
	parallel_transport(const bus_settings &settings, const chip &controller,
			   std::span<const gpio_chip> chips);
	~parallel_transport() override;

	void send(const wire_event &event) override;
	void deselect() override;

private:
	/* All but the strobe change in one call, so neither D/C nor a select costs its own. */
	static constexpr u32 dc_bit = 1 << 8, rw_bit = 1 << 9, cs_shift = 10;

	std::vector<std::optional<line_spec>> line_specs() const;
	u32 control_levels(u8 chips) const;
	void park(bool powered) override;
	void write(byte_span bytes, u32 control);

	const strobe_timing timing_;
	const u32 strobe_rest_ = settings_.style == parallel_style::i8080;
	output_lines lines_;
	output_lines strobe_; /* claimed after the selects and released before them */
	const std::shared_ptr<shared_wires> wires_;
	u8 selected_ = 1;
	time_point next_strobe_;
};

parallel_transport::parallel_transport(const bus_settings &settings, const chip &controller,
				       std::span<const gpio_chip> chips)
	: wired_transport(settings, chips), timing_(controller.parallel->strobe),
	  lines_(line_specs(), first_levels(control_levels(0)), chips),
	  strobe_({ settings.strobe }, first_levels(strobe_rest_), chips),
	  wires_(shared_wires::named(find_line(*settings.strobe, chips).title))
{
}

parallel_transport::~parallel_transport()
{
	const std::lock_guard guard(wires_->lock);

	if (wires_->last_user != this)
		return;
	wires_->last_user = nullptr;
	try {
		deselect();
	} catch (const error &) { /* NOLINT(bugprone-empty-catch): a chip that is gone */
	}
}

std::vector<std::optional<line_spec>> parallel_transport::line_specs() const
{
	std::vector<std::optional<line_spec>> specs(settings_.data.begin(), settings_.data.end());

	specs.push_back(settings_.dc);
	specs.push_back(settings_.rw);
	specs.insert(specs.end(), settings_.cs.begin(), settings_.cs.end());
	return specs;
}

/* R/W stays low and /RD high: in a read, a 5 V module would drive the host's pins. */
u32 parallel_transport::control_levels(u8 chips) const
{
	return select_levels(settings_, chips) << cs_shift |
	       (settings_.style == parallel_style::i8080 ? rw_bit : 0);
}

void parallel_transport::deselect()
{
	const std::lock_guard guard(lines_);

	lines_.set(~0U << cs_shift, control_levels(0));
}

void parallel_transport::park(bool powered)
{
	const std::lock_guard wires_guard(wires_->lock);
	const std::lock_guard lines_guard(lines_);
	const std::lock_guard strobe_guard(strobe_);

	/* The strobe moves only while the chip is not selected. */
	lines_.set(lines_.unshared(), control_levels(0));
	strobe_.set(strobe_.unshared(), powered ? strobe_rest_ : 0);
	if (!powered) {
		lines_.set(lines_.unshared(), 0);
		if (wires_->last_user == this)
			wires_->last_user = nullptr;
	}
}

/* Each time counts from the return of a call, so being preempted can only lengthen it. */
void parallel_transport::write(byte_span bytes, u32 control)
{
	for (const u8 byte : bytes) {
		if (lines_.set(~0U, control | byte) && timing_.setup > 0ns) {
			/* One line is read back sooner than a dozen. */
			if (!strobe_.settle())
				lines_.settle();
			pause_for(timing_.setup);
		}
		pause_until(next_strobe_);
		strobe_.set(1, ~strobe_rest_);
		strobe_.settle();
		pause_for(timing_.pulse);
		strobe_.set(1, strobe_rest_);
		strobe_.settle();
		next_strobe_ = now() + timing_.cycle - timing_.pulse;
		pause_for(timing_.hold);
	}
}

void parallel_transport::send(const wire_event &event)
{
	if (event.kind == wire_event::type::select) {
		selected_ = event.target;
		return;
	}

	const std::lock_guard wires_guard(wires_->lock);

	if (wires_->last_user != this) {
		if (wires_->last_user)
			wires_->last_user->deselect();
		wires_->last_user = this;
		next_strobe_ = now() + timing_.cycle;
	}

	const std::lock_guard lines_guard(lines_);
	const std::lock_guard strobe_guard(strobe_);
	const u32 dc = event.kind == wire_event::type::data ? dc_bit : 0;

	if (settings_.cs_codes.empty())
		write(event.bytes, control_levels(selected_) | dc);
	for (std::size_t i = 0; i < settings_.cs_codes.size(); i++)
		if (selected_ >> i & 1)
			write(event.bytes, control_levels(1 << i) | dc);
}

} // namespace

std::unique_ptr<transport> open_parallel(const bus_settings &settings, const chip &controller)
{
	if (settings.data.size() != 8 || !settings.strobe || !settings.dc)
		fail("the parallel bus is incomplete; it needs eight data lines, dc and a strobe");
	return std::make_unique<parallel_transport>(settings, controller, survey_for(settings));
}

} // namespace glassd
