# SPDX-License-Identifier: MIT
pkg_check_modules(systemd REQUIRED IMPORTED_TARGET libsystemd)

add_executable(glassd
	main.cpp simulation.cpp control/commands.cpp control/control_socket.cpp
	server/fb_child.cpp server/reload.cpp server/server.cpp server/supervisor.cpp)
target_include_directories(glassd PRIVATE ${PROJECT_SOURCE_DIR}/daemon)
target_link_libraries(glassd PRIVATE glassd_panel glassd_protocol PkgConfig::systemd)
glassd_heavy(control/control_socket.cpp)
