# SPDX-License-Identifier: MIT
models:
  st7789-240x240-no-cs:
    base: st7789-240x240
    description: 1.3-inch IPS TFT with seven pins and no CS
    verified: as st7789-240x240, in the SPI mode that other drivers report; no glass
    mode: 3    # it also needs its reset pin, and the bus to itself
