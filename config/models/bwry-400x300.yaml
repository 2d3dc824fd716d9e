# SPDX-License-Identifier: MIT
models:
  bwry-400x300:
    description: 4.2-inch e-paper, in four colours
    verified: simulator, and Waveshare's and Pimoroni's traces; no glass
    controller: jd79668
    width: 400
    height: 300
    inks:    # the looks are inferred: Pimoroni's, made lighter alike in linear light
      white: {code: 1, look: "#c4c4c4"}
      black: {code: 0, look: "#353535"}
      yellow: {code: 2, look: "#dcae2d"}
      red: {code: 3, look: "#7c352d"}
    extra_reset_time: 280ms
    init: [    # Waveshare's
      4D 78, 00 0F 29, 06 0D 12 24 25 12 29 10, 30 08, 50 37, 61 01 90 01 2C, AE CF, B0 13, BD 07,
      BE FE, E9 01,
    ]
    power_on_first: true
    waveform:
      full_time: 28s    # inferred from like glass
