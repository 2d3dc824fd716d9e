# SPDX-License-Identifier: MIT
models:
  inky-phat-bwry:
    aliases: [inky_jd79661]    # Pimoroni's library
    base: bwry-122x250
    description: Pimoroni Inky pHAT, 2.13-inch, in four colours
    verified: simulator, and Pimoroni's trace; no glass
    bus: {speed: 1MHz, cs: 8, dc: 22, reset: 27, busy: 17, busy_pull_up: true}
    rotate: 90
    extra_reset_time: 310ms
    init: [    # Pimoroni's
      4D 78, 00 0F 29, 01 07 00, 03 10 54 44, 06 0F 0A 2F 25 22 2E 21, 50 37, 60 02 02,
      61 00 80 00 FA, E7 1C, E3 22, B6 6F, B4 D0, E9 01, 30 08,
    ]
    power_on_first: false
    waveform:
      reset_pulse: 30ms
