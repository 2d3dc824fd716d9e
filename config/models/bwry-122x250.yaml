# SPDX-License-Identifier: MIT
models:
  bwry-122x250:
    description: 2.13-inch e-paper, in four colours
    verified: simulator, and Waveshare's and Pimoroni's traces; no glass
    controller: jd79661
    width: 122
    height: 250
    inks:    # the looks are inferred: Pimoroni's, made lighter alike in linear light
      white: {code: 1, look: "#c4c4c4"}
      black: {code: 0, look: "#353535"}
      yellow: {code: 2, look: "#dcae2d"}
      red: {code: 3, look: "#7c352d"}
    extra_reset_time: 280ms
    init: [    # Waveshare's
      4D 78, 00 0F 29, 01 07 00, 03 10 54 44, 06 05 00 3F 0A 25 12 1A, 50 37, 60 02 02,
      61 00 80 00 FA, E7 1C, E3 22, B4 D0, B5 03, E9 01, 30 08,
    ]
    power_on_first: true
    after_power_off: [wait 100ms]
    waveform:
      full_time: 21s
