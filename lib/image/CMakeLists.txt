# SPDX-License-Identifier: MIT
glassd_library(image
	SOURCES console_cells.cpp dither.cpp fit.cpp frame.cpp grey_image.cpp pixel_view.cpp
		renderer.cpp
	LINK glassd_base)
glassd_vectorise(glassd_image)
