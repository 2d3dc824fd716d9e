# SPDX-License-Identifier: MIT
models:
  waveshare-7in3f:
    aliases: [
      # Waveshare's library
      epd7in3f, 7in3f,
      # ESPHome
      7.30in-f,
    ]
    base: acep-800x480
    description: Waveshare 7.3-inch e-paper HAT (F), in seven colours
    verified: simulator, and Waveshare's trace; no glass
