# SPDX-License-Identifier: MIT
models:
  waveshare-3in2-b:
    base: ili9341-240x320
    description: Waveshare 3.2-inch RPi LCD (B)
    verified: as ili9341-240x320, wired as its maker's code has it; no glass
    bus: {speed: 16MHz, dc: 22, reset: 27}
    rotate: 90    # inferred
    touch: {irq: 17, x: [155, 3865], y: [115, 3700]}    # inferred from goodtft's calibration
