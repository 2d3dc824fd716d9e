# SPDX-License-Identifier: MIT
# Waveshare's 3.5-inch touch board, with the login prompt. A touch wakes it.
panels:
  front:
    model: waveshare-3in5-a
    source: {type: kernel, console: true}
    screen_saver: {off_after: 10min}
    # If touches land beside your finger, change the readings at the edges.
    touch: {x: [3880, 268], y: [3936, 227]}
