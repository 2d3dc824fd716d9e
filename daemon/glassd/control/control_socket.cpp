// SPDX-License-Identifier: MIT
#include "glassd/control/control_socket.h"

#include <sys/stat.h>

#include <filesystem>
#include <list>
#include <map>
#include <utility>

#include <boost/asio/io_context.hpp>
#include <boost/asio/local/stream_protocol.hpp>
#include <boost/asio/read_until.hpp>
#include <boost/asio/write.hpp>

#include "base/error.h"
#include "base/file.h"
#include "protocol/messages.h"

namespace glassd {

namespace asio = boost::asio;
using boost::system::error_code;
using unix_stream = asio::local::stream_protocol;

static constexpr std::size_t max_clients = 64;

/* For sending a request or taking an answer. */
static constexpr seconds client_patience = 30s;

/*
 * Any client may hold a small request or answer. Larger requests share one budget, and larger
 * answers another, so that 64 clients of a large panel cost little more than two, and no reader
 * holds up a writer. Who finds a budget spent waits, and who has held a share for too long then
 * gives way. That is counted in the waiters' retries and not by the clock, since the time that we
 * spend on large answers is no client's fault. The newest waiter goes first, so that stalled
 * clients cost it one such wait, and not one each.
 */
static constexpr std::size_t small_message = 64 << 10;
static constexpr std::size_t shared_budget = 2560 << 10; /* which one client alone may exceed */
static constexpr milliseconds retry_pause = 20ms;
static constexpr u64 share_patience = 3s / retry_pause;

enum class budget { requests, answers };

struct control_socket::listener : std::enable_shared_from_this<listener> {
	listener(loop &on, handler handles)
		: events(on), handle(std::move(handles)), acceptor(on.context()),
		  pause(on, [this] { accept(); }), retry(on, [this] {
			  retries++;
			  for (const auto &[ticket, waiter] : std::exchange(queue, {}))
				  waiter();
		  })
	{
	}

	void accept();
	void admit(unix_stream::socket socket);
	bool make_room(budget kind, std::size_t bytes);

	loop &events;
	handler handle;
	unix_stream::acceptor acceptor;
	timer pause;
	timer retry;
	u64 retries = 0;
	u64 tickets = 0;
	std::map<u64, callback, std::greater<>> queue; /* of those who wait for a share */
	std::list<std::weak_ptr<client>> clients;      /* oldest first */
};

/* It lives as long as an operation or a responder holds it. */
class control_socket::client : public std::enable_shared_from_this<client> {
public:
	client(listener &server, unix_stream::socket socket)
		: server_(server.weak_from_this()), ticket_(++server.tickets),
		  socket_(std::move(socket)), patience_(server.events, [this] { close(); })
	{
	}

	void read()
	{
		await_peer();
		read_up_to(small_message);
	}

	/* Says why, as far as that takes no waiting. */
	void dismiss(std::string_view why)
	{
		const std::string line = line_of(answer{ std::string(why) });

		send(socket_.native_handle(), line.data(), line.size(),
		     MSG_DONTWAIT | MSG_NOSIGNAL);
		close();
	}

	/* Since when the client has kept us waiting; unset while it waits for us. */
	std::optional<time_point> since() const { return since_; }

	/* What it holds of a budget. */
	std::size_t share(budget kind) const { return kind == budget_ ? share_ : 0; }
	bool overdue(u64 retries) const { return since_ && retries > shared_at_ + share_patience; }

private:
	void await_peer()
	{
		since_ = now();
		patience_.set(*since_ + client_patience);
	}

	void close()
	{
		error_code ignored;

		socket_.close(ignored);
	}

	bool take_share(budget kind, std::size_t bytes)
	{
		const auto server = server_.lock();

		if (!server || (bytes > share_ && !server->make_room(kind, bytes - share_)))
			return false;
		budget_ = kind;
		share_ = bytes;
		shared_at_ = server->retries;
		return true;
	}

	void with_share(budget kind, std::size_t bytes, const callback &next)
	{
		const auto server = server_.lock();

		if (!server || !socket_.is_open())
			return;
		if (take_share(kind, bytes))
			return next();
		if (server->queue.empty())
			server->retry.set(now() + retry_pause);
		server->queue.emplace(ticket_, [self = shared_from_this(), kind, bytes, next] {
			self->with_share(kind, bytes, next);
		});
	}

	void read_up_to(std::size_t limit)
	{
		asio::async_read_until(
			socket_, asio::dynamic_buffer(in_, limit), '\n',
			[self = shared_from_this()](error_code failure, std::size_t length) {
				self->received(failure, length);
			});
	}

