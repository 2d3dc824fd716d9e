# SPDX-License-Identifier: MIT
models:
  ili9486-bridge:
    description: 3.5-inch TFT behind a 16-bit bridge
    verified: simulator, and the traffic of two other drivers; no glass
    controller: ili9486
    width: 320
    height: 480
    # The rest is inferred from what makes those drivers right.
    bridge: true
    flip_columns: true
    bgr: true
    init: [    # Waveshare's
      B0 00, "11", wait 255ms, 3A 55, C2 44, C5 00 00 00 00,
      E0 0F 1F 1C 0C 0F 08 48 98 37 0A 13 04 11 0D 00,
      E1 0F 32 2E 0B 0D 05 47 75 37 06 10 03 24 20 00,
      E2 0F 32 2E 0B 0D 05 47 75 37 06 10 03 24 20 00,
    ]
