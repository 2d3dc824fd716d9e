# SPDX-License-Identifier: MIT
models:
  inky-what-bwry:
    aliases: [inky_jd79668]    # Pimoroni's library
    base: bwry-400x300
    description: Pimoroni Inky wHAT, 4.2-inch, in four colours
    verified: simulator, and Pimoroni's trace; no glass
    bus: {speed: 1MHz, cs: 8, dc: 22, reset: 27, busy: 17, busy_pull_up: true}
    extra_reset_time: 310ms
    power_on_first: false    # Pimoroni's init is Waveshare's, but for this
    waveform:
      reset_pulse: 30ms
