#!/bin/sh
# SPDX-License-Identifier: MIT
# usage: clock.sh [PANEL]
# The top left of a dashboard of 800x480: the time and the date.
set -eu
panel=${1:-front}

glassctl text --no-wait --no-wrap --area 440x150+20+20 --font sans:bold "$panel" "$(date +%H:%M)"
glassctl text --no-wait --no-wrap --area 480x60+0+170 --size 32 "$panel" "$(date '+%A, %-d %B')"
