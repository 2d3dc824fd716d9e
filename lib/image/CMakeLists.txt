# SPDX-License-Identifier: MIT
glassd_library(image
	SOURCES canvas.cpp console_cells.cpp damage.cpp direct.cpp dither.cpp fit.cpp frame.cpp gamut.cpp
		geometry.cpp image.cpp inks.cpp palette_dither.cpp pixel_view.cpp
	LINK glassd_base)
glassd_vectorise(glassd_image)
