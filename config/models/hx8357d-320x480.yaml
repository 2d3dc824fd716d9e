# SPDX-License-Identifier: MIT
models:
  hx8357d-320x480:
    description: 3.5-inch TFT
    verified: simulator, and the traffic of three other drivers; no glass
    controller: hx8357d
    width: 320
    height: 480
    # The rest is inferred from what makes those drivers right.
    flip_columns: true
    bgr: true
    init: [    # Adafruit's
      B9 FF 83 57, wait 500ms, B3 80 00 06 06, B6 25, B0 68, CC 05, B1 00 15 1C 1C 83 AA,
      C0 50 50 01 3C 1E 08, B4 02 40 00 2A 2A 0D 78,
      E0 02 0A 11 1D 23 35 41 4B 4B 42 3A 27 1B 08 09 03 02 0A 11 1D 23 35 41 4B 4B 42 3A 27 1B 08 09 03 00 01,
      3A 55, "11", wait 150ms,
    ]
