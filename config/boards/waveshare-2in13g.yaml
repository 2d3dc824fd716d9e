# SPDX-License-Identifier: MIT
models:
  waveshare-2in13g:
    aliases: [epd2in13g, 2in13g]    # Waveshare's library
    base: bwry-122x250
    description: Waveshare 2.13-inch e-paper HAT (G), in four colours
    verified: simulator, and Waveshare's trace; no glass
