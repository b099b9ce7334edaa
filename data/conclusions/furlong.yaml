# Chapter VI of Furlong, Ferguson and Ma, and the advice that only chapter V gives, in our own words.
- key: standard_caps
  where: Chapter VI, the full-scale tests
  name: the standard caps carried about 400 kip
  says: Caps with the highway department's details carried nearly 400 kip on a bearing, but for one failure near an end.
  standing: supported in part
  because: >-
    Both caps reached that load, and only one test ended in failure. But two more were stopped at 240 and 310 kip, when
    wide cracks opened in the web.
  rows: {"furlong/text:full_load": reproduced, "furlong/text:full_failures": reproduced}
- key: horizontal_bars
  where: Chapter VI, full-scale conclusion 1
  name: horizontal bars in place of diagonal ones
  says: A ledge with a second layer of horizontal bars does as well as one with diagonal bars.
  standing: not testable from our copy
  because: Only one full-size ledge failed, so the comparison rests on bar strains and drawings that our copy lacks.
- key: closed_hangers
  where: Chapter VI, full-scale conclusion 2
  name: closed hangers
  says: Stirrups that act as hangers should be closed across the bottom of the cap.
  standing: not testable from our copy
  because: The text describes open stirrups that lost their anchorage in two tests, but prints none of their strains.
- key: welded_anchor
  where: Chapter VI, full-scale conclusion 3
  name: a welded anchor bar
  says: Welding the ledge's top bars to a bar along its edge lets them reach yield.
  standing: not testable from our copy
  because: The text reports that such bars yielded, but their measured forces are in figures that our copy lacks.
- key: flexure_width
  where: Chapter VI, conclusion 1 on the ledge
  name: the width for flexure
  says: The top steel for a bearing should lie within 5a + w, or twice the end distance, and the concrete in compression needs no check.
  standing: not testable from our copy
  because: >-
    The measured bar forces are in Figs. 25 to 28, which our copy lacks. An elastic plate does not spread the moment so
    evenly. The end distance is also defined in two ways.
  rows: {"furlong/text:active_reach": unavailable, "furlong/text:bars_inside": unavailable}
- key: lever_arm
  where: Chapter VI, conclusion 2 on the ledge
  name: a lever arm of 0.8d
  says: The ledge's lever arm should be taken as 0.8d.
  standing: supported in part
  because: >-
    Our own elastic analysis, of a section whose sizes we assume, gives the same arm. Neither analysis is of a cracked
    ledge, and the measurements are missing.
  rows: {"furlong/stress_text:jd": inferred}
- key: shear_friction
  where: Chapter VI, conclusion 3 on the ledge
  name: the ledge's depth and steel for shear friction
  says: Shear friction on a width of 4a + w sets the ledge's least depth (Eq. 4) and the steel across the web's face (Eq. 3).
  standing: supported in part
  because: >-
    The one ledge that slid carried more than the stress limit on chapter V's width near an end. Chapter VI's form of Eq. 4
    ignores ends, and no test checks Eq. 3. Punching, which took part in 8 of the 15 failures, has no rule.
  rows:
    "furlong/text:sheared_stress": inferred
    "furlong/text:friction_failures": reproduced
    "furlong/text:punching_failures": reproduced
- key: governing_action
  where: Chapter VI, conclusion 4 on the ledge
  name: which action sets the top steel
  says: Shear friction sets the top steel below an a/d of 0.5, and flexure above it.
  standing: supported
  because: It is a consequence of the design rules, and follows from them to the nearest tenth. It says nothing of how a ledge fails.
  rows: {"furlong/text:eq5": reproduced, "furlong/text:eq5_rounded": inferred}
  tests: [tests/test_furlong.py::test_top_steel_balances_at_eq_5]
- key: longitudinal_force
  where: Chapter V, Summary of Flexural Behavior of Brackets
  name: a horizontal force of 10 %
  says: The top steel should allow for a pull of 10 % of the live load, added to flexure only where bearings are close.
  standing: not testable from our copy
  because: The models had no such force, and the authors judged the frame that applied it to the full-size caps too short.
- key: whole_area
  where: Chapter VI, conclusion 1 on the web
  name: shear on all the concrete above the steel
  says: The concrete's share of the shear may be taken on the ledges as well as the web.
  standing: supported
  because: >-
    All eight webs that failed carried more than this gives, even with the two unstated stirrup spacings at their closest.
    They were models of one shape, whose web size we worked back.
  rows: {"furlong/text:below_recommended": inferred}
- key: stirrups
  where: Chapter VI, conclusion 2 on the web
  name: stirrups for the remaining shear
  says: Stirrups should carry all the shear that the concrete does not.
  standing: supported
  because: Every web that failed was stronger than both of the code's formulas, on the web size that we worked back.
  rows: {"furlong/text:below_eq6": inferred, "furlong/text:below_eq7": inferred}
- key: hangers
  where: Chapter VI, conclusion 3 on the web
  name: hangers within the web's depth
  says: The stirrups within a length d, centred on a load, must be able to hang all of it.
  standing: supported in part
  because: >-
    In all four hanger tests the printed force is at least the printed capacity. They are tests of one model, and we cannot
    match one of those capacities or two of the forces.
  rows:
    "furlong/text:hangers_above": inferred
    "furlong/text:hangers_close": inferred
    "furlong/hangers:BM3-T2:capacity": differs
    "furlong/hangers:BM3-T1:force": differs
    "furlong/hangers:BM3-T4:force": differs
- key: no_superposition
  where: Chapter VI, conclusions 2 and 4 on the web
  name: hangers need not be added to stirrups
  says: The web needs the larger of the steel for hanging and that for shear, and not their sum.
  standing: supported in part
  because: >-
    In BM3 the same stirrups served both purposes, and the web still passed both strengths. That is one model, and the
    measured stirrup forces are missing. AASHTO now adds the two.
  rows: {"furlong/text:below_eq6": inferred, "furlong/text:hangers_unyielded": unavailable}
- key: torsion
  where: Chapter VI, last paragraph
  name: torsion needs study
  says: Traffic on one side will twist a real cap, which calls for further study.
  standing: not testable from our copy
  because: Every test loaded both ledges equally.
