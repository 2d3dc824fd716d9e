# SPDX-License-Identifier: MIT
glassd_library(plan SOURCES boxes.cpp page_planner.cpp script.cpp span_writer.cpp LINK glassd_model)
glassd_vectorise(glassd_plan)
