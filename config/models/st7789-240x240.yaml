# SPDX-License-Identifier: MIT
models:
  st7789-240x240:
    description: 1.3-inch or 1.54-inch IPS TFT
    verified: simulator, and the traffic of five other drivers; no glass
    controller: st7789
    width: 240
    height: 240
    # The rest is inferred from what makes those drivers right.
    inverted: true
    init: [    # Waveshare's
      3A 05, B2 0C 0C 00 33 33, B7 35, BB 19, C0 2C, C2 01, C3 12, C4 20, C6 0F, D0 A4 A1,
      E0 D0 04 0D 11 13 2B 3F 54 4C 18 0D 0B 1F 23, E1 D0 04 0C 11 13 2C 3F 44 51 2F 1F 1F 20 23,
      "21", "11", wait 120ms,
    ]
