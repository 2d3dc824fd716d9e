# SPDX-License-Identifier: MIT
glassd_library(image
	SOURCES canvas.cpp console_cells.cpp damage.cpp direct.cpp dither.cpp fit.cpp frame.cpp geometry.cpp
		image.cpp pixel_view.cpp
	LINK glassd_base)
glassd_vectorise(glassd_image)
