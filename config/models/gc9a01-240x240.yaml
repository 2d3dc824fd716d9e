# SPDX-License-Identifier: MIT
models:
  gc9a01-240x240:
    description: 1.28-inch round IPS TFT
    verified: simulator, and the traffic of three other drivers; no glass
    controller: gc9a01
    width: 240
    height: 240
    # The rest is inferred from what makes those drivers right.
    flip_columns: true
    bgr: true
    inverted: true
    scroll: false    # its VSCRDEF differs from the standard one, and no trace uses it
    init: [    # Adafruit's
      "FE", "EF", B6 00 00, 3A 05, C3 13, C4 13, C9 22, F0 45 09 08 08 26 2A,
      F1 43 70 72 36 37 6F, F2 45 09 08 08 26 2A, F3 43 70 72 36 37 6F,
      66 3C 00 CD 67 45 45 10 00 00 00, 67 00 3C 00 00 00 01 54 10 32 98,
      74 10 85 80 00 00 4E 00, 98 3E 07, "21", "11", wait 120ms, "13",
    ]
