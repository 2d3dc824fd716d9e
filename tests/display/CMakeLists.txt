# SPDX-License-Identifier: MIT
if(CMAKE_CROSSCOMPILING)
	return()
endif()

# Several guests, since CTest runs them side by side.
set(run ${CMAKE_CURRENT_SOURCE_DIR}/run ${PROJECT_BINARY_DIR})
add_test(NAME display.use COMMAND ${run} --ignore test_plugging.py --ignore test_first_boot.py
	 --ignore test_colour.py)
add_test(NAME display.colour COMMAND ${run} test_colour.py)
add_test(NAME display.first_boot COMMAND ${run} test_first_boot.py)
add_test(NAME display.plugging COMMAND ${run} test_plugging.py)
set_tests_properties(display.use display.colour display.first_boot display.plugging PROPERTIES
	LABELS kernel SKIP_RETURN_CODE 77 TIMEOUT 1800)
set_tests_properties(display.use PROPERTIES COST 250)
set_tests_properties(display.colour PROPERTIES COST 200)

add_test(NAME soak.plugging COMMAND ${run} test_plugging.py -k test_many_)
set_tests_properties(soak.plugging PROPERTIES
	LABELS soak SKIP_RETURN_CODE 77 TIMEOUT 1800 ENVIRONMENT GLASSD_SOAK=1)
