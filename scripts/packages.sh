# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Sourced by the other scripts: what the build needs from Debian, and how to get it.

# shellcheck disable=SC2034 # used by the scripts that source this one
build_packages=(
	g++ cmake ninja-build pkgconf scdoc fonts-dejavu-core fuse3 libboost-dev libcli11-dev
	libdrm-dev libfmt-dev libfontconfig-dev libfreetype-dev libfribidi-dev libfuse3-dev
	libgdk-pixbuf-2.0-dev libgpiod-dev libharfbuzz-dev libheif-dev libjpeg-dev libnetpbm-dev
	libpng-dev libqrencode-dev librsvg2-dev libsystemd-dev libunistring-dev libvterm-dev
	libwebp-dev libyaml-cpp-dev nlohmann-json3-dev xfonts-base
)
# shellcheck disable=SC2034
test_packages=(
	fbcat fbset ffmpeg fonts-lohit-deva fonts-noto-color-emoji fonts-wqy-microhei libgmock-dev
	libgtest-dev librapidcheck-dev mosquitto-clients procps python3-luma.oled python3-numpy
	python3-pil python3-pygame python3-pyqt5 python3-pytest qrencode systemd xfonts-terminus zbar-tools
)
# One list for all guests, with what scripts/package adds: they run side by side on the host's own
# files, so nothing may be installed once the first has booted.
# shellcheck disable=SC2034
guest_packages=(
	build-essential busybox-static debhelper e2fsprogs fbi git kmod libdrm-tests libegl1
	libelf-dev libgl1-mesa-dri libgles2 lintian login mpv python3-luma.core qemu-system-x86
	socat udev weston x11-apps x11-xserver-utils xserver-xorg-core xz-utils
	"${build_packages[@]}" "${test_packages[@]}"
)
# shellcheck disable=SC2034
lint_packages=(clang-format clang-tidy-22 git libbenchmark-dev mypy shellcheck)
# shellcheck disable=SC2034
sanitizer_packages=(clang-22 libclang-rt-22-dev llvm-22) # the last has the symbolizer
# shellcheck disable=SC2034
root_packages=(debian-archive-keyring mmdebstrap)

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		echo "cannot run '$*': it needs root; run this script as root, or install sudo" >&2
		return 1
	fi
}

# need PACKAGE...: installs those that are missing.
need() {
	local package missing=()

	if ! command -v dpkg-query >/dev/null; then
		echo "this is not Debian; going on in the hope that these are installed: $*" >&2
		return
	fi
	{
		# Tests run side by side, and another's installation must end before this one looks.
		flock --timeout 900 9
		for package; do
			dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null |
				grep -qx installed || missing+=("$package")
		done
		[ ${#missing[@]} -gt 0 ] || return 0

		echo "Installing ${missing[*]}"
		as_root apt-get -qq update || echo "apt-get update failed; trying the lists at hand" >&2
		as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 \
			install --no-install-recommends "${missing[@]}" >/dev/null
	} 9</var/lib/dpkg
}

# Unpacks promtool into build/tools. To install it would start a Prometheus server on Debian 12.
unpack_promtool() (
	[ ! -x build/tools/usr/bin/promtool ] && ! command -v promtool >/dev/null || exit 0
	mkdir -p build/tools && cd build/tools || exit
	download() { apt-get -qq download promtool || apt-get -qq download prometheus; } 2>/dev/null
	download || { as_root apt-get -qq update && download; } || exit
	dpkg-deb --fsys-tarfile ./*.deb | tar -x ./usr/bin/promtool
	rm ./*.deb
)

# The most that the compiler takes for one unit of the package; see cmake/units.cmake.
unit_megabytes=300

# megabytes_of FIELD...: their sum in /proc/meminfo.
megabytes_of() {
	awk -v fields=" $* " 'index(fields, " " substr($1, 1, length($1) - 1) " ") { sum += $2 }
		END { print int(sum * 1024 / 1e6) }' "${GLASSD_MEMINFO:-/proc/meminfo}"
}

check_memory() {
	local free

	free=$(megabytes_of MemAvailable SwapFree)
	echo "The compiler needs $unit_megabytes MB of memory, and $free MB are free, with swap."
	[ "$free" -lt $unit_megabytes ] || return 0
	echo "That is too little. Stop the desktop or other programs, or add swap. Or build on a PC," \
		"with scripts/package --arch arm64 or --arch armhf." >&2
	return 1
}

# build_jobs MEGABYTES-A-JOB: as many as there are cores and free memory for.
build_jobs() {
	local jobs=$(($(megabytes_of MemAvailable) / $1)) cores

	cores=$(nproc)
	echo $((jobs < 1 ? 1 : jobs < cores ? jobs : cores))
}

# build FOLDER [CMAKE OPTION...] [-- TARGET...]: builds the checkout in the current folder.
build() {
	local folder=$1 options=()

	while shift && [ $# -gt 0 ] && [ "$1" != -- ]; do
		options+=("$1")
	done
	cmake -S . -B "$folder" -G Ninja --log-level=WARNING "${options[@]}" >/dev/null
	ninja -C "$folder" -j "$(build_jobs 900)" "${@:2}"
}
