// SPDX-License-Identifier: MIT
#include "glassfb/mailbox_memory.h"

#include <fcntl.h>

#include "base/error.h"

namespace glassd {

mailbox_memory::mailbox_memory(std::size_t length, const std::string &path)
	: fd(memfd_create("glassfb", MFD_CLOEXEC | MFD_ALLOW_SEALING))
{
	const int seals = F_SEAL_FUTURE_WRITE | F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_SEAL;

	if (fd && ftruncate(fd.get(), length) == 0)
		bytes = mapping(fd.get(), length, PROT_READ | PROT_WRITE);
	if (!bytes || fcntl(fd.get(), F_ADD_SEALS, seals) < 0)
		fail_errno(errno, "cannot set up the shared memory of {}", path);
}

} // namespace glassd
