# SPDX-License-Identifier: MIT
foreach(part client command view control decode render picture text models doctor setup)
	add_subdirectory(${part})
endforeach()

add_executable(glassctl main.cpp)
target_link_libraries(glassctl PRIVATE
	glassd_cli_models glassd_cli_picture glassd_cli_text glassd_doctor glassd_setup)
