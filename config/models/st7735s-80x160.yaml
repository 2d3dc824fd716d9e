# SPDX-License-Identifier: MIT
models:
  st7735s-80x160:
    description: 0.96-inch IPS TFT
    verified: simulator, and the traffic of two other drivers; no glass
    controller: st7735
    width: 80
    height: 160
    # The rest is inferred from what makes those drivers right.
    column_offset: 26
    row_offset: 1
    bgr: true
    inverted: true
    scroll: false    # not every ST7735 has the commands, and no trace uses them
    init: [    # Waveshare's
      "11", wait 120ms, "21", B1 05 3A 3A, B2 05 3A 3A, B3 05 3A 3A 05 3A 3A, B4 03, C0 62 02 04,
      C1 C0, C2 0D 00, C3 8D 6A, C4 8D EE, C5 0E,
      E0 10 0E 02 03 0E 07 02 07 0A 12 27 37 00 0D 0E 10,
      E1 10 0E 03 03 0F 06 02 08 0A 13 26 36 00 0D 0E 10, 3A 05,
    ]
