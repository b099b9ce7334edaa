# An example of our own: the last bearing of a ledge. A bare number is in kip, inch and ksi.
# It meets all Furlong's rules and fails AASHTO's later ones, so its sheet reads NOT OK.
format_version: 1
title: Example ledge, last bearing
a: 8
w: 19
d: 15
fc: 4
fy: 60
Vu: 220
c: 16
spacing: 72
As_top: "8-#6"
As_lower: "4-#5"
Av: "2-#6"
s: 4
b_web: 24
d_web: 54
V_web: 660
L: 9
df: 15
bf: 60
V_service: 140
