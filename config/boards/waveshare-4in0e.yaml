# SPDX-License-Identifier: MIT
models:
  waveshare-4in0e:
    aliases: [epd4in0e, 4in0e]    # Waveshare's library
    base: spectra6-400x600
    description: Waveshare 4-inch e-paper HAT+ (E), Spectra 6
    verified: simulator, and Waveshare's trace; no glass
