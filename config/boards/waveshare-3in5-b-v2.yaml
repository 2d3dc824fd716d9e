# SPDX-License-Identifier: MIT
models:
  waveshare-3in5-b-v2:
    base: ili9486-bridge-ips
    description: Waveshare 3.5-inch RPi LCD (B), revision 2
    verified: as ili9486-bridge-ips, wired as its maker's code has it; no glass
    bus: {speed: 15MHz, dc: 24, reset: 25}
    rotate: 90
