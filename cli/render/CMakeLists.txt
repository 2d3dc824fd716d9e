# SPDX-License-Identifier: MIT
glassd_library(cli_render
	SOURCES fills.cpp places.cpp render.cpp shapes.cpp sharpen.cpp strokes.cpp tones.cpp
	LINK glassd_image)
glassd_vectorise(glassd_cli_render)
target_include_directories(glassd_cli_render PUBLIC ${PROJECT_SOURCE_DIR}/cli)
