# SPDX-License-Identifier: MIT
models:
  st7789-240x320:
    description: 2-inch IPS TFT
    verified: simulator, and the traffic of three other drivers; no glass
    controller: st7789
    width: 240
    height: 320
    # The rest is inferred from what makes those drivers right.
    inverted: true
    init: [    # Waveshare's
      3A 05, B2 0C 0C 00 33 33, B7 35, BB 1F, C0 2C, C2 01, C3 12, C4 20, C6 0F, D0 A4 A1,
      E0 D0 08 11 08 0C 15 39 33 50 36 13 14 29 2D, E1 D0 08 10 08 06 06 39 44 51 0B 16 14 2F 31,
      "21", "11", wait 120ms,
    ]
