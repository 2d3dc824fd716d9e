# SPDX-License-Identifier: MIT
models:
  waveshare-1in3-lcd-hat:
    base: st7789-240x240
    description: Waveshare 1.3-inch LCD HAT
    verified: as st7789-240x240, wired as its maker's code has it; no glass
    bus: {speed: 40MHz, dc: 25, reset: 27, backlight: 24}
    rotate: 90
