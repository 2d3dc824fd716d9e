// SPDX-License-Identifier: MIT
#include "glassfb/fuse/fuse_file.h"

#include <fuse_lowlevel.h>
#include <poll.h>

#include <cstdlib>
#include <functional>
#include <set>

#include "base/doorbell.h"
#include "base/error.h"
#include "glassfb/fuse/fb_ioctl.h"

namespace glassd {

/* Attributes change only through us, so the kernel need never ask again. */
static constexpr double attribute_life = 1e9;

/* Each may hold a thread for as long as its caller likes. */
static constexpr std::size_t max_waiters_of_user = 64;

/* FUSE_IOCTL_32BIT of <linux/fuse.h>, which cannot be included beside libfuse. */
static constexpr unsigned caller_is_32_bit = 1 << 3;

/* Shared by the threads, so that the connection stays open under every unanswered ioctl. */
struct fuse_file_state : std::enable_shared_from_this<fuse_file_state> {
	fuse_file_state(const source_settings &settings, file_access initial)
		: fb(settings), access(initial)
	{
	}

	framebuffer fb;
	std::unique_ptr<fuse_session, void (*)(fuse_session *)> session{ nullptr,
									 fuse_session_destroy };
	const doorbell nudge;
	const time_t created = time(nullptr);

	std::mutex lock;
	file_access access;
	std::multiset<uid_t> waiters; /* for an answer from a thread of their own */
	bool retiring = false;
};

static fuse_file_state &state_of(fuse_req_t request)
{
	return *static_cast<fuse_file_state *>(fuse_req_userdata(request));
}

static void on_init(void *, fuse_conn_info *connection)
{
	/* With either of the first two, the kernel would drop pages that clients have mapped. */
	connection->want &=
		~(FUSE_CAP_AUTO_INVAL_DATA | FUSE_CAP_ATOMIC_O_TRUNC | FUSE_CAP_SPLICE_READ);
	connection->want |= connection->capable & FUSE_CAP_EXPLICIT_INVAL_DATA;
}

static void on_getattr(fuse_req_t request, fuse_ino_t, fuse_file_info *)
{
	fuse_file_state &file = state_of(request);
	const std::lock_guard guard(file.lock);
	struct stat st = {};

	st.st_ino = FUSE_ROOT_ID;
	st.st_mode = S_IFREG | file.access.mode;
	st.st_nlink = 1;
	st.st_uid = file.access.owner;
	st.st_gid = file.access.group;
	st.st_size = file.fb.length();
	st.st_blocks = (st.st_size + 511) / 512;
	st.st_atime = st.st_mtime = st.st_ctime = file.created;
	fuse_reply_attr(request, &st, attribute_life);
}

/* The kernel has checked the caller's right. A truncation succeeds and changes nothing. */
static void on_setattr(fuse_req_t request, fuse_ino_t inode, struct stat *wanted, int fields,
		       fuse_file_info *)
{
	fuse_file_state &file = state_of(request);

	{
		const std::lock_guard guard(file.lock);

		if (fields & FUSE_SET_ATTR_MODE)
			file.access.mode = wanted->st_mode & 0777;
		if (fields & FUSE_SET_ATTR_UID)
			file.access.owner = wanted->st_uid;
		if (fields & FUSE_SET_ATTR_GID)
			file.access.group = wanted->st_gid;
	}
	on_getattr(request, inode, nullptr);
}

static bool only_appends(int flags)
{
	return (flags & (O_ACCMODE | O_APPEND)) == (O_WRONLY | O_APPEND);
}

static void on_open(fuse_req_t request, fuse_ino_t, fuse_file_info *opened)
{
	framebuffer &fb = state_of(request).fb;

	opened->fh = fb.open((opened->flags & O_ACCMODE) == O_RDWR);
	opened->keep_cache = 1;
	/* So that glassd can close it without waiting for us. */
	opened->noflush = (opened->flags & O_ACCMODE) == O_RDONLY;
	opened->direct_io = only_appends(opened->flags);
	if (fuse_reply_open(request, opened) < 0)
		fb.release(opened->fh);
}

static void on_release(fuse_req_t request, fuse_ino_t, fuse_file_info *opened)
{
	state_of(request).fb.release(opened->fh);
	fuse_reply_err(request, 0);
}

static void on_fsync(fuse_req_t request, fuse_ino_t, int, fuse_file_info *)
{
	state_of(request).fb.sync();
	fuse_reply_err(request, 0);
}

static void on_read(fuse_req_t request, fuse_ino_t, std::size_t count, off_t offset,
		    fuse_file_info *)
{
	const byte_span bytes = state_of(request).fb.read(offset, count);

	fuse_reply_buf(request, reinterpret_cast<const char *>(bytes.data()), bytes.size());
}

static bool admit_waiter(fuse_file_state &file, uid_t user)
{
	const std::lock_guard guard(file.lock);

	if (file.retiring || file.waiters.count(user) >= max_waiters_of_user)
		return false;
	file.waiters.insert(user);
	return true;
}

static void end_waiter(fuse_file_state &file, uid_t user)
{
	const std::lock_guard guard(file.lock);

	file.waiters.erase(file.waiters.find(user));
	if (file.retiring)
		file.nudge.ring();
}

/* On a thread of its own, for an answer that may have to wait for those to other requests. */
static void answer_aside(fuse_req_t request, std::function<void(fuse_file_state &)> answer)
{
	fuse_file_state &file = state_of(request);
	const uid_t user = fuse_req_ctx(request)->uid;

	if (!admit_waiter(file, user)) {
		fuse_reply_err(request, EAGAIN);
		return;
	}
	try {
		std::thread([kept = file.shared_from_this(), answer = std::move(answer), user] {
			answer(*kept);
			end_waiter(*kept, user);
		}).detach();
	} catch (const std::system_error &) {
		fuse_reply_err(request, EAGAIN);
		end_waiter(file, user);
	}
}

/*
 * The kernel believes that the bytes went to the end, so the page cache has to be told of them. A
 * writer that goes through the cache holds its last page locked until it has its answer.
 */
static void finish_append(fuse_req_t request, u64 offset, byte_span stored, bool direct)
{
	answer_aside(request, [=, bytes = std::vector(stored.begin(), stored.end())](
				      fuse_file_state &file) {
		fuse_bufvec pages = { .count = 1 };

		pages.buf[0] = { .size = bytes.size(), .mem = const_cast<u8 *>(bytes.data()) };
		if (!direct)
			fuse_reply_write(request, bytes.size());
		fuse_lowlevel_notify_store(file.session.get(), FUSE_ROOT_ID, offset, &pages,
					   FUSE_BUF_NO_SPLICE);
		if (direct)
			fuse_reply_write(request, bytes.size());
	});
}

static void on_write(fuse_req_t request, fuse_ino_t, const char *data, std::size_t count,
		     off_t offset, fuse_file_info *opened)
{
	framebuffer &fb = state_of(request).fb;
	const byte_span bytes(reinterpret_cast<const u8 *>(data), count);
	const bool appends = !opened->writepage && opened->flags & O_APPEND;
	const u64 at = appends ? fb.append_offset(opened->fh, count) : offset;
	const ssize_t stored =
		opened->writepage ? fb.write_back(at, bytes) : fb.write(opened->fh, at, bytes);

	if (stored < 0)
		fuse_reply_err(request, -stored);
	else if (appends)
		finish_append(request, at, bytes.first(stored), only_appends(opened->flags));
	else
		fuse_reply_write(request, stored);
}

static void answer_ioctl(fuse_req_t request, int result)
{
	fuse_reply_ioctl(request, result, nullptr, 0);
}

static void on_ioctl(fuse_req_t request, fuse_ino_t, unsigned command, void *argument,
		     fuse_file_info *opened, unsigned flags, const void *, std::size_t, std::size_t)
{
	framebuffer &fb = state_of(request).fb;
	const ioctl_call call = { command, reinterpret_cast<std::uintptr_t>(argument),
				  fuse_req_ctx(request)->pid, (flags & caller_is_32_bit) != 0 };

	if (command == fb_get_key)
		fuse_reply_ioctl(request, 0, fb.key().data(), fb.key().size());
	else if (command == fb_begin_restore)
		answer_ioctl(request, fb.begin_restore(opened->fh));
	else if (!ioctl_can_block(command))
		answer_ioctl(request, fb_ioctl(fb, call));
	else if (sizeof(argument) == sizeof(u32) && !call.compat)
		answer_ioctl(request, -EOVERFLOW); /* half of its pointer has been cut off */
	else
		answer_aside(request, [request, call](fuse_file_state &file) {
			answer_ioctl(request, fb_ioctl(file.fb, call));
		});
}

static constexpr fuse_lowlevel_ops file_operations = {
	.init = on_init,
	.getattr = on_getattr,
	.setattr = on_setattr,
	.open = on_open,
	.read = on_read,
	.write = on_write,
	.release = on_release,
	.fsync = on_fsync,
	.ioctl = on_ioctl,
};

static bool may_retire(fuse_file_state &file)
{
	const std::lock_guard guard(file.lock);

	file.nudge.clear();
	return file.waiters.empty();
}

static void serve_requests(fuse_file_state &file)
{
	fuse_session *session = file.session.get();
	pollfd wanted[] = { { fuse_session_fd(session), POLLIN, 0 },
			    { file.nudge.fd(), POLLIN, 0 } };
	fuse_buf request = {};

	while (!fuse_session_exited(session)) {
		if (poll(wanted, std::size(wanted), poll_timeout(file.fb.expire())) <= 0)
			continue;
		if (wanted[1].revents && may_retire(file))
			break;
		if (!wanted[0].revents)
			continue;

		const int got = fuse_session_receive_buf(session, &request);
		if (got > 0)
			fuse_session_process_buf(session, &request);
		else if (got != -EAGAIN && got != -EINTR)
			break;
	}
	std::free(request.mem);
}

fuse_file::fuse_file(const source_settings &settings, file_access access, unique_fd connection)
	: state_(std::make_shared<fuse_file_state>(settings, access))
{
	char *name = program_invocation_short_name;
	fuse_args args = FUSE_ARGS_INIT(1, &name);
	/* libfuse takes this form of path for a connection that is mounted already. */
	const std::string mounted = fmt::format("/dev/fd/{}", connection.get());

	state_->session.reset(
		fuse_session_new(&args, &file_operations, sizeof(file_operations), state_.get()));
	fuse_opt_free_args(&args);
	if (!state_->session || fcntl(connection.get(), F_SETFL, O_NONBLOCK) < 0 ||
	    fuse_session_mount(state_->session.get(), mounted.c_str()) < 0)
		fail_errno(errno, "cannot start serving {}", settings.path);
	connection.release();

	std::promise<void> served;
	served_ = served.get_future();
	thread_ = std::thread([kept = state_, served = std::move(served)]() mutable {
		serve_requests(*kept);
		served.set_value();
	});
}

fuse_file::~fuse_file()
{
	{
		const std::lock_guard guard(state_->lock);

		state_->retiring = true;
		state_->nudge.ring();
	}
	/* A client can hold up its ioctl for ever. The thread then stays behind with it. */
	if (served_.wait_for(1s) == std::future_status::ready)
		thread_.join();
	else
		thread_.detach();
}

framebuffer &fuse_file::contents() const
{
	return state_->fb;
}

void fuse_file::set_access(file_access access)
{
	{
		const std::lock_guard guard(state_->lock);

		state_->access = access;
	}
	/* A negative offset drops the attributes and leaves the pages. */
	fuse_lowlevel_notify_inval_inode(state_->session.get(), FUSE_ROOT_ID, -1, 0);
}

bool fuse_file::connected() const
{
	return served_.wait_for(0s) != std::future_status::ready;
}

} // namespace glassd
