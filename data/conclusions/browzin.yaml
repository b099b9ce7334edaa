# Browzin's "Conclusion", and the advice on design that leads up to it, in our own words.
- key: stronger
  where: Conclusion
  name: deep cantilevers are stronger than beam theory says
  says: The cantilevers carried much more than ordinary beam analysis predicts.
  standing: supported in part
  because: >-
    It holds at midspan with the steel stress of his design example, which is the kindest reading. At the column face,
    with the steel at yield, N1 carried clearly less than the beam load and C2 about the same.
  rows: {"browzin/text:not_stronger": inferred}
  tests: [tests/test_overhang_conclusions.py::test_browzins_heaviest_specimen_was_weaker_than_a_beam_at_the_column_face]
- key: lever_arm
  where: Conclusion, and Eq. 3
  name: the equation for the lever arm
  says: One general equation gives the lever arm at failure from the steel ratio and a/d.
  standing: supported in part
  because: >-
    A fit to Table 4, without one doubtful entry, gives back his coefficients. That shows that it describes the three
    specimens to which it was fitted, which had one shape and one load position. It does not show that it is general.
  rows: {"browzin/text:intercept": inferred, "browzin/text:slope": inferred, "browzin/text:offset": inferred}
- key: steel_stress
  where: Equations of equilibrium
  name: a steel stress of 0.85 of yield
  says: The bars are near yield at failure, so design may take 0.85 of the yield stress.
  standing: supported in part
  because: >-
    The four specimens that failed in diagonal tension reached at least that stress. The lightly reinforced C4 shows
    far less in Table 2, although he reports that its bars yielded as it cracked.
  rows: {"browzin/text:not_at_yield": differs}
  tests: [tests/test_overhang_conclusions.py::test_browzins_diagonal_failures_reached_his_design_stress]
- key: design
  where: Conclusion, and Eq. 4
  name: designing the main steel by Eq. 4
  says: The equation for the lever arm gives a way to design the main steel.
  standing: supported in part
  because: >-
    Eq. 4 follows exactly from Eqs. 1 and 3, and his four specimens that failed in diagonal tension carried at least
    nine tenths of what it allows at the column face. Ferguson's eight failures at the same spans all carried more.
    But he sets no limit on the span, and it is unsafe at longer ones.
  rows: {"browzin/text:concrete_term": reproduced}
  tests:
    - tests/test_overhang_conclusions.py::test_browzins_diagonal_failures_carried_about_what_he_allows
    - tests/test_overhang_conclusions.py::test_fergusons_short_overhangs_carried_browzins_load
    - tests/test_overhang_conclusions.py::test_fergusons_long_overhangs_failed_below_browzins_load
- key: saving
  where: Abstract, and the design example
  name: that the design example can safely save so much steel
  says: Much less main steel than an ordinary design asks for is enough, as the example shows.
  standing: contradicted
  because: >-
    The example has nearly twice the longest a/d that he tested. Every one of Ferguson's overhangs that failed at an a/d above 1
    carried less than the method allows. At Browzin's own spans the method saves little steel, or asks for more.
  tests:
    - tests/test_overhang_conclusions.py::test_fergusons_long_overhangs_failed_below_browzins_load
    - tests/test_overhang_conclusions.py::test_eq_4_saves_little_steel_at_the_tested_spans
- key: compression
  where: Conclusion
  name: no check of the concrete in compression
  says: A section that meets Eq. 4 is also strong enough in compression.
  standing: not testable from our copy
  because: The paper leaves out the strains that he measured on the concrete, and Eq. 4 has no term for its strength.
- key: high_shear
  where: Conclusion, and Table 3
  name: very high shear stresses
  says: The main bars let the nominal shear stress rise far above the strength of the concrete.
  standing: supported in part
  because: >-
    Every stress in Table 3 is twice V/bd. Once halved, the stresses still rise steeply with the amount of steel, but
    only those of the well-reinforced specimens are very high.
  rows: {"browzin/table3:N1:failure5": differs}
  tests: [tests/test_overhang_conclusions.py::test_browzins_failure_loads_rise_with_the_main_steel]
- key: no_shear_check
  where: Conclusion, and the text after Eq. 4
  name: no shear check and no stirrups
  says: Nominal shear stress should not govern the design, and a cantilever designed by Eq. 4 needs no stirrups.
  standing: supported in part
  because: >-
    No single shear stress describes his failures. But four specimens failed in diagonal tension, N1 suddenly and before
    its bars yielded, and he reports no comparison with stirrups. That is too little to justify leaving them out.
  rows: {"browzin/text:N1_below_yield": reproduced}
  tests: [tests/test_overhang_conclusions.py::test_browzins_failure_loads_rise_with_the_main_steel]
- key: superposition
  where: The text after Eq. 4
  name: superposing several loads
  says: Superposition applies to Eqs. 1 to 4, so they serve for any number of girders.
  standing: not testable from our copy
  because: >-
    No specimen had two loads on one cantilever. He may mean that Eq. 4 is used once, on their resultant. Areas found for
    separate loads must not be added: Eq. 4 is not proportional to the load, so their sum is too little.
  tests: [tests/test_overhang_conclusions.py::test_areas_from_eq_4_do_not_add]
- key: other_shapes
  where: Geometry
  name: other shapes of cantilever
  says: The method should hold for other shapes with the same a/d, though tests should confirm it, and may not hold for corbels.
  standing: supported in part
  because: >-
    It is safe for Ferguson's eight failures at the same a/d, which had another shape, though most failed in bond. Browzin
    does not print his trial calculations for corbels.
  tests: [tests/test_overhang_conclusions.py::test_fergusons_short_overhangs_carried_browzins_load]
- key: concrete_tension
  where: Conclusion, and Figure 11
  name: tension in the cracked concrete
  says: The concrete still carries tension just before failure, which partly explains the strength.
  standing: not testable from our copy
  because: >-
    Lever arms longer than the depth do follow from his gauges. Friction at the supports, the column stub or the gauges'
    distance from a crack could also cause them, and our copy lacks Figure 11.
  rows: {"browzin/text:N2_jF8": inferred}
