#!/bin/sh
# SPDX-License-Identifier: MIT
# usage: label.sh PANEL NAME PRICE CODE
# A shelf label on glass of 250x122, such as Waveshare's 2.13 inches with `rotate: 90`.
set -eu
panel=${1:?usage: label.sh PANEL NAME PRICE CODE}

glassctl qr --no-wait --area 122x122+0+0 -- "$panel" "$4"
glassctl text --no-wait --area 128x56+122+0 -- "$panel" "$2"
# The last one waits, and one refresh shows all three.
glassctl text --no-wrap --area 128x66+122+56 --font sans:bold -- "$panel" "$3"
