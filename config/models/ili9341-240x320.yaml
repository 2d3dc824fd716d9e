# SPDX-License-Identifier: MIT
models:
  ili9341-240x320:
    description: 2.2-inch to 3.2-inch TFT
    verified: simulator, and the traffic of five other drivers; no glass
    controller: ili9341
    width: 240
    height: 320
    # The rest is inferred from what makes those drivers right.
    flip_columns: true
    bgr: true
    init: [    # Adafruit's
      EF 03 80 02, CF 00 C1 30, ED 64 03 12 81, E8 85 00 78, CB 39 2C 00 34 02, F7 20, EA 00 00,
      C0 23, C1 10, C5 3E 28, C7 86, 3A 55, B1 00 18, B6 08 82 27, F2 00, 26 01,
      E0 0F 31 2B 0C 0E 08 4E F1 37 07 10 03 0E 09 00,
      E1 00 0E 14 03 11 07 31 C1 48 08 0F 0C 31 36 0F, "11", wait 120ms,
    ]
