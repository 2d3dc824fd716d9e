# SPDX-License-Identifier: MIT
models:
  inky-impression-7in3-acep:
    aliases: [inky_ac073tc1a]    # Pimoroni's library
    base: acep-800x480
    description: Pimoroni Inky Impression 7.3-inch, the older one in seven colours
    verified: simulator, and Pimoroni's trace; no glass
    bus: {speed: 5MHz, cs: 8, dc: 22, reset: 27, busy: 17, busy_pull_up: true}
    extra_reset_time: 80ms
    init: [    # Pimoroni's
      AA 49 55 20 08 09 18, 01 3F 00 32 2A 0E 2A, 00 5F 69, 03 00 54 00 44, 05 40 1F 1F 2C,
      06 6F 1F 16 25, 08 6F 1F 1F 22, 13 00 04, 30 02, 41 00, 50 3F, 60 02 00, 61 03 20 01 E0,
      82 1E, 84 00, 86 00, E3 2F, E0 00, E6 00,
    ]
    waveform:
      full_time: 41s
      reset_pulse: 100ms
