#!/bin/sh
# SPDX-License-Identifier: MIT
# usage: weather.sh [PANEL]
# The top right of the dashboard. It shows ~/weather, which has one line such as: 12 Light rain
set -eu
panel=${1:-front}

read -r degrees words <~/weather
glassctl text --no-wait --no-wrap --area 320x170+480+0 --size 90 -- "$panel" "$degrees °C"
glassctl text --no-wait --no-wrap --area 320x60+480+170 --size 32 -- "$panel" "$words"
