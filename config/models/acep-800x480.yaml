# SPDX-License-Identifier: MIT
models:
  acep-800x480:
    description: 7.3-inch ACeP e-paper, in seven colours
    verified: simulator, and Waveshare's and Pimoroni's traces; no glass
    controller: ac073tc1
    width: 800
    height: 480
    inks:    # the looks are paperlesspaper/epdoptimize's
      white: {code: 1, look: "#f1f1f1"}
      black: {code: 0, look: "#191e21"}
      yellow: {code: 5, look: "#f3cf11"}
      red: {code: 4, look: "#d20e13"}
      blue: {code: 3, look: "#31318f"}
      green: {code: 2, look: "#53a428"}
      orange: {code: 6, look: "#b85e1c"}
    init: [    # Waveshare's
      wait 30ms, AA 49 55 20 08 09 18, 01 3F 00 32 2A 0E 2A, 00 5F 69, 03 00 54 00 44,
      05 40 1F 1F 2C, 06 6F 1F 1F 22, 08 6F 1F 1F 22, 13 00 04, 30 3C, 41 00, 50 3F, 60 02 00,
      61 03 20 01 E0, 82 1E, 84 00, 86 00, E3 2F, E0 00, E6 00,
    ]
    waveform:
      full_time: 35s
      timeout: 90s    # inferred
      min_temperature: 15
      max_temperature: 35
