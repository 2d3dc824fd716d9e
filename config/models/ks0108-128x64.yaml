# SPDX-License-Identifier: MIT
models:
  ks0108-128x64:
    description: two KS0108 or S6B0108, STN, blue-black on yellow-green
    verified: simulator and u8g2's trace; no glass
    controller: ks0108
    width: 128
    height: 64
    set_is_light: false
    light_colour: "#a8c838"
    dark_colour: "#142438"
    rated_temperature: [-20, 70]
    cs_active_high: false  # as in the datasheet; many look-alikes are active high
    write_time: 16us       # inferred from other drivers; 28us suits the slowest known clock
