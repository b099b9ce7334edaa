# Wood's twelve numbered conclusions (section 10.2), and then what his summaries recommend or find besides.
# A conclusion that makes two separate claims has two entries. The wording and the standings are ours, and model-labelled.
- key: integrated_strength
  where: Conclusion 1
  name: the strength of the integrated designs
  says: The three bents designed as one structure carried their factored loads, and the two that copied real bents failed at 76 % and 58 % of theirs.
  standing: supported
  because: His measured loads give those shares, and our rebuilt joints fall on the same sides of the factored load. There was one model of each integrated design.
  rows:
    wood/capacities_text:conclusion_rc100: reproduced
    wood/capacities_text:conclusion_ps100: reproduced
    wood/capacities_text:summary_short: reproduced
- key: prestress_in_service
  where: Conclusion 2
  name: better service with more prestress
  says: More prestress gave better control of cracks and deflection. Only the most prestressed model met both limits.
  standing: supported
  because: His counts of cracks fall with each step in prestress, and his deflections put the other two headed models over the limit.
  rows:
    wood/sections_text:more_cracks: reproduced
    wood/sections_text:too_flexible_headed: reproduced
- key: equal_cost
  where: Conclusion 3
  name: the equal cost of the integrated designs
  says: The integrated designs cost the same as the deficient reinforced bent, and the one with a prestressed overhang costs 2.1 times as much.
  standing: supported in part
  because: His totals for the two reinforced bents are within about 1 %. Section 5.4.2 finds the two partly prestressed designs dearer, though easier concreting might offset that. The tables that would show by how much, and test the 2.1, are missing.
  rows:
    wood/choice_text:headed_ratio: reproduced
    wood/choice_text:integrated_ratio: unavailable
    wood/choice_text:prestressed_premium: unavailable
- key: prestress_worth_its_cost
  where: Conclusion 4
  name: the worth of more prestress
  says: Post-tensioning adds a little to the cost, and the most prestressed design repays it.
  standing: not testable from our copy
  because: The estimates for the prestressed bents are missing, and their worth is a judgement.
  rows:
    wood/choice_text:integrated_ratio: unavailable
- key: headed_bars
  where: Conclusion 5
  name: headed bars
  says: Heads anchor the bars in the joint and relieve its crowding, so codes should provide for them.
  standing: supported in part
  because: All three headed models passed their factored load, in the tests and in our joint model. The relief of crowding rests on his own ratings, and on quantities of steel that our copy lacks.
  rows:
    wood/capacities_text:summary_short: reproduced
    wood/sections_text:steel_saved: unavailable
- key: strut_and_tie
  where: Conclusion 6
  name: strut-and-tie models for the joint
  says: A strut-and-tie model shows that the bars must be anchored in the joint's corner, and would have warned the bents' designers.
  standing: supported
  because: In a model of our own, both main ties carry far more into the corner than straight bars could hold there. His own models are in missing figures.
  tests:
    - tests/wood/test_advice.py::test_straight_bars_cannot_hold_the_ties_at_the_corner
- key: crack_width
  where: Conclusion 7
  name: the equation for crack width
  says: His equation estimates crack widths on the safe side, within the customary scatter of 50 %.
  standing: supported in part
  because: Two overhangs cracked wider than it predicts, though within that scatter. The widths for most other sections are in missing figures.
  rows:
    wood/table5_2:RC-100-TH:w: reproduced
    wood/table5_2:PU-54-TH:w: reproduced
    wood/sections_text:excess_th: differs
    wood/sections_text:excess_54: reproduced
    wood/sections_text:crack_error_again: unavailable
- key: joint_model
  where: Conclusion 8
  name: the bond model of the joint
  says: The joints failed for want of anchorage, and a model with uniform bond gives their strength within 10 %.
  standing: supported in part
  because: Our rebuilt joints also fail by anchorage, well below the factored load. His computed and measured strengths are about 10 % apart at most, but the bar forces behind them need missing drawings, and we come near them only with one fitted dimension.
  rows:
    wood/joint_text:accuracy: reproduced
    wood/free_bodies:PS-100:Th: differs
    wood/table5_1:PS-100:joint: differs
- key: development_lengths
  where: Conclusion 8
  name: development lengths from Orangun or ACI 408
  says: In practice, the joint model should take its development lengths from Orangun or from ACI Committee 408.
  standing: supported in part
  because: With the covers that we assume, Orangun's lengths lower both joints' strengths, so the advice errs on the safe side of his tests. The accuracy of 10 % does not carry over to it. We have not seen the committee's report.
  tests:
    - tests/wood/test_advice.py::test_oranguns_lengths_leave_both_joints_well_below_their_tests
