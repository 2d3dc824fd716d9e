# SPDX-License-Identifier: MIT
models:
  st7789-240x280:
    description: 1.69-inch IPS TFT with round corners
    verified: simulator, and the traffic of Waveshare's driver; no glass
    controller: st7789
    width: 240
    height: 280
    # The rest is inferred from what makes those drivers right.
    row_offset: 20
    inverted: true
    init: [    # Waveshare's
      3A 05, B2 0B 0B 00 33 35, B7 11, BB 35, C0 2C, C2 01, C3 0D, C4 20, C6 13, D0 A4 A1, D6 A1,
      E0 F0 06 0B 0A 09 26 29 33 41 18 16 15 29 2D, E1 F0 04 08 08 07 03 28 32 40 3B 19 18 2A 2E,
      E4 25 00 00, "21", "11", wait 120ms,
    ]
