// SPDX-License-Identifier: MIT
#pragma once

#include <sys/un.h>

#include <string>
#include <string_view>

#include "base/unique_fd.h"

namespace glassd {

/* The whole file. One of more than `limit` bytes is an error with the code EFBIG. */
std::string read_file(const std::string &path, std::size_t limit);
std::string read_all(int fd, const std::string &name, std::size_t limit);

/* False, with errno set, if not all of it could be written. */
bool write_all(int fd, std::string_view content);

/* After a crash or a power cut, the file holds either what it held before or `content`. */
void replace_file(const std::string &path, std::string_view content);

/* Each connects a Unix socket, or sets errno. They throw if no socket can have that path. */
bool connect_to(int socket, const std::string &path);
bool someone_listens(const std::string &path);

/* A Unix socket that listens there. It is the group video's too, or else has `own_mode`. */
unique_fd listen_at(const std::string &path, int type, mode_t own_mode);

} // namespace glassd
