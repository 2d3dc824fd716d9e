# SPDX-License-Identifier: MIT
models:
  st7735s-128x128:
    description: 1.44-inch TFT
    verified: simulator, and the traffic of four other drivers; no glass
    controller: st7735
    width: 128
    height: 128
    # The rest is inferred from what makes those drivers right.
    ram_rows: 132
    column_offset: 2
    row_offset: 1
    bgr: true
    scroll: false    # not every ST7735 has the commands, and no trace uses them
    init: [    # Waveshare's
      B1 01 2C 2D, B2 01 2C 2D, B3 01 2C 2D 01 2C 2D, B4 07, C0 A2 02 84, C1 C5, C2 0A 00,
      C3 8A 2A, C4 8A EE, C5 0E, E0 0F 1A 0F 18 2F 28 20 22 1F 1B 23 37 00 07 02 10,
      E1 0F 1B 0F 17 33 2C 29 2E 30 30 39 3F 00 07 03 10, F0 01, F6 00, 3A 05, "11", wait 120ms,
    ]
