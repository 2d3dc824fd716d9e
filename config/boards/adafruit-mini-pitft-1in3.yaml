# SPDX-License-Identifier: MIT
models:
  adafruit-mini-pitft-1in3:
    base: st7789-240x240
    description: Adafruit Mini PiTFT 1.3-inch
    verified: as st7789-240x240, wired as its maker's code has it; no glass
    bus: {speed: 64MHz, dc: 25, backlight: 22}
    init: [    # Adafruit's
      "11", wait 120ms, 3A 55, "21", "13",
    ]
