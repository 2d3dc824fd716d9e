# SPDX-License-Identifier: MIT
models:
  st7789-172x320:
    description: 1.47-inch IPS TFT with round corners
    verified: simulator, and the traffic of Adafruit's driver; no glass
    controller: st7789
    width: 172
    height: 320
    # The rest is inferred from what makes those drivers right.
    column_offset: 34
    inverted: true
    init: [    # Adafruit's
      "11", wait 120ms, 3A 55, "21", "13",
    ]