- key: elastic_analysis
  where: Conclusion 9
  name: elastic analysis to find the first cracks
  says: Elastic finite elements show where the tension peaks and when the concrete first cracks, and design offices should use them.
  standing: supported in part
  because: Our own analysis also cracks the reinforced joint between dead and service load. Where a tendon, an anchor or a block-out has to be assumed, many of our stresses differ from his.
  rows:
    wood/stress_text:rc_dead: inferred
    wood/stress_text:rc_service: inferred
    wood/stress_text:ps_dead: differs
    wood/stress_text:rc1_service: differs
- key: repairs_work
  where: Conclusion 10
  name: the strength of the repairs
  says: All three kinds of repair brought the models up to the factored load over φ.
  standing: supported
  because: He reports that each of four proof tests reached that load, and none was taken to failure. His free bodies put two of the repairs above it, and two just below.
  rows:
    wood/capacities_text:rc1_of_required: reproduced
    wood/capacities_text:rc2_of_required: reproduced
    wood/capacities_text:ps1_of_required: reproduced
    wood/capacities_text:ps2_of_required: reproduced
- key: best_repairs
  where: Conclusions 10 and 11
  name: the choice of repair
  says: The diagonal and the internal repair are the best, and the external vertical one is too dear, ugly and exposed to use.
  standing: supported
  because: The external vertical repair is the dearest in his estimates and in ours, and last in his matrix. Its scores for appearance and durability are his judgement.
  rows:
    wood/choice_text:dearer: reproduced
    wood/choice_text:behind: reproduced
- key: repair_costs
  where: Conclusion 11
  name: the cost of the internal repair
  says: The internal repair costs nearly twice as much as the diagonal one.
  standing: supported in part
  because: It is the dearer. His tables give 1.6 times, and 1.7 times with the plates of Table 9.3 at their stated price, which is less than we take "nearly twice" to mean.
  rows:
    wood/choice_text:cheaper: reproduced
    wood/choice_text:cost_ratio: differs
- key: grouted_bars
  where: Conclusion 11
  name: grouted bars under overload
  says: Grouted bars would control the joint's cracks under an overload better than external ones.
  standing: not testable from our copy
  because: The repairs were made on models that were already cracked, and their crack widths are reported in another work.
- key: tell_designers
  where: Conclusion 12
  name: telling designers
  says: The study did not price a collapse or a new bent, and its findings should be made known to designers.
  standing: not testable from our copy
  because: This is a statement of scope and a plea, with nothing to compute.
- key: real_bents
  where: Section 10.1
  name: the weakness of the two real bents
  says: The two San Antonio bents that he analysed could carry only 69 % and 50 % of their factored loads.
  standing: supported in part
  because: His free bodies leave both well short, but neither quite balances, and their bars are in missing drawings. The 69 % is a share of the factored load over φ.
  rows:
    wood/capacities_text:bents_adequate: reproduced
    wood/capacities_text:summary_i4c: differs
- key: code_changes
  where: Section 10.1 and conclusion 7
  name: the proposed articles
  says: The AASHTO LRFD rules should take in his articles on ties and crack control, and strut-and-tie models should in time replace the rules for corbels, deep beams and shear friction.
  standing: supported in part
  because: The models that he designed in this way were strong enough, but they are three bents of one shape. In our copy, his table of crack factors is a thousandth of what its equation needs.
  rows:
    wood/capacities_text:summary_short: reproduced
    wood/design_text:proposed_factor: differs
- key: resistance_factors
  where: Section 10.1
  name: the resistance factors
  says: One resistance factor of 0.9 should serve for flexure at any level of prestress, with 0.85 for shear.
  standing: not testable from our copy
  because: The models designed with them were strong enough, but three tests cannot calibrate a factor, and he says that the study did not set out to.
- key: compression_steel
  where: Sections 5.5 and 10.1
  name: compression steel in the overhang
  says: More steel in the overhang's compression zone would have added strength and ductility.
  standing: not testable from our copy
  because: No model was built with it, and he gives no amount. It adds a little to the flexural strength of our section, which does not model the spalling that he saw.
  tests:
    - tests/wood/test_advice.py::test_compression_steel_adds_a_little_to_the_overhang
- key: least_column_steel
  where: Section 10.1
  name: least column steel for the compressed zone alone
  says: A column's least steel should apply only to the part that is always in compression, which would save much steel in these piers.
  standing: not testable from our copy
  because: The rule would about halve the least steel of his model's pier. Whether that is enough against creep was not tested.
  tests:
    - tests/wood/test_advice.py::test_the_compressed_zone_is_about_half_of_the_pier
- key: joint_steel
  where: Sections 5.5 and 10.2
  name: more steel across the joint's strut
  says: The reinforced joint with headed bars needs more steel across its strut, to keep its cracks narrow.
  standing: not testable from our copy
  because: He reports cracks over the limit in that joint. But whether it lacks steel depends on how far the strut is taken to spread, which our copy does not show, and no model was built with the remedy.
  rows:
    wood/strut_text:shortfall: inferred
