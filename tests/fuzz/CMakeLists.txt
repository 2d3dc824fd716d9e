# SPDX-License-Identifier: MIT
set(fuzzed glassd_base glassd_model glassd_config glassd_gud glassd_protocol glassd_sensor
    glassd_sim glassd_trace glassd_schedule)

if(GLASSD_FUZZ)
	# libFuzzer finds its way by coverage, which the code under test has to report.
	foreach(library ${fuzzed})
		target_compile_options(${library} PRIVATE -fsanitize=fuzzer-no-link)
		target_link_options(${library} INTERFACE -fsanitize=fuzzer-no-link)
	endforeach()

	add_executable(fuzzer fuzzer.cpp targets.cpp)
	target_compile_options(fuzzer PRIVATE -O1 -fsanitize=fuzzer)
	target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
	target_link_libraries(fuzzer PRIVATE ${fuzzed})
	set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endif()

glassd_unit_test(fuzz_corpus SOURCES corpus.cpp targets.cpp LINK ${fuzzed})
