"""Two sound members, with every input that they need to be OK."""

CAP = {
    "b": 30, "d": 33, "a": 30, "fc": 4.5, "fy": 45, "As": 9.36, "Vu": 300, "bar": 11, "anchorage": 18,
    "bar_end": "hooked", "h": 36, "bearing": 12, "rho_v": 0.003, "rho_h": 0.003, "V_service": 200,
}  # fmt: skip
LEDGE = {
    "a": 8, "w": 19, "d": 18, "fc": 4, "fy": 60, "Vu": 220, "c": 22, "spacing": 72, "As_top": 3.52, "As_lower": 1.24,
    "Av": 0.88, "s": 3.5, "b_web": 33, "d_web": 54, "V_web": 660, "L": 9, "df": 19, "bf": 69, "V_service": 140,
    "side_bars": "2-#6 @ 8",
}  # fmt: skip
