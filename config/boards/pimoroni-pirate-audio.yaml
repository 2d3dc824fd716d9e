# SPDX-License-Identifier: MIT
models:
  pimoroni-pirate-audio:
    base: st7789-240x240
    description: Pimoroni Pirate Audio, 1.3-inch
    verified: as st7789-240x240, wired as its maker's code has it; no glass
    bus: {device: /dev/spidev0.1, speed: 80MHz, dc: 9, backlight: 13}
    init: [    # Pimoroni's
      3A 05, B2 0C 0C 00 33 33, B7 14, BB 37, C0 2C, C2 01, C3 12, C4 20, C6 0F, D0 A4 A1,
      E0 D0 04 0D 11 13 2B 3F 54 4C 18 0D 0B 1F 23, E1 D0 04 0C 11 13 2C 3F 44 51 2F 1F 1F 20 23,
      "21", "11", wait 120ms,
    ]
