# An example of our own: an inverted T on two columns, with its own three cases of live load.
format_version: 1
title: Example bent, inverted T
units: si
length: 11 m
section: inverted T
b: 1000 mm
h: 1800 mm
d_top: 1700 mm
d_bottom: 1700 mm
cover: 70 mm
fc: 35 MPa
fy: 420 MPa
top_bars: "9-#11"
bottom_bars: "9-#11"
stirrups: "2-#6 @ 110 mm"
side_bars: "2-#6 @ 180 mm"
bar_end: hooked
coating: uncoated
columns: [2.3 m, 8.7 m]
column_shape: rectangular
column_size: 1000 mm
column_width: 1000 mm
bearing: 530 mm
bearing_width: 230 mm
ledge_width: 600 mm
ledge_h: 600 mm
ledge_d: 520 mm
ledge_df: 540 mm
ledge_a: 300 mm
ledge_bar: 6
ledge_bar_spacing: 140 mm
ledge_tie: 5
ledge_tie_spacing: 180 mm
dead_share: 0.5
live_share: 0.7
girders:  # unfactored, from both spans together; LL includes impact and multiple presence
  - {x: 0.85 m, DC: 560 kN, DW: 60 kN, LL: [300 kN, 240 kN, 0 kN]}
  - {x: 3.95 m, DC: 600 kN, DW: 90 kN, LL: [270 kN, 330 kN, 60 kN]}
  - {x: 7.05 m, DC: 600 kN, DW: 90 kN, LL: [0 kN, 330 kN, 270 kN]}
  - {x: 10.15 m, DC: 560 kN, DW: 60 kN, LL: [0 kN, 50 kN, 240 kN]}
