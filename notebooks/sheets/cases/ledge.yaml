# An example of our own: the last bearing of a ledge. A bare number is in kip, inch and ksi.
format_version: 1
title: Example ledge, last bearing
a: 8
w: 19
d: 18
h: 21
fc: 4
fy: 60
Vu: 220
Nuc: 44
c: 22
spacing: 72
As_top: "8-#6"
As_lower: "4-#5"
Av: "2-#6"
s: 3.5
side_bars: "2-#6 @ 8"
b_web: 33
d_web: 54
V_web: 660
L: 9
df: 19
bf: 69
V_service: 140
