# SPDX-License-Identifier: MIT
models:
  waveshare-3in5-b-v2:
    base: ili9486-bridge-ips
    description: Waveshare 3.5-inch RPi LCD (B), revision 2
    verified: as ili9486-bridge-ips, wired as its maker's code has it; no glass
    bus: {speed: 15MHz, dc: 24, reset: 25}
    rotate: 90
    touch: {irq: 17, x: [3880, 268], y: [3936, 227]}    # inferred from goodtft's calibration
