# SPDX-License-Identifier: MIT
models:
  waveshare-7in3e:
    aliases: [epd7in3e, 7in3e]    # Waveshare's library
    base: spectra6-800x480
    description: Waveshare 7.3-inch e-paper HAT (E), Spectra 6
    verified: simulator, and Waveshare's trace; no glass
