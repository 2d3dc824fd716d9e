// SPDX-License-Identifier: MIT
#pragma once

#include <sys/un.h>

#include <string>
#include <string_view>

namespace glassd {

/* The whole file. One of more than `limit` bytes is an error with the code EFBIG. */
std::string read_file(const std::string &path, std::size_t limit);
std::string read_all(int fd, const std::string &name, std::size_t limit);

/* False, with errno set, if not all of it could be written. */
bool write_all(int fd, std::string_view content);

/* After a crash or a power cut, the file holds either what it held before or `content`. */
void replace_file(const std::string &path, std::string_view content);

/* Connects a Unix socket, or sets errno. Throws if no socket can have that path. */
bool connect_to(int socket, const std::string &path);
sockaddr_un unix_address(const std::string &path);

} // namespace glassd
