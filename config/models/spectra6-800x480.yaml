# SPDX-License-Identifier: MIT
models:
  spectra6-800x480:
    description: 7.3-inch Spectra 6 e-paper, in six colours
    verified: simulator, and Waveshare's and Pimoroni's traces; no glass
    controller: spectra6
    width: 800
    height: 480
    inks:    # the looks were measured for aitjcize/esp32-photoframe
      white: {code: 1, look: "#bec8c8"}
      black: {code: 0, look: "#020202"}
      yellow: {code: 2, look: "#cdca00"}
      red: {code: 3, look: "#871300"}
      blue: {code: 5, look: "#05409e"}
      green: {code: 6, look: "#27663c"}
    init: [    # Waveshare's
      wait 30ms, AA 49 55 20 08 09 18, 01 3F, 00 5F 69, 03 00 54 00 44, 05 40 1F 1F 2C,
      06 6F 1F 17 49, 08 6F 1F 1F 22, 30 03, 50 3F, 60 02 00, 61 03 20 01 E0, 84 01, E3 2F,
    ]
    waveform:
      full_time: 13s
      max_temperature: 50
