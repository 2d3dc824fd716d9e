# SPDX-License-Identifier: MIT
models:
  waveshare-4in2g:
    aliases: [epd4in2g, 4in2g]    # Waveshare's library
    base: bwry-400x300
    description: Waveshare 4.2-inch e-paper (G), in four colours
    verified: simulator, and Waveshare's trace; no glass
