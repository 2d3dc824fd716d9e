# SPDX-License-Identifier: MIT
models:
  waveshare-3in5-c:
    base: ili9486-bridge
    description: Waveshare 3.5-inch RPi LCD (C), and goodtft MHS35
    verified: as ili9486-bridge, wired as its maker's code has it; no glass
    bus: {speed: 115MHz, dc: 24, reset: 25}
    rotate: 90
    touch: {irq: 17, x: [3880, 268], y: [3936, 227]}    # inferred from goodtft's calibration
    init: [    # the makers'
      F1 36 04 00 3C 0F 8F, F2 18 A3 12 02 B2 12 FF 10 00, F8 21 04, F9 00 08, B4 00, C1 41,
      C5 00 91 80 00, E0 0F 1F 1C 0C 0F 08 48 98 37 0A 13 04 11 0D 00,
      E1 0F 32 2E 0B 0D 05 47 75 37 06 10 03 24 20 00, 3A 55, "11", wait 255ms,
    ]
