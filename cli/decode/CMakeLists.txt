# SPDX-License-Identifier: MIT
pkg_check_modules(decoders REQUIRED IMPORTED_TARGET libpng libjpeg zlib)
# Only their headers: see heavy_library.h.
pkg_check_modules(heavy REQUIRED gdk-pixbuf-2.0 libheif>=1.15 librsvg-2.0>=2.52 libwebpdemux)

glassd_library(cli_decode
	SOURCES bmp.cpp bmp_layout.cpp cutout.cpp decode.cpp heavy_library.cpp heif.cpp
		heif_boxes.cpp inflate.cpp jpeg.cpp jpeg_blocks.cpp jpeg_shortcuts.cpp memory_cap.cpp
		orientation.cpp pixbuf.cpp png.cpp pnm.cpp svg.cpp thread_stacks.cpp tiff_directory.cpp
		unsupported.cpp webp.cpp
	LINK glassd_cli_client PkgConfig::decoders netpbm ${CMAKE_DL_LIBS})
glassd_vectorise(glassd_cli_decode)
target_include_directories(glassd_cli_decode SYSTEM PRIVATE ${heavy_INCLUDE_DIRS})
string(COMPARE NOTEQUAL "${GLASSD_SANITIZE}" "" sanitized)
target_compile_definitions(glassd_cli_decode PRIVATE GLASSD_SANITIZED=${sanitized})
set_source_files_properties(pnm.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
