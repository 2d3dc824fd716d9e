// SPDX-License-Identifier: MIT
#include "fb/protocol.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <cctype>
#include <cstring>

#include "base/error.h"

namespace glassd {

static constexpr std::size_t max_packet_body = 2048;

void display_status::add_frame(const damage &changed)
{
	if (changed.empty())
		changes[++frames % changes.size()] = {};
	for (const rect area : changed)
		changes[++frames % changes.size()] = area;
}

damage display_status::changed_since(u32 frame) const
{
	damage changed;

	if (frames - frame > changes.size())
		return layout.area();
	while (frame != frames)
		changed.add(overlap(changes[++frame % changes.size()], layout.area()));
	return changed;
}

static void copy_area(const screen_layout &layout, rect area, const u8 *from, u8 *to)
{
	const std::size_t stride = layout.stride();
	const std::size_t left = area.x * layout.format.bits / 8;
	const std::size_t length = (area.right() * layout.format.bits + 7) / 8 - left;

	if (area.empty())
		return;
	if (length == stride)
		std::memcpy(to + area.y * stride, from + area.y * stride, area.height * stride);
	else
		for (int y = area.y; y < area.bottom(); y++)
			std::memcpy(to + y * stride + left, from + y * stride + left, length);
}

template <typename Status>
void basic_mailbox<Status>::post(const Status &status, const u8 *frame, const damage &areas)
{
	sequence_.fetch_add(1, std::memory_order_relaxed);
	std::atomic_thread_fence(std::memory_order_release);
	status_ = status;
	for (const rect area : areas)
		copy_area(status.layout, area, frame, reinterpret_cast<u8 *>(this + 1));
	sequence_.fetch_add(1, std::memory_order_release);
}

template <typename Status>
bool basic_mailbox<Status>::posted_since(u32 sequence) const
{
	std::atomic_thread_fence(std::memory_order_acquire);
	return sequence_.load(std::memory_order_relaxed) != sequence;
}

template <typename Status>
std::optional<u32> basic_mailbox<Status>::read_status(Status &status) const
{
	const u32 sequence = sequence_.load(std::memory_order_acquire);
	const Status copy = status_;

	if (sequence % 2 || posted_since(sequence))
		return std::nullopt;
	status = copy;
	return sequence;
}

template <typename Status>
bool basic_mailbox<Status>::read_frame(u32 sequence, const screen_layout &layout, rect area,
				       u8 *frame) const
{
	copy_area(layout, area, reinterpret_cast<const u8 *>(this + 1), frame);
	return !posted_since(sequence);
}

template class basic_mailbox<fb_status>;
template class basic_mailbox<display_status>;

bool send_packet(int socket, fb_message type, std::string_view body, int passed)
{
	iovec parts[] = { { &type, 1 },
			  { const_cast<char *>(body.data()),
			    std::min(body.size(), max_packet_body) } };
	alignas(cmsghdr) char control[CMSG_SPACE(sizeof(int))] = {};
	msghdr message = { .msg_iov = parts, .msg_iovlen = std::size(parts) };

	if (passed >= 0) {
		message.msg_control = control;
		message.msg_controllen = sizeof(control);

		cmsghdr *rights = CMSG_FIRSTHDR(&message);
		rights->cmsg_len = CMSG_LEN(sizeof(int));
		rights->cmsg_level = SOL_SOCKET;
		rights->cmsg_type = SCM_RIGHTS;
		std::memcpy(CMSG_DATA(rights), &passed, sizeof(int));
	}
	return sendmsg(socket, &message, MSG_DONTWAIT | MSG_NOSIGNAL) > 0;
}

fb_packet receive_packet(int socket)
{
	fb_packet packet;
	char body[max_packet_body];
	iovec parts[] = { { &packet.type, 1 }, { body, sizeof(body) } };
	alignas(cmsghdr) char control[CMSG_SPACE(sizeof(int))];
	/* Without its padding, the buffer has no room for a second descriptor. */
	msghdr message = { .msg_iov = parts,
			   .msg_iovlen = std::size(parts),
			   .msg_control = control,
			   .msg_controllen = CMSG_LEN(sizeof(int)) };
	const ssize_t got = recvmsg(socket, &message, MSG_DONTWAIT | MSG_CMSG_CLOEXEC);

	if (got < 0)
		return { errno == EAGAIN ? fb_message::none : fb_message::closed };
	if (const cmsghdr *rights = CMSG_FIRSTHDR(&message);
	    rights && rights->cmsg_type == SCM_RIGHTS) {
		int passed = -1;

		std::memcpy(&passed, CMSG_DATA(rights), sizeof(int));
		packet.passed.reset(passed);
	}
	if (got == 0)
		packet.type = fb_message::closed;
	else
		packet.body.assign(body, got - 1);
	return packet;
}

int poll_timeout(std::optional<time_point> deadline)
{
	if (!deadline)
		return -1;

	const auto left = *deadline - now();

	return std::max(std::chrono::ceil<milliseconds>(left), 0ms).count();
}

fb_packet await_packet(int socket, time_point deadline)
{
	pollfd wanted = { socket, POLLIN, 0 };

	while (poll(&wanted, 1, poll_timeout(deadline)) < 0 && errno == EINTR)
		;
	return receive_packet(socket);
}

unique_fd connect_fb_server(const std::string &server)
{
	unique_fd link(socket(AF_UNIX, SOCK_SEQPACKET | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));

	if (link && connect_to(link.get(), server))
		return link;
	if (errno == EACCES)
		fail("no permission to reach glassfb at {}; join the group video", server);
	fail_with(errno, "glassfb does not answer at {}; start it, or use a source of `type: file`",
		  server);
}

mailbox_memory::mailbox_memory(std::size_t length, const std::string &path)
	: fd(memfd_create("glassfb", MFD_CLOEXEC | MFD_ALLOW_SEALING))
{
	const int seals = F_SEAL_FUTURE_WRITE | F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_SEAL;

	if (fd && ftruncate(fd.get(), length) == 0)
		bytes = mapping(fd.get(), length, PROT_READ | PROT_WRITE);
	if (!bytes || fcntl(fd.get(), F_ADD_SEALS, seals) < 0)
		fail_errno(errno, "cannot set up the shared memory of {}", path);
}

bool fb_server_answers(const std::string &server, milliseconds patience)
{
	try {
		/* One that has been told to end still takes connections, but never says hello. */
		const unique_fd link = connect_fb_server(server);

		return await_packet(link.get(), now() + patience).type != fb_message::closed;
	} catch (const error &failure) {
		return failure.code() == EAGAIN; /* its queue is full */
	}
}

/* "FILE:LINE:COLUMN: ..." */
static bool names_a_place(const std::string &message)
{
	const std::size_t end = message.find(": ");

	return end != std::string::npos && end > 0 && message.find(':') < end &&
	       std::isdigit(static_cast<unsigned char>(message[end - 1]));
}

void reload_fb_server(const std::string &server, milliseconds bound, bool at_start)
{
	const time_point deadline = now() + bound;
	const unique_fd link = connect_fb_server(server);
	fb_packet answer = await_packet(link.get(), deadline);

	if (answer.type == fb_message::hello &&
	    send_packet(link.get(), fb_message::reload, at_start ? fb_reload_at_start : ""))
		answer = await_packet(link.get(), deadline);
	if (answer.type == fb_message::failed && names_a_place(answer.body))
		fail("the running glassfb cannot read what glassd can, and may be older; restart "
		     "it, as with `systemctl restart glassfb`. It says: {}",
		     answer.body);
	if (answer.type == fb_message::failed)
		throw error(answer.body);
	if (answer.type != fb_message::done)
		fail("glassfb did not answer the request to reload; see its log, or restart it");
}

} // namespace glassd
