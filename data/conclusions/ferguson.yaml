# Ferguson's "Design Conclusions", in our own words.
- key: present_design
  where: Design Conclusions, Behavior of Present Designs
  name: the standard cap behaves well
  says: The highway department's standard cap behaved well, and its side cracks were wide but acceptable.
  standing: supported
  because: >-
    The four full-width caps with intermediate-grade bars and an ordinary column joint passed yield. None had a side crack
    of 0.008 in at the working stress, which we take as 20 ksi.
  rows: {"ferguson/text:standard_cracked": inferred}
  tests: [tests/test_overhang_conclusions.py::test_fergusons_overhangs_that_failed_in_flexure_passed_yield]
- key: flexure
  where: Design Conclusions, Flexure
  name: ordinary beam theory for flexure
  says: Ordinary beam theory, with the moment at the face of the equivalent square column, serves for a cap that fails in tension.
  standing: supported
  because: >-
    Every specimen loaded on the overhang alone that failed in flexure passed its calculated yield moment. Specimen 34,
    loaded between the columns too, is tabulated below yield, and we lack the figure that gives its moment.
  rows: {"ferguson/text:weak_in_flexure": inferred}
  tests: [tests/test_overhang_conclusions.py::test_fergusons_overhangs_that_failed_in_flexure_passed_yield]
- key: working_stress
  where: Design Conclusions, Flexure
  name: a working stress of 24 or 26 ksi
  says: Bars of 60 ksi steel can work at 24 or 26 ksi, though cracks may rule out 30 ksi.
  standing: supported
  because: >-
    None of the eight such specimens had a 0.008 in crack at 24 ksi. Two had one by 26 ksi, which meets his criterion of
    the mean, and the mean of each bar size is below 30 ksi. He gives no prices for the saving that he expects.
  rows:
    "ferguson/text:feasible_low": reproduced
    "ferguson/text:feasible_high": reproduced
    "ferguson/text:undesirable": reproduced
- key: shear_bound
  where: Design Conclusions, Shear Strength
  name: the shear bound
  says: For a/d from 0.5 to 1.2, a shear stress of 320 + 140 d/a psi is a safe estimate of strength in 4500 psi concrete.
  standing: supported in part
  because: >-
    His shear failures lie on or above it, to within 0.4 %, but it was drawn to them. They had one depth, and none had an
    a/d much above 1. Some deep, lightly reinforced beams tested by others fall below it.
  rows: {"ferguson/text:under_bound": differs}
  tests: [tests/test_overhang_conclusions.py::test_fergusons_shear_failures_lie_on_or_above_the_bound]
- key: working_shear
  where: Design Conclusions, Shear Strength
  name: a higher allowable shear stress
  says: With a safety factor of 2.25, and scaled by √f′c for 3000 psi concrete, the bound allows much more shear than the codes did.
  standing: supported in part
  because: >-
    The arithmetic holds, and the gain over AASHO's limit is larger than he shows. But no shear failure had concrete weaker
    than 4300 psi, so the values for 3000 psi rest on the assumed scaling.
  rows:
    "ferguson/text:working_constant": reproduced
    "ferguson/text:weaker_constant": reproduced
    "ferguson/text:aasho_bd": differs
  tests: [tests/test_overhang_conclusions.py::test_fergusons_shear_failures_lie_on_or_above_the_bound]
- key: interior_loads
  where: Design Conclusions, Shear Strength
  name: the same shear strength inside the column
  says: A load just inside the column finds the same high shear strength as one on the overhang.
  standing: supported in part
  because: >-
    Both such tests passed the bound without failing in shear. He calls two tests meagre, both had stirrups and the same
    span, and the shear in one is an estimate.
  tests: [tests/test_overhang_conclusions.py::test_fergusons_interior_loads_passed_the_bound]
- key: stirrups
  where: Design Conclusions, Stirrups
  name: vertical stirrups add little
  says: Vertical stirrups add little to the strength of so short a cantilever.
  standing: supported
  because: >-
    In three matched pairs they added less than a fifth of their calculated share. Only in one pair did both specimens
    fail in shear.
  tests: [tests/test_overhang_conclusions.py::test_fergusons_stirrups_added_little_in_matched_pairs]
- key: horizontal_steel
  where: Design Conclusions, Stirrups
  name: horizontal web steel
  says: Horizontal loops narrow the cracks and add shear strength, so any web steel is best laid level in the upper 60 % of the depth.
  standing: supported in part
  because: >-
    On average, specimens with horizontal bars reached higher stresses at each width of side crack. Both with loops carried
    well over the bound. Neither of those failed in shear, and we lack the figure that gives the bars' heights.
  rows: {"ferguson/text:web_gain": reproduced, "ferguson/text:excess_22": reproduced}
- key: no_bond_check
  where: Design Conclusions, Bond Strength
  name: end anchorage in place of a bond check
  says: Safety in bond depends on the anchorage beyond the load, so the nominal bond stress needs no limit.
  standing: supported
  because: >-
    The nominal bond stress at failure varied more than fourfold. Every anchorage of 6 in or less slipped, and none longer
    than 9 in did.
  rows:
    "ferguson/text:no11_high": inferred
    "ferguson/text:minimum_low": inferred
    "ferguson/text:sound_at_6": reproduced
    "ferguson/text:bond_beyond_9": reproduced
- key: anchorage_11
  where: Design Conclusions, Bond Strength
  name: 15 in of anchorage for No. 11 bars
  says: No. 11 bars need to pass the centre of the load by 15 in.
  standing: supported
  because: >-
    No anchorage of that length slipped, even at a nominal stress above 75 ksi. Every load bore on top of the bars, and
    today's code asks for much more.
  rows: {"ferguson/text:bond_at_15": reproduced, "ferguson/text:developed_11": reproduced}
- key: anchorage_8
  where: Design Conclusions, Bond Strength
  name: 12 in of anchorage for No. 8 bars
  says: No. 8 bars need to pass the centre of the load by 12 in.
  standing: supported in part
  because: Such bars slipped at 9 in and held at 14 in. As he says, he tested no length in between.
  rows: {"ferguson/text:tests_at_12": reproduced, "ferguson/text:shortest_safe": reproduced}
- key: no_cut_offs
  where: Design Conclusions, Shear Strength and Bond Strength
  name: no bars cut off
  says: No bar should stop within the shear span, and on a long interior span some may need to run further.
  standing: not testable from our copy
  because: It is a precaution. He tested no cap with bars cut off.
- key: end_anchors
  where: Design Conclusions, Bond Strength
  name: welded end anchors
  says: A welded cross bar could probably shorten the anchorage, but should be tested first.
  standing: not testable from our copy
  because: No specimen had one.
