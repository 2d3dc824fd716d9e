// SPDX-License-Identifier: MIT
#include <csetjmp>
#include <cstdio>
#include <new>

#include "decode/formats.h"

/* Last, since its macros and types have common names. */
#include <netpbm/pam.h>

namespace glassd {

namespace {

/* libnetpbm's errors leave by longjmp(), so everything that needs destroying lives here. */
struct pnm_decoder {
	std::FILE *stream = nullptr;
	std::jmp_buf escape = {};
	tuple *row = nullptr;
	cutout picture;

	~pnm_decoder()
	{
		pm_setjmpbuf(nullptr);
		if (row)
			pnm_freepamrow(row);
		if (stream)
			std::fclose(stream);
	}
};

} // namespace

static char pnm_problem[200];

static void read_pnm(pnm_decoder &decoder, colours kind)
{
	pam header = {};

	/* The library's own PAM_STRUCT_SIZE goes through a null pointer. */
	pnm_readpaminit(decoder.stream, &header,
			offsetof(pam, tuple_type) + sizeof(pam::tuple_type));
	check_picture_size(header.width, header.height);
	if (header.depth > 4)
		fail_unsupported("a PAM of more than four values a pixel");
	decoder.row = pnm_allocpamrow(&header);
	decoder.picture = cutout({ header.width, header.height }, kind);

	/* Grey or RGB, and then perhaps opacity. */
	const unsigned step = header.depth >= 3;
	for (int y = 0; y < header.height; y++) {
		pnm_readpamrow(&header, decoder.row);
		for (int x = 0; x < header.width; x++) {
			const auto value = [&](unsigned plane) -> u8 {
				return (decoder.row[x][plane] * 255 + header.maxval / 2) /
				       header.maxval;
			};

			decoder.picture.store(x, y, value(0), value(step), value(2 * step),
					      header.depth % 2 ? 255 : value(header.depth - 1));
		}
	}
}

/* Apart from the decoder's owner, whose locals a longjmp() would leave undefined. */
static void run_pnm_decoder(pnm_decoder &decoder, colours kind)
{
	if (setjmp(decoder.escape)) {
		const std::string_view words =
			std::feof(decoder.stream) ? "it ends too soon" : pnm_problem;

		fail_broken("PNM", words.substr(0, words.find_last_not_of(". ") + 1));
	}
	pm_setjmpbuf(&decoder.escape);
	read_pnm(decoder, kind);
}

cutout decode_pnm(std::string_view file, const decode_options &options)
{
	/* The library wants a blank after the last number, which writers may leave out. */
	const std::string ended = file[1] <= '3' ? std::string(file) + '\n' : std::string();
	const std::string_view bytes = ended.empty() ? file : ended;
	pnm_decoder decoder = { fmemopen(const_cast<char *>(bytes.data()), bytes.size(), "r") };

	if (!decoder.stream)
		throw std::bad_alloc();
	pm_setusererrormsgfn([](const char *message) {
		std::snprintf(pnm_problem, sizeof(pnm_problem), "%s", message);
	});
	run_pnm_decoder(decoder, options.kind);
	return std::move(decoder.picture);
}

} // namespace glassd
