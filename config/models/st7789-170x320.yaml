# SPDX-License-Identifier: MIT
models:
  st7789-170x320:
    description: 1.9-inch IPS TFT
    verified: simulator, and the traffic of Waveshare's driver; no glass
    controller: st7789
    width: 170
    height: 320
    # The rest is inferred from what makes those drivers right.
    column_offset: 35
    inverted: true
    init: [    # Waveshare's
      3A 55, B2 0C 0C 00 33 33, B7 35, BB 13, C0 2C, C2 01, C3 0B, C4 20, C6 0F, D0 A4 A1,
      E0 00 03 07 08 07 15 2A 44 42 0A 17 18 25 27, E1 00 03 08 07 07 23 2A 43 42 09 18 17 25 27,
      "21", "11", wait 120ms,
    ]
