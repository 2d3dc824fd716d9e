/* SPDX-License-Identifier: MIT */
#pragma once

#include <linux/types.h>

/* What passes through /dev/glassd-rig: events are read, in order, and orders are written. */

enum rig_event_kind {
	RIG_LINES,     /* outputs changed, in one call */
	RIG_SPI_BEGIN, /* a message; `target` is 10 * bus + select. Bursts follow. */
	RIG_SPI_BURST, /* bytes; the select is released after them if `releases` is set */
	RIG_SPI_WAIT,  /* the message is complete, and waits for RIG_ANSWER */
	RIG_SPI_END,   /* its sender goes on */
	RIG_I2C,       /* a write to the address `target`, which waits for RIG_ANSWER */
};

struct rig_event {
	__u64 time;   /* CLOCK_MONOTONIC, in nanoseconds */
	__u64 levels; /* of the header's lines */
	__u64 driven; /* those that are outputs */
	__u32 kind;
	__u32 ticket; /* for the answer */
	__u32 target;
	__u32 mode; /* SPI_CPOL and so on */
	__u32 clock;
	__u32 releases;
	__u32 length; /* of the bytes that follow */
	__u32 padding;
};

enum rig_order_kind {
	RIG_ANSWER, /* `target` is a ticket, and `value` 0 or an errno value */
	RIG_DRIVE,  /* `target` is an input line, and `value` its level */
	RIG_MISO,   /* byte `target` of the message that waits is read as `value` */
};

struct rig_order {
	__u32 kind;
	__u32 target;
	__u32 value;
};
