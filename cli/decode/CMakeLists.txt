# SPDX-License-Identifier: MIT
pkg_check_modules(decoders REQUIRED IMPORTED_TARGET libpng libjpeg libexif)
# Only their headers: see heavy_library.h.
pkg_check_modules(heavy REQUIRED gdk-pixbuf-2.0 librsvg-2.0>=2.52 libwebpdemux)

glassd_library(cli_decode
	SOURCES decode.cpp heavy_library.cpp jpeg.cpp cutout.cpp memory_cap.cpp pixbuf.cpp png.cpp
		pnm.cpp svg.cpp webp.cpp
	LINK glassd_cli_client PkgConfig::decoders netpbm ${CMAKE_DL_LIBS})
target_include_directories(glassd_cli_decode SYSTEM PRIVATE ${heavy_INCLUDE_DIRS})
string(COMPARE NOTEQUAL "${GLASSD_SANITIZE}" "" sanitized)
target_compile_definitions(glassd_cli_decode PRIVATE GLASSD_SANITIZED=${sanitized})
set_source_files_properties(pnm.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
