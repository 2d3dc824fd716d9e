# SPDX-License-Identifier: MIT
models:
  gh12864-20:
    description: Huayuan GH12864-20, negative STN, white on blue
    verified: simulator and u8g2's trace; no glass
    controller: uc1601
    width: 128
    height: 64
    flip_columns: true     # mapping C2, from one driver for this module; the datasheet is silent
    flip_rows: false
    column_offset: 2
    set_is_light: true
    light_colour: "#e4ecff"
    dark_colour: "#1838c0"
    bias: 1/9
    # Inferred: the law from register to volts is unpublished. 160 should be near the rated 10.2 V,
    # and 167 within the rated 10.4 V even if a step is as much as 21 mV.
    contrast: {min: 140, normal: 160, max: 167}
    rated_temperature: [0, 50]
    max_clock: 7.4MHz
