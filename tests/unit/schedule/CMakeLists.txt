# SPDX-License-Identifier: MIT
glassd_unit_test(schedule
	SOURCES glass_record.cpp lcd_schedule.cpp partial.cpp rendering.cpp schedule.cpp screen_saver.cpp year.cpp
	LINK glassd_config)
