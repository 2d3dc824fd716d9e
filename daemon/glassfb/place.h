// SPDX-License-Identifier: MIT
#pragma once

/* Where a framebuffer goes, and whose it is. What cannot be so throws config_error. */

#include <sys/types.h>

#include <string>
#include <string_view>

#include "model/source_settings.h"

namespace glassd {

struct file_access {
	uid_t owner = 0;
	gid_t group = 0;
	mode_t mode = 0;

	bool operator==(const file_access &) const = default;
};

file_access access_of(const source_settings &settings);

/*
 * What a file with this access would allow whoever has connected to the socket: R_OK and W_OK. The
 * service's glassd may do both, as it must show the file and put pictures back.
 */
int rights_of_peer(int socket, file_access access);

/* As the mount table spells it: links are followed in the folders, but not in the last name. */
std::string resolve_folder(const std::string &path);

/* Allows nothing at the path but a stray frame, and tells how many bytes that holds. */
off_t check_vacant(const std::string &path, std::size_t screen_bytes);

[[noreturn]] void refuse_path(const std::string &path, std::string_view reason);

} // namespace glassd