	void received(error_code failure, std::size_t length)
	{
		const bool unterminated = failure == asio::error::eof && !in_.empty();

		if (failure == asio::error::not_found && !share_)
			return with_share(budget::requests, max_request_size, [this] {
				in_.reserve(max_request_size);
				read_up_to(max_request_size);
			});
		if (failure == asio::error::not_found)
			write(line_of(answer{ fmt::format("the request is over the limit of {} "
							  "bytes; end each with a newline",
							  max_request_size) }),
			      true);
		if ((failure && !unterminated) || !socket_.is_open())
			return;

		std::string line = std::exchange(in_, {});

		if (!unterminated) {
			in_ = line.substr(length);
			line.resize(length);
		}
		share_ = 0;
		serve(line, unterminated);
	}

	void serve(const std::string &line, bool last)
	{
		const auto server = server_.lock();

		if (!server)
			return;
		since_.reset();
		patience_.set(std::nullopt);

		/* Only a question has a large answer, so one without room is put again later. */
		const std::string again = line.size() <= small_message ? line : std::string();
		server->handle(line, [self = shared_from_this(), again, last](std::string answer) {
			const std::size_t bytes = answer.size();

			if (bytes <= small_message || again.empty() ||
			    self->take_share(budget::answers, bytes))
				return self->write(std::move(answer), last);
			self->await_peer();
			self->with_share(budget::answers, bytes,
					 [self, again, last] { self->serve(again, last); });
		});
	}

	void write(std::string answer, bool last)
	{
		const auto out = std::make_shared<std::string>(std::move(answer));

		await_peer();
		asio::async_write(
			socket_, asio::buffer(*out),
			[self = shared_from_this(), out, last](error_code failure, std::size_t) {
				self->share_ = 0;
				if (!failure && !last)
					self->read();
			});
	}

	std::weak_ptr<listener> server_;
	u64 ticket_;
	unix_stream::socket socket_;
	timer patience_;
	std::optional<time_point> since_;
	budget budget_ = budget::requests;
	std::size_t share_ = 0;
	u64 shared_at_ = 0;
	std::string in_;
};

bool control_socket::listener::make_room(budget kind, std::size_t bytes)
{
	std::shared_ptr<client> overdue;
	std::size_t held = 0;

	for (const std::weak_ptr<client> &entry : clients) {
		if (const auto each = entry.lock()) {
			held += each->share(kind);
			if (each->share(kind) && each->overdue(retries))
				overdue = each;
		}
	}
	if (!held || held + bytes <= shared_budget)
		return true;
	/* Its memory is free only once its operation has ended, so the caller tries again. */
	if (overdue)
		overdue->dismiss("others wait to send or take a large picture; be quicker");
	return false;
}

void control_socket::listener::admit(unix_stream::socket socket)
{
	const auto newcomer = std::make_shared<client>(*this, std::move(socket));
	const auto waiting_since = [](const std::weak_ptr<client> &entry) {
		return entry.lock()->since().value_or(time_point::max());
	};

	clients.remove_if([](const std::weak_ptr<client> &entry) { return entry.expired(); });
	if (clients.size() >= max_clients) {
		/* Stalled clients must not lock others out, so the slowest gives way. */
		const auto slowest = std::ranges::min_element(clients, {}, waiting_since);
		const bool all_served = !slowest->lock()->since();

		(all_served ? newcomer : slowest->lock())
			->dismiss(fmt::format(
				"the limit of {} control clients is reached; close some",
				max_clients));
		if (all_served)
			return;
		clients.erase(slowest);
	}
	clients.push_back(newcomer);
	newcomer->read();
}

void control_socket::listener::accept()
{
	acceptor.async_accept(
		[weak = weak_from_this()](error_code failure, unix_stream::socket socket) {
			const auto self = weak.lock();

			if (!self)
				return;
			/* Out of descriptors, accepting again at once would spin. */
			if (failure) {
				self->pause.set(now() + 1s);
				return;
			}
			fcntl(socket.native_handle(), F_SETFD, FD_CLOEXEC);
			self->admit(std::move(socket));
			self->accept();
		});
}

static void clear_the_way(const std::string &path)
{
	std::error_code ignored;
	struct stat st = {};

	std::filesystem::create_directories(std::filesystem::path(path).parent_path(), ignored);
	if (lstat(path.c_str(), &st) < 0)
		return;
	if (!S_ISSOCK(st.st_mode))
		fail("{} is in the way of the control socket; remove it, or set `socket`", path);
	if (someone_listens(path))
		fail("another glassd answers on {}; stop it, or set another `socket`", path);
	if (errno == ECONNREFUSED)
		unlink(path.c_str());
}

control_socket::control_socket(loop &events, const std::string &path, handler handle)
	: listener_(std::make_shared<listener>(events, std::move(handle))), path_(path)
{
	clear_the_way(path);
	listener_->acceptor.assign(unix_stream(), listen_at(path, SOCK_STREAM, 0600).release());
	listener_->accept();
}

control_socket::~control_socket()
{
	unlink(path_.c_str());
}

} // namespace glassd
