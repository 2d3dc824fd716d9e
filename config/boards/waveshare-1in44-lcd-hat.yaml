# SPDX-License-Identifier: MIT
models:
  waveshare-1in44-lcd-hat:
    base: st7735s-128x128
    description: Waveshare 1.44-inch LCD HAT
    verified: as st7735s-128x128, wired as its maker's code has it; no glass
    bus: {speed: 40MHz, dc: 25, reset: 27, backlight: 24}
    rotate: 90
