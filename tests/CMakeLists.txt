# SPDX-License-Identifier: MIT
find_package(GTest REQUIRED)

# Debian's interpreter, since it is the one that sees Debian's python3-* packages.
set(GLASSD_PYTHON /usr/bin/python3 CACHE FILEPATH "The Python that runs the tests")

# Tests gain nothing from being optimised, and need not be built in a Pi's memory.
add_compile_options(-O0 $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-expand=100>)

glassd_library(test_support SOURCES support/main.cpp support/scratch.cpp
	       LINK glassd_base GTest::gmock rapidcheck)
target_include_directories(glassd_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(glassd_test_support PUBLIC GLASSD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_precompile_headers(glassd_test_support PRIVATE <gmock/gmock.h> <filesystem> <random>)

file(GLOB areas CONFIGURE_DEPENDS unit/*/CMakeLists.txt)
foreach(area ${areas})
	cmake_path(GET area PARENT_PATH folder)
	add_subdirectory(${folder})
endforeach()

set(environment GLASSD_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY} GLASSD_SANITIZE=${GLASSD_SANITIZE}
    PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/e2e
    LSAN_OPTIONS=print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp)

# FOLDER/test_NAME.py is run as FOLDER.NAME, with the label FOLDER.
file(GLOB scripts CONFIGURE_DEPENDS e2e/test_*.py soak/test_*.py)
foreach(script ${scripts})
	string(REGEX MATCH "([a-z0-9]+)/test_([a-z_]+)\\.py$" matched ${script})
	set(name ${CMAKE_MATCH_1}.${CMAKE_MATCH_2})
	add_test(NAME ${name} COMMAND ${GLASSD_PYTHON} -B -m pytest -qs -p no:cacheprovider ${script})
	set_tests_properties(${name} PROPERTIES LABELS ${CMAKE_MATCH_1} SKIP_RETURN_CODE 77 TIMEOUT 900
		ENVIRONMENT "${environment}")
endforeach()

add_test(NAME soak.kills COMMAND ${GLASSD_PYTHON} -B -m pytest -qs -p no:cacheprovider -k test_many_
	 e2e/test_bistable.py e2e/test_colour_epaper.py e2e/test_epaper.py
	 WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(soak.kills PROPERTIES LABELS soak TIMEOUT 900
	ENVIRONMENT "${environment};GLASSD_SOAK=1")

add_subdirectory(fuzz)
add_subdirectory(kernel)
add_subdirectory(display)
add_subdirectory(service)
