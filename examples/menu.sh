#!/bin/sh
# SPDX-License-Identifier: MIT
# usage: gpiomon ... 5 6 | menu.sh [PANEL]
# A menu for two buttons. Each line of input names a pin: 5 goes to the next item, and 6 chooses it.
set -eu
panel=${1:-front}
at=0

show_menu() {
	number=0
	for item in Name Load Disk; do
		[ $number = $at ] && echo "> $item" || echo "  $item"
		number=$((number + 1))
	done
}

answer() {
	case $at in
	0) uname -n ;;
	1) cut -d ' ' -f 1 /proc/loadavg ;;
	2) df -hP / | awk 'NR == 2 { print $4 " free" }' ;;
	esac
}

while glassctl text --no-wrap --font monospace --align left "$panel" "$(show_menu)" && read -r pin; do
	# Either button takes the last answer away.
	glassctl clear --for 0 --no-wait "$panel"
	case $pin in
	5) at=$(((at + 1) % 3)) ;;
	6) glassctl text --for 3s -- "$panel" "$(answer)" ;;
	esac
done
