# SPDX-License-Identifier: MIT
glassd_unit_test(plan SOURCES planner.cpp LINK glassd_test_desk)
glassd_unit_test(allocations SOURCES allocations.cpp LINK glassd_test_desk)
