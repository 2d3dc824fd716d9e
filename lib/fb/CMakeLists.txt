# SPDX-License-Identifier: MIT
# What glassfb shares with glassd: apart, so that the privileged program links no more.
glassd_library(fb SOURCES frame_end.cpp fresh_screen.cpp host.cpp protocol.cpp LINK glassd_image)
# ThreadSanitizer cannot follow fences, but these order memory that two processes share.
target_compile_options(glassd_fb PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-tsan>)
