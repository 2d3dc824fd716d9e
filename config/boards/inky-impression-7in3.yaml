# SPDX-License-Identifier: MIT
models:
  inky-impression-7in3:
    aliases: [inky_e673]    # Pimoroni's library
    base: spectra6-800x480
    description: Pimoroni Inky Impression 7.3-inch, Spectra 6
    verified: simulator, and Pimoroni's trace; no glass
    bus: {speed: 1MHz, cs: 8, dc: 22, reset: 27, busy: 17, busy_pull_up: true}
    extra_reset_time: 310ms
    init: [    # Pimoroni's
      AA 49 55 20 08 09 18, 01 3F, 00 5F 69, 05 40 1F 1F 2C, 08 6F 1F 1F 22, 06 6F 1F 17 17,
      03 00 54 00 44, 60 02 00, 30 08, 50 3F, 61 03 20 01 E0, E3 2F, 82 01,
    ]
    before_refresh: [wait 300ms, 06 6F 1F 17 49, wait 300ms]
    after_power_off: [wait 300ms, 00 4F 6E, wait 300ms]
    waveform:
      full_time: 20s    # inferred: its frame rate is that of the 4-inch glass
      reset_pulse: 30ms
