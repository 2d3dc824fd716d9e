# SPDX-License-Identifier: MIT
if(CMAKE_CROSSCOMPILING)
	return()
endif()

pkg_check_modules(libdrm REQUIRED IMPORTED_TARGET libdrm)

add_executable(glassd-rig rig.cpp wired_panel.cpp)
target_link_libraries(glassd-rig PRIVATE glassd_config glassd_sim)

add_executable(slow-strobe slow_strobe.cpp)
target_link_libraries(slow-strobe PRIVATE glassd_bus glassd_config)

add_library(tiled-buffers MODULE tiled_buffers.cpp)
target_link_libraries(tiled-buffers PRIVATE PkgConfig::libdrm)
add_library(no-gpio-v1 MODULE no_gpio_v1.cpp)
set_target_properties(tiled-buffers no-gpio-v1 PROPERTIES
	PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})

add_test(NAME kernel.rig COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${PROJECT_BINARY_DIR})

# spidev is built into Debian's kernel, so another bufsiz takes another boot.
add_test(NAME kernel.small_bufsiz
	 COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${PROJECT_BINARY_DIR} small_bufsiz.py)
set_tests_properties(kernel.small_bufsiz PROPERTIES ENVIRONMENT GLASSD_VM_APPEND=spidev.bufsiz=64)
set_tests_properties(kernel.rig kernel.small_bufsiz PROPERTIES
	LABELS kernel SKIP_RETURN_CODE 77 TIMEOUT 1800)
set_tests_properties(kernel.rig PROPERTIES COST 400)
