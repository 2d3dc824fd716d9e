# SPDX-License-Identifier: MIT
models:
  spectra6-400x600:
    description: 4-inch Spectra 6 e-paper, in six colours
    verified: simulator, and Waveshare's and Pimoroni's traces; no glass
    controller: spectra6
    width: 400
    height: 600
    inks:    # the looks were measured for aitjcize/esp32-photoframe
      white: {code: 1, look: "#bec8c8"}
      black: {code: 0, look: "#020202"}
      yellow: {code: 2, look: "#cdca00"}
      red: {code: 3, look: "#871300"}
      blue: {code: 5, look: "#05409e"}
      green: {code: 6, look: "#27663c"}
    init: [    # Waveshare's
      wait 230ms, AA 49 55 20 08 09 18, 01 3F, 00 5F 69, 05 40 1F 1F 2C, 08 6F 1F 1F 22,
      06 6F 1F 17 17, 03 00 54 00 44, 60 02 00, 30 08, 50 3F, 61 01 90 02 58, E3 2F, 84 01,
      wait 200ms,
    ]
    before_refresh: [wait 200ms, 06 6F 1F 17 27, wait 200ms]
    after_power_off: [wait 200ms]
    waveform:
      full_time: 19s
      max_temperature: 50
