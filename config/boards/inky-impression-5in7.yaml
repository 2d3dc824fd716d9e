# SPDX-License-Identifier: MIT
models:
  inky-impression-5in7:
    aliases: [inky_uc8159]    # Pimoroni's library
    base: acep-600x448
    description: Pimoroni Inky Impression 5.7-inch, in seven colours
    verified: simulator, and Pimoroni's trace; no glass
    bus: {speed: 3MHz, cs: 8, dc: 22, reset: 27, busy: 17, busy_pull_up: true}
    extra_reset_time: 80ms
    init: [    # Pimoroni's
      61 02 58 01 C0, 00 EF 08, 01 37 00 23 23, 30 3C, 41 00, 50 37, 60 22, 65 00, E3 AA, 03 00,
    ]
    waveform:
      full_time: 30s
      reset_pulse: 100ms
