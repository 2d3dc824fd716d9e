glassfb(8)

; SPDX-License-Identifier: MIT

# NAME

glassfb - serve the framebuffers and displays of glassd

# SYNOPSIS

*glassfb* [*-c* _FILE_] [*--clean* | *--keep*]

# DESCRIPTION

*glassfb* makes the *virtual* and *kernel* sources of *glassd.yaml*(5). Being a
process of its own, it keeps clients' descriptors and mappings working while
*glassd*(8) restarts.

There is seldom a need to run it: _glassd.service_ pulls in _glassfb.service_,
and a *glassd* that is run by hand starts it.

Run by root, it gives each source to _root:video_ with mode 0660, unless that is
configured otherwise.

A new framebuffer starts in its panel's background, which is white on e-paper
and on a positive LCD. One that carries the console starts black.

A frame that was written to a source's *path* while *glassfb* was away is kept:
beneath a virtual framebuffer, or as _PATH.stray_. Anything else at the path is
left alone, and that source waits until it is gone. The others are served.

# KERNEL SOURCES

Each is a Generic USB Display on a socket pair, of which the modules _vhci-hcd_
and _gud_ make a framebuffer and a DRM card. *path* is a link to the
framebuffer, and _/dev/dri/by-name/PANEL_ is a link to the card.
*glassfb* loads the modules, or has systemd
do so. It must run as root. A display that cannot be plugged in is a fault of its
panel, and is tried again.

A display has an EDID with up to 13 characters of its first panel's name. If it
is rgb565 and shown only on TFTs, it offers no other format. A flip on a TFT ends
when the frame before it has left the bus, or after a second.

The console is kept off the display, unless *console* is set. Then it is given
back on exit, with its font and its blinking cursor. If another driver takes it
meanwhile, *glassfb* takes it again. On glass with two greys, the two colours of
each character are shown as black and white.

While udev may still load the driver of the host's own graphics, the first plug
waits for that card, for 10 seconds at most.

The kernel waits for a display with the console locked, so a *glassfb* that hangs
could freeze every virtual console. The threads that answer the kernel therefore
feed the service's watchdog, which kills *glassfb* after 15 seconds.

With kernel sources and no virtual one, *glassfb* gives up all capabilities
but these:

*CAP_CHOWN*
	For an *owner* other than root, or a *group* other than root and video.

*CAP_SYS_TTY_CONFIG*
	For *console*.

*CAP_DAC_OVERRIDE*
	For *console*, and where root could not otherwise open the node, read the
	configuration or write in the folder of the socket or of *path*.

If a reload needs one that it has given up, as for a first virtual source, it
exits with status 75 to be started again. If that would unplug a display that
could stay, it refuses the reload instead; *systemctl restart glassfb* then
applies the file.

# TOUCH SCREENS

*glassd* reads a panel's touch chip, and *glassfb* makes the input device of it,
since whoever may open _/dev/uinput_ can also type on a console. It takes touches
only from root, the user _glassd_ and its own user, and only for a panel that has
*touch*. A udev rule puts the device on _seat-glassd_ and links it as
_/dev/input/glassd/PANEL_, unless the panel mirrors another display.

# VIRTUAL SOURCES

Each is a FUSE file that answers *read*(2), *write*(2), *mmap*(2) and the ioctls
of a Linux framebuffer. *glassfb* makes an empty file to mount on, and removes
that on exit.

It needs *CAP_SYS_ADMIN* to mount, or else *fusermount3*(1). FUSE does not carry
the argument of a framebuffer ioctl, so *glassfb* copies it from and to the
caller's memory. That takes *CAP_SYS_PTRACE*, or the caller's user where Yama
allows it.

# OPTIONS

*-c*, *--config* _FILE_
	The configuration, which must be that of *glassd*. Default:
	_/etc/glassd/glassd.yaml_.

*--clean*
	Remove the dead mounts of a killed *glassfb* that was given the same _FILE_,
	and the links of any killed *glassfb*; restore the console's font; and exit.
	The file is not read. A start does the same.

*--keep*
	Keep the memory of the displays that are plugged in, as *LIMITS* explains, and
	exit. An upgrade of the package does so for the *glassfb* that runs on.

*-h*, *--help*
	List the options.

*--version*
	Print the version.

# SIGNALS

*SIGHUP*
	Apply the configuration again, as each reload of *glassd* also asks it to.
	A framebuffer whose size, format, *buffers* or *console* has changed is made
	anew. A faulty file changes nothing.

*SIGTERM*, *SIGINT*
	Remove the framebuffers and exit.

# EXIT STATUS

0 on success, 64 for a wrong command line, 75 to be started again, 78 for a
faulty configuration or if the path of every panel is refused, and 1 for any
other failure, such as a kernel without FUSE where every panel needs it.

# FILES

_/run/glassfb/events_
	The socket on which *glassd* hears of drawing and asks for a reload. It is
	open to the group _video_. To watch a kernel source or draw on it there, a
	caller other than root and _glassd_ needs what its *mode* asks of the nodes.

_/run/glassfb-keep_
	On Linux 6.11 to 6.14, the socket of _glassfb-keep.socket_.

_/run/glassfb/\*.claims_
	What a display has changed on the host, for *--clean*.

# LIMITS

Linux 6.11 to 6.14 cannot free a framebuffer that was ever mapped: a core would
spin until the next boot. The service therefore keeps the memory of each kernel
source until shutdown, in the transient unit _glassfb-keep.socket_. Run by hand
without that unit, *glassfb* warns.

Before Linux 6.11, a write to a kernel source that lies in one row and reaches
its end may not show.

With *format: rgb565*, Linux 6.12 gives 16 bits to KMS clients, but to the
framebuffer only if it is booted with the likes of *video=USB-1:128x64-16*.

A virtual framebuffer is a regular file, not a character device. It has no entry
in _/sys/class/graphics_ and cannot carry the kernel's console, and Xorg's fbdev
driver refuses it. *FBIO_WAITFORVSYNC* with a null argument gives *EFAULT*, and
the kernel throttles a mapping above about 0.2 % of the host's memory.

Once *glassfb* has ended, clients must open the framebuffer again. An old
descriptor gives errors, and an old mapping can raise *SIGBUS*.

# SEE ALSO

*glassctl*(1), *glassd.yaml*(5), *glassd*(8)
