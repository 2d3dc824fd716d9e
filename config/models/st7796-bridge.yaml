# SPDX-License-Identifier: MIT
models:
  st7796-bridge:
    description: 4-inch TFT behind a 16-bit bridge
    verified: simulator, and the traffic of TFT_eSPI; no glass
    controller: st7796
    width: 320
    height: 480
    # The rest is inferred from what makes those drivers right.
    bridge: true
    speed: 16MHz    # as on the slowest bridge
    flip_columns: true
    bgr: true
    init: [    # TFT_eSPI's
      "11", wait 120ms, F0 C3, F0 96, 3A 55, B4 01, B6 80 02 3B, E8 40 8A 00 00 29 19 A5 33,
      C1 06, C2 A7, C5 18, wait 120ms, E0 F0 09 0B 06 04 15 2F 54 42 3C 17 14 18 1B,
      E1 E0 09 0B 06 04 03 2B 43 42 3B 16 14 17 1B, wait 120ms, F0 3C, F0 69, wait 120ms,
    ]
