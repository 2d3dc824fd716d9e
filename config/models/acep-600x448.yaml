# SPDX-License-Identifier: MIT
models:
  acep-600x448:
    description: 5.65-inch ACeP e-paper, in seven colours
    verified: simulator, and Waveshare's and Pimoroni's traces; no glass
    controller: uc8159
    width: 600
    height: 448
    inks:    # the looks are paperlesspaper/epdoptimize's
      white: {code: 1, look: "#f1f1f1"}
      black: {code: 0, look: "#191e21"}
      yellow: {code: 5, look: "#f3cf11"}
      red: {code: 4, look: "#d20e13"}
      blue: {code: 3, look: "#31318f"}
      green: {code: 2, look: "#53a428"}
      orange: {code: 6, look: "#b85e1c"}
    extra_reset_time: 180ms
    init: [    # Waveshare's
      00 EF 08, 01 37 00 23 23, 03 00, 06 C7 C7 1D, 30 3C, 41 00, 50 37, 60 22, 61 02 58 01 C0,
      E3 AA, wait 100ms, 50 37, 61 02 58 01 C0,
    ]
    waveform:
      full_time: 12s
      min_temperature: 15    # both inferred from the 7.3-inch ACeP
      max_temperature: 35
