# SPDX-License-Identifier: MIT
models:
  ili9488-320x480:
    description: 3.5-inch TFT, of 18 bits
    verified: simulator, and the traffic of two other drivers; no glass
    controller: ili9488
    width: 320
    height: 480
    # The rest is inferred from what makes those drivers right.
    flip_columns: true
    bgr: true
    init: [    # luma.lcd's
      E0 00 03 09 08 16 0A 37 78 4C 09 0A 08 16 1A 0F,
      E1 00 16 19 03 0F 05 32 45 46 04 0E 0D 35 37 0F, C0 17 15, C1 41, C5 00 12 80, 3A 66,
      B0 00, B1 A0, B4 02, B6 02 02 3B, B7 C6, F7 A9 51 2C 82, "11", wait 120ms,
    ]
