# SPDX-License-Identifier: MIT
models:
  cg160160d:
    description: Clover CG160160D, STN, up to 16 greys
    verified: simulator and u8g2's traces (2 greys); no glass
    controller: uc1611s
    width: 160
    height: 160
    flip_columns: false    # mapping C0 04, the maker's
    flip_rows: true
    column_offset: 0
    set_is_light: false    # the blue and the negative FSTN variants need `invert: true`
    light_colour: "#c4d0b0"
    dark_colour: "#1e2628"
    bias: 1/11
    # 144 is the maker's. The ends are inferred from the rated 13.8 to 15.2 V.
    contrast: {min: 128, normal: 144, max: 173}
    rated_temperature: [0, 50]    # the variant with a W in its code has -20 to 70
    max_clock: 27MHz
