# SPDX-License-Identifier: MIT
models:
  ili9486-bridge-ips:
    description: 3.5-inch IPS TFT behind a 16-bit bridge
    verified: simulator, and the traffic of luma.lcd; no glass
    controller: ili9486
    width: 320
    height: 480
    # The rest is inferred from what makes those drivers right.
    bridge: true
    flip_columns: true
    bgr: true
    inverted: true
    init: [    # Waveshare's
      B0 00, "11", wait 255ms, "21", 3A 55, C2 33, C5 00 1E 80, B1 B0,
      E0 00 13 18 04 0F 06 3A 56 4D 03 0A 06 30 3E 0F,
      E1 00 13 18 01 11 06 38 34 4D 06 0D 0B 31 37 0F,
    ]
