glassd(8)

; SPDX-License-Identifier: MIT

# NAME

glassd - give small LCD, OLED and bistable panels a Linux framebuffer

# SYNOPSIS

*glassd* [*-c* _FILE_] [*--simulate* [*--speed* _N_]] [*--check*]

# DESCRIPTION

*glassd* reads the source of each panel in *glassd.yaml*(5) and sends the panel
what has changed. It times each refresh of bistable glass by its temperature. A
panel whose bus is missing or failing is tried again, and the others run on. So is
one that finds no memory or descriptors.

It needs no privileges, stays in the foreground and logs to standard error.
*glassfb*(8) serves its virtual and kernel sources. Run by hand, *glassd* starts
the *glassfb* that lies beside it if none is running, and ends it on exit.

# OPTIONS

*-c*, *--config* _FILE_
	The configuration. Default: _/etc/glassd/glassd.yaml_.

*--simulate*
	Replace every bus with the simulator. *bus* may then be left out.

*--speed* _N_
	With *--simulate*, run the simulated hardware _N_ times as fast.

*--check*
	Print the configuration as JSON, with its defaults filled in, and exit. No
	device is touched.

*-h*, *--help*
	List the options.

*--version*
	Print the version.

# SIGNALS

*SIGHUP*
	Apply the configuration again. Only panels that were changed, added or
	removed are touched, and a faulty file leaves the old one running.
	*glassctl reload* does the same and reports the outcome. *socket*,
	*fb_socket* and *state_dir* change only with a restart of both daemons.

*SIGTERM*, *SIGINT*
	Let a running refresh end, carry out each panel's *on_exit*, and exit.

# CONTROL SOCKET

*glassctl*(1) uses a Unix stream socket that carries one JSON object a line. It
has mode 0660 and the group _video_, or mode 0600 if *glassd* cannot give it to
that group. No request names a path. Its limits are:

64 clients
	Another displaces the one that has kept *glassd* waiting longest. It is
	refused if all 64 are waiting for answers.

2 MiB a request
	A longer line gets an error, and the connection is closed.

30 seconds
	A client that takes longer to send a request, or to take an answer, is
	disconnected. Time spent waiting for a refresh does not count.

# SERVICE

_glassd.service_ runs as the user _glassd_ and pulls in _glassfb.service_. It
counts as started when each framebuffer exists or has a fault, whether or not the
buses exist. *systemctl status glassd* names each panel that is in trouble. A bus that is
10 seconds overdue trips the watchdog. The service is restarted after any
failure but status 78.

A *drm* source needs the graphics card and *CAP_SYS_ADMIN*, which the service
lacks. The drop-in _drm.conf_ grants both:

```
mkdir -p /etc/systemd/system/glassd.service.d
ln -s /usr/share/glassd/drm.conf /etc/systemd/system/glassd.service.d/
systemctl daemon-reload
systemctl restart glassd
```

Every member of _video_ can then see that output with *glassctl snapshot*.

# EXIT STATUS

0
	Stopped by a signal, or *--check* found no fault.

1
	Any failure not listed here, such as a control socket that is in use.

64
	The command line is wrong.

74
	*--check* could not write its output.

78
	The configuration is faulty, or no panel's framebuffer can be put where it
	says. Under a service manager, also: every panel's framebuffer is
	unreadable, or 5 seconds after the start *glassfb* is not running.

# FILES

_/etc/glassd/glassd.yaml_
	The configuration.

_/run/glassd/control_
	The control socket.

_/run/glassd-files/_
	The service's folder for *file* sources, open to the group _video_.

_/var/lib/glassd/PANEL.state_
	What a bistable panel shows, so that a restart need not drive it again.
	A simulation keeps its own, _PANEL.simulated.state_.

_/run/glassd/PANEL.state.stale_
	Marks a state file that could not be kept up to date.

_/usr/share/doc/glassd/docs/_
	Guides to the wiring, the service and the control socket's requests.

# SEE ALSO

*glassctl*(1), *glassd.yaml*(5), *glassfb*(8)
