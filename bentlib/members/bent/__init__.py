"""A whole bent: from its girders' reactions to a check of each place along its cap.

Start at `whole.work`, which calls everything else. Then read the modules in this order.

1. The case.
   `fields`        what each input means
   `_reading`      turns a case into a `BentCase`
   `case`          the `BentCase`: its dimensions, steel and loads
   `_faults`       refuses a bent that cannot exist
2. The forces.
   `loaded`        analyses the cap as a beam, and says what an *effect* is
   `_demands`      the greatest factored value of an effect
   `_torques`      the torque from two rows of bearings
3. The steel. Torsion takes its share first, and every other check has what is left.
   `_torsion`        designs for the torque
   `_torsion_needs`  what it takes, and the main bars that are left
   `_stirrups`       the stirrups that are left
4. The deep regions, each by a truss. The strength of every tie and face is in `members.nodes`.
   `_sides`        the cap on one side of a column, and how far it is deep
   `_forces`       that side's forces under each loading that could govern
   `_confinement`  what a node gains from the concrete round it
   `chords`        the top and bottom chords
   `panels`        the struts and vertical ties between them
   `truss`         the chords and panels together
   `_choice`       finds the best truss
   `deep`          checks it
5. The rest of the cap.
   `_section`      the cross-section at one x
   `_beam`         the slender regions, by the rules for beams
   `_anchorage`    the bars' ends, beyond a node
   `_development`  the bars' ends, beyond a section
   `_frames`       the top bars at an outer column that is cast with the cap
   `_bearings`     the concrete under each girder and over each column
   `_steel`        the steel that every cap needs
   `cracking`      advice on cracks
6. The verdict.
   `places`        keeps the worst check of each kind at each place
   `_scope`        finds what lies outside our model, and so withholds an OK
   `_remarks`      the doubts, warnings and assumptions
   `whole`         gathers the checks that govern

A *ratio* is a demand over its factored capacity. The verdict is "NOT OK" if a check fails. Otherwise it is
"incomplete" if a check could not be made or decided, or if there is a *doubt*: a sign that an input is mistaken, or
that the bent is outside our model. Else it is "OK". A warning does not change it.
`today` holds the checks by AASHTO's rules, and `study` those by the method of one of the four studies.

Units are kip, inch and ksi, and sagging is positive. These words keep one meaning throughout:

    place       a named part of the bent under which checks are reported: an overhang, span, girder, column or the cap
    x           a position along the cap, measured from its left end
    side        the length of cap from one face of a column to the next column, or to the cap's end
    distance    a position on a side, measured outward from the column's face
    station     a point at which a side is loaded
    effect      a moment, shear, load, reaction or torque, as a row of influence coefficients: see `loaded`
    loading     one combination of factored DC, DW and live load
    placement   where the live load stands in a loading
    working     the steps that a sheet shows for a check

`derive(title, equation, symbols, **inputs)` is just `equation(**inputs)`, with its working kept for the sheet, so pass
over its title and symbols when you follow the arithmetic. A function that takes `apply` is given either `derive`, or
`quietly`, which keeps no working and serves while many trusses or sections are tried.

An overhang that is checked alone, as a member, has a simpler truss of its own in `members._overhang_truss`.
"""
