# SPDX-License-Identifier: MIT
models:
  inky-impression-4in0:
    aliases: [inky_e640]    # Pimoroni's library
    base: spectra6-400x600
    description: Pimoroni Inky Impression 4.0-inch, Spectra 6
    verified: simulator, and Pimoroni's trace; no glass
    bus: {speed: 1MHz, cs: 8, dc: 22, reset: 27, busy: 17, busy_pull_up: true}
    rotate: 90
    extra_reset_time: 310ms
    init: [    # Pimoroni's
      AA 49 55 20 08 09 18, 01 3F, 00 5F 69, 05 40 1F 1F 2C, 08 6F 1F 1F 22, 06 6F 1F 17 17,
      03 00 54 00 44, 60 02 00, 30 08, 50 3F, 61 01 90 02 58, E3 2F, 82 01,
    ]
    before_refresh: [wait 300ms, 06 6F 1F 17 47, wait 300ms]
    waveform:
      reset_pulse: 30ms
