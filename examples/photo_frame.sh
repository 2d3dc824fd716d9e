#!/bin/sh
# SPDX-License-Identifier: MIT
# usage: photo_frame.sh FOLDER [PANEL [SECONDS]]
# Shows the folder's pictures in turn, for ever. A file that cannot be shown is passed over.
set -u
folder=${1:?usage: photo_frame.sh FOLDER [PANEL [SECONDS]]}
panel=${2:-front}
pause=${3:-3600}

while :; do
	shown=no
	for photo in "$folder"/*; do
		glassctl show --no-wait --fit cover -- "$panel" "$photo" || continue
		shown=yes
		sleep "$pause"
	done
	[ $shown = yes ] || sleep "$pause"
done
