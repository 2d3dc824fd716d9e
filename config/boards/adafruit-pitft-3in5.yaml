# SPDX-License-Identifier: MIT
models:
  adafruit-pitft-3in5:
    base: hx8357d-320x480
    description: Adafruit PiTFT 3.5-inch
    verified: as hx8357d-320x480, wired as its maker's code has it; no glass
    bus: {speed: 32MHz, dc: 25, backlight: 18}
    rotate: 90    # inferred
