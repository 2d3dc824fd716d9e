# SPDX-License-Identifier: MIT
# shellcheck shell=bash

_glassctl_flags() {
	local wait='--area --for --no-wait --timeout' picture='--scale --colour --color'

	case $1 in
	'') echo --socket --version ;;
	show) echo "$wait" --fit --dither --threshold --sharpen --background --invert --smooth --play --loops ;;
	text) echo "$wait" --font --size --no-wrap --align --valign --ink --background --invert --encoding ;;
	clear) echo "$wait" --background --invert ;;
	qr) echo "$wait" --ink --background ;;
	pattern) echo "$wait" ;;
	status) echo --json --check --max-age --prometheus --timeout ;;
	watch) echo --once ;;
	snapshot) echo "$picture" --upright ;;
	sync | refresh | reload) echo --timeout ;;
	set) echo --contrast --brightness --invert --backlight --power ;;
	models) echo --config --json ;;
	replay) echo "$picture" --model --config ;;
	doctor) echo --config ;;
	setup) echo --config --print ;;
	esac
	echo --help
}

# Offers those lines of standard input that start with the word at the cursor.
_glassctl_offer() {
	local word

	while IFS= read -r word; do
		[[ $word != "${COMP_WORDS[COMP_CWORD]}"* ]] || COMPREPLY+=("${word// /\\ }")
	done
}

_glassctl_offer_words() { _glassctl_offer < <(tr ' ' '\n' <<<"$*"); }

_glassctl_offer_files() {
	compopt -o filenames 2>/dev/null
	mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- "${COMP_WORDS[COMP_CWORD]}")
}

# Completes the value of a flag; fails if that flag takes none.
_glassctl_value() {
	case $2 in
	-s | --socket | -c | --config) _glassctl_offer_files ;;
	--fit) _glassctl_offer_words contain cover stretch none ;;
	--dither) _glassctl_offer_words none ordered floyd-steinberg atkinson ;;
	--align) _glassctl_offer_words left centre right ;;
	--valign) _glassctl_offer_words top middle bottom ;;
	--backlight | --power) _glassctl_offer_words on off ;;
	--invert) [[ $1 == set ]] && _glassctl_offer_words on off ;;
	--ink | --background)
		_glassctl_offer_words dark light black white red green blue yellow cyan magenta orange gold \
			pink purple violet brown maroon olive lime teal navy silver grey
		;;
	--encoding) _glassctl_offer < <(iconv -l | tr -d /) ;;
	--font) _glassctl_offer < <(fc-list -f '%{family[0]}\n' 2>/dev/null | sort -u) ;;
	--model) _glassctl_offer < <("${COMP_WORDS[0]}" models 2>/dev/null | sed -n 's/^\([^ ]\+\)  .*/\1/p') ;;
	--area | --for | --max-age | --timeout | --threshold | --sharpen | --size | --scale | --contrast | --brightness | --loops) ;;
	*) return 1 ;;
	esac
}

_glassctl() {
	local i word command='' operands=0 socket=()

	for ((i = 1; i < COMP_CWORD; i++)); do
		word=${COMP_WORDS[i]}
		COMPREPLY=()
		if [[ $word == -?* ]] && _glassctl_value "$command" "$word"; then
			# Bash makes three words of --flag=value.
			[[ ${COMP_WORDS[++i]} != = ]] || ((i++))
			((i < COMP_CWORD)) || return 0
			[[ $word != -s && $word != --socket ]] || socket=(-s "${COMP_WORDS[i]}")
		elif [[ $word != -?* && -z $command ]]; then
			command=$word
		elif [[ $word != -?* ]]; then
			((++operands))
		fi
	done

	COMPREPLY=()
	if [[ ${COMP_WORDS[COMP_CWORD]} == -* ]]; then
		_glassctl_offer_words "$(_glassctl_flags "$command")"
		return
	fi
	case $command in
	'')
		_glassctl_offer_words show text qr clear pattern status watch snapshot sync refresh \
			set temperature reload setup models replay doctor
		;;
	reload | doctor) ;;
	setup | models)
		((operands)) || _glassctl_value "$command" --model
		((operands)) || _glassctl_offer_words inky
		;;
	replay) _glassctl_offer_files ;;
	*)
		((operands)) || _glassctl_offer < <(
			timeout 1 "${COMP_WORDS[0]}" "${socket[@]}" status --json 2>/dev/null |
				sed -n 's/^    "\(.*\)": {$/\1/p'
		)
		[[ $command != show && $command != snapshot ]] || _glassctl_offer_files
		;;
	esac
}

complete -F _glassctl glassctl
