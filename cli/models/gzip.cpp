// SPDX-License-Identifier: MIT
#include "models/gzip.h"

#include <zlib.h>

#include "base/error.h"
#include "base/owned.h"

namespace glassd {

std::string read_gzip(const std::string &path, std::size_t limit)
{
	const owned<gzFile_s, gzclose> file(gzopen(path.c_str(), "rbe"));
	std::string content;
	char block[65536];
	int problem = Z_OK;

	if (!file)
		fail_errno(errno, "cannot open {}", path);
	for (int got; (got = gzread(file.get(), block, sizeof(block))) > 0;) {
		content.append(block, got);
		if (content.size() > limit)
			fail("{} unpacks to more than {} MiB; unpack it with gunzip first", path,
			     limit >> 20);
	}
	gzerror(file.get(), &problem);
	if (problem == Z_ERRNO)
		fail_errno(errno, "cannot read {}", path);
	if (problem != Z_OK)
		fail("{} is damaged or ends too soon; fetch or pack it again", path);
	return content;
}

} // namespace glassd
