# SPDX-License-Identifier: MIT
# shellcheck shell=bash

_glassfb() {
	local flags='--config --clean --keep --help --version'

	case $3 in
	-c | --config)
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(compgen -f -- "$2")
		;;
	*) mapfile -t COMPREPLY < <(compgen -W "$flags" -- "$2") ;;
	esac
}

complete -F _glassfb glassfb
