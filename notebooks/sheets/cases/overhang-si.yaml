# An example of our own in SI units. It gives only the required inputs, so some checks are not made.
format_version: 1
title: Example overhang in SI units
units: si
b: 700 mm
d: 840 mm
a: 650 mm
fc: 30 MPa
fy: 420 MPa
As: 4900 mm^2
Vu: 1500 kN
