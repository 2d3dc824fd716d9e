# SPDX-License-Identifier: MIT
models:
  waveshare-3in5-a:
    base: ili9486-bridge
    description: Waveshare 3.5-inch RPi LCD (A), and goodtft LCD35
    verified: as ili9486-bridge, wired as its maker's code has it; no glass
    bus: {speed: 16MHz, dc: 24, reset: 25}
    rotate: 90
    touch: {irq: 17, x: [3880, 268], y: [3936, 227]}    # inferred from goodtft's calibration
