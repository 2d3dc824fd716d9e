# SPDX-License-Identifier: MIT
models:
  adafruit-pitft-2in8:
    base: ili9341-240x320
    description: Adafruit PiTFT 2.8-inch, also 2.2-inch, 2.4-inch and 3.2-inch
    verified: as ili9341-240x320, wired as its maker's code has it; no glass
    bus: {speed: 32MHz, dc: 25, backlight: 18}
    rotate: 270    # inferred
