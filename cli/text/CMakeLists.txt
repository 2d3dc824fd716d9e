# SPDX-License-Identifier: MIT
pkg_check_modules(fonts REQUIRED IMPORTED_TARGET fontconfig freetype2 fribidi harfbuzz vterm zlib)
find_library(GLASSD_UNISTRING unistring REQUIRED)

glassd_library(cli_text
	SOURCES cell_inks.cpp characters.cpp command.cpp emoji.cpp font.cpp font_catalogue.cpp font_face.cpp
		hue_ink.cpp line.cpp log.cpp paragraph.cpp sheet.cpp tabs.cpp text.cpp virtual_terminal.cpp
	LINK glassd_cli_control PkgConfig::fonts ${GLASSD_UNISTRING})
