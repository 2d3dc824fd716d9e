// SPDX-License-Identifier: MIT
#include "touch/xpt2046.h"

#include <linux/spi/spidev.h>
#include <poll.h>
#include <sys/ioctl.h>

#include <algorithm>

#include "base/error.h"
#include "base/plain_text.h"
#include "bus/device.h"

namespace glassd {

/* The control byte, as Linux's ads7846 sends it: 12 bits, differential. */
enum control_bits : u8 { start_bit = 0x80, channel_x = 0x50, channel_y = 0x10, adc_on = 0x01 };

/* Only a conversion that powers the chip down lets PENIRQ work again. */
static constexpr u8 power_down = start_bit | channel_y;

static constexpr hertz touch_clock{ 2'000'000 };
static constexpr int frame_bytes = 3;

/* Of each axis. The first lets the sheet settle, and the median of the others counts. */
static constexpr int conversions = 4;
static constexpr int most_spread = 160;
static constexpr int full_scale = 4095;

/* The kernel queues 16 edges. */
static constexpr int most_edges = 64;

xpt2046::xpt2046(const touch_settings &settings)
	: name_(plain_text(settings.device)),
	  device_(open_bus_device({ .device = settings.device })),
	  wires_(shared_wires::of_spidev(settings.device))
{
	const found_line line = usable_line(settings.signal(), survey_gpio());
	const u8 mode = SPI_MODE_0;
	const u8 sent[frame_bytes] = { power_down };
	u8 received[frame_bytes];

	if (ioctl(device_.get(), SPI_IOC_WR_MODE, &mode) < 0)
		fail_errno(errno, "cannot put {} in SPI mode 0", name_);
	if (!irq_.claim_input(line.chip, line.offset))
		fail_to_claim({ &line, 1 }, errno);
	irq_title_ = line.title;
	exchange(sent, received);
}

/*
 * The kernel fits this between two of a panel's messages, and so within a frame. But a panel with a
 * select of its own would take the bytes for pixels, and must finish first.
 */
void xpt2046::exchange(byte_span sent, u8 *received)
{
	std::unique_lock guard(wires_->lock, std::defer_lock);
	spi_ioc_transfer transfer{};

	if (wires_->own_selects > 0) {
		guard.lock();
		wires_->last_user = nullptr;
	}
	transfer.tx_buf = reinterpret_cast<std::uintptr_t>(sent.data());
	transfer.rx_buf = reinterpret_cast<std::uintptr_t>(received);
	transfer.len = sent.size();
	transfer.speed_hz = touch_clock.count;
	transfer.bits_per_word = 8;
	if (ioctl(device_.get(), SPI_IOC_MESSAGE(1), &transfer) < 0)
		fail_errno(errno, "cannot read {}", name_);
}

bool xpt2046::pressed()
{
	pollfd edges{ irq_.edge_fd(), POLLIN, 0 };

	for (int i = 0; i < most_edges && poll(&edges, 1, 0) > 0; i++)
		if (!irq_.read_edge())
			fail_errno(errno, "cannot watch {}", irq_title_);

	const std::optional<bool> high = irq_.level();

	if (!high)
		fail_errno(errno, "cannot read {}", irq_title_);
	return !*high;
}

/* A sheet that is not pressed reads as either end of the scale. */
static std::optional<int> steady_value(const u8 *frames)
{
	std::array<int, conversions - 1> values;

	for (int &value : values) {
		frames += frame_bytes;
		value = (frames[1] << 8 | frames[2]) >> 3 & full_scale;
	}
	std::ranges::sort(values);
	if (values.back() - values.front() > most_spread || values.back() == 0 ||
	    values.front() == full_scale)
		return std::nullopt;
	return values[values.size() / 2];
}

std::optional<point> xpt2046::read()
{
	constexpr int axis_bytes = conversions * frame_bytes;
	std::array<u8, 2 * axis_bytes + frame_bytes> sent{}, received{};

	for (int at = 0; at < axis_bytes; at += frame_bytes) {
		sent[at] = start_bit | channel_x | adc_on;
		sent[axis_bytes + at] = start_bit | channel_y | adc_on;
	}
	sent[sent.size() - frame_bytes] = power_down;
	exchange(sent, received.data());

	const std::optional<int> x = steady_value(&received[0]);
	const std::optional<int> y = steady_value(&received[axis_bytes]);

	if (!x || !y)
		return std::nullopt;
	return point{ *x, *y };
}

} // namespace glassd
