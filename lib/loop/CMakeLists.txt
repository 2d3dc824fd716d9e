# SPDX-License-Identifier: MIT
glassd_library(loop SOURCES loop.cpp worker.cpp LINK glassd_base Threads::Threads)
glassd_heavy(loop.cpp)
