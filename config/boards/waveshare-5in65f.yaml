# SPDX-License-Identifier: MIT
models:
  waveshare-5in65f:
    aliases: [
      # Waveshare's library
      epd5in65f, 5in65f,
      # ESPHome
      5.65in-f,
    ]
    base: acep-600x448
    description: Waveshare 5.65-inch e-paper (F), in seven colours
    verified: simulator, and Waveshare's trace; no glass
