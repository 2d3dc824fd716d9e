# SPDX-License-Identifier: MIT
models:
  st7796-320x480-ips:
    description: 3.5-inch IPS TFT
    verified: simulator, and the traffic of Waveshare's driver; no glass
    controller: st7796
    width: 320
    height: 480
    # The rest is inferred from what makes those drivers right.
    flip_columns: true
    bgr: true
    inverted: true
    init: [    # Waveshare's
      "11", wait 120ms, 3A 05, F0 C3, F0 96, B4 01, B7 C6, C0 80 45, C1 13, C2 A7, C5 0A,
      E8 40 8A 00 00 29 19 A5 33, E0 D0 08 0F 06 06 33 30 33 47 17 13 13 2B 31,
      E1 D0 0A 11 0B 09 07 2F 33 47 38 15 16 2C 32, F0 3C, F0 69, "21",
    ]
