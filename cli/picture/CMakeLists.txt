# SPDX-License-Identifier: MIT
pkg_check_modules(pictures REQUIRED IMPORTED_TARGET libpng libqrencode)

glassd_library(cli_picture
	SOURCES card_parts.cpp clear.cpp colour_card.cpp encode.cpp ground.cpp ink_card.cpp pixel_art.cpp qr.cpp
		show.cpp snapshot.cpp test_card.cpp
	LINK glassd_cli_control glassd_cli_decode glassd_cli_render PkgConfig::pictures)
