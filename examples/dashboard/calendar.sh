#!/bin/sh
# SPDX-License-Identifier: MIT
# usage: calendar.sh [PANEL]
# The bottom of the dashboard. It shows what is to come of ~/calendar, which has its lines in order,
# such as: 2027-03-14 Dentist at 9:30
set -eu
panel=${1:-front}
today=$(date +%Y%m%d)

coming() {
	while read -r day what; do
		[ "$(date -d "$day" +%Y%m%d)" -lt "$today" ] ||
			printf '%s\t%s\n' "$(date -d "$day" '+%a %-d %b')" "$what"
	done <~/calendar
}

glassctl clear --no-wait --area 760x2+20+240 --invert "$panel"
glassctl text --no-wait --no-wrap --area 760x210+20+260 --size 32 --align left --valign top \
	-- "$panel" "$(coming | head -n 5)"
