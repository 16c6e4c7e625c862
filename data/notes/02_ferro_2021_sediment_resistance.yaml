paper: ferro2021
text_only: yes
references: [durand1953]

summary: >-
  The algebra of the friction law holds, and the exponents that it computes from Eq 2 and the coefficients of Eq 5
  are recovered.
  The paper prints no runs, so its text is not enough to check the reported accuracy.
  We find that the test behind it takes the measured head loss as an input, so it does not show that the law predicts friction.

limits:
  - The paper prints no runs, and we have not obtained them. Nothing here tests a prediction of friction with sand against an experiment.
  - &no_images We worked from a text without images, so an apparent misprint may come from its conversion.
  - &no_temperature The paper gives no water temperature. Our curves assume a kinematic viscosity of $10^{-6}$ m²/s in its pipes.

with:
  runs:
    summary: >-
      The algebra of the friction law holds, and the exponents that it computes from Eq 2 and the coefficients of Eq 5
      are recovered.
      Table 1 and the reported accuracy are checked against a reader's copy of the runs, as far as it is complete.
      We find that the test behind that accuracy takes the measured head loss as an input, so it does not show that the law predicts friction.
    limits:
      - The runs come from a reader's file, and we have not checked it against the authors' own.
      - *no_images
      - *no_temperature

wanted:
  runs:
    from: The corresponding author, who offers the runs of @melisenda1963 and @butera1993 on request.
    holds: >-
      One table with a row for each run in either pipe, and the columns "diameter [m]", "velocity [m/s]" or "discharge [L/s]",
      "head gradient" or "f", "temperature [C]" or "Re", and "grain size [mm]", which is 0 for clear water.
      A whole set has at least 35 runs in clear water, 20 of them Butera's, and at least 26 with the three sands.
  fig02a:
    from: Fig 2a of the paper, for the 0.88 mm sand.
    holds: &beside_clear_water >-
      $y/D$ across and $v/v_{max}$ up, from the wall to the axis, for the points with sand.
      Any points without sand go in a series called "clear".
  fig02b:
    from: Fig 2b of the paper, for the 0.41 mm sand.
    holds: *beside_clear_water
  fig02c:
    from: Fig 2c of the paper, for the 0.30 mm sand.
    holds: *beside_clear_water
  fig03:
    from: Fig 3 of the paper.
    holds: &one_profile $y/D$ across and $v/v_{max}$ up, from the wall to the axis, for the measured points in one series.
  fig04:
    from: Fig 4 of the paper.
    holds: *one_profile
  fig06:
    from: Fig 6 of the paper.
    holds: Measured $f_m$ across and calculated $f_c$ up, for every point; at least 18, and 35 for the share within 5 %.
  fig07:
    from: Fig 7 of the paper.
    holds: Measured $f_m$ across and calculated $f_c$ up, for at least 13 points, in series called "0.88 mm", "0.41 mm" and "0.30 mm".
  fig08:
    from: Fig 8 of the paper, if it is drawn against $Re$.
    holds: $Re$ across and $f$ up, in series called "clear" (at least 18 points), "0.88 mm", "0.41 mm" and "0.30 mm" (at least 13 in all).
    log: [x]

article:
  result: >-
    The resistance law of @ferro2021 is derived correctly, but its test takes the measured head loss as an input:
    in a simulation, random friction factors pass it with errors of at most {wandering_error:.1f} %, beside the reported 1.5 %.
  question: >-
    @ferro2021 ask how suspended sand changes the friction of water in a pipe.
    They describe the velocity across the pipe by a power law, and average it to get a law for the Darcy friction factor $f$.
    They calibrate that law on the runs of @melisenda1963, in clear water and with three sands of 0.30 to 0.88 mm, and on the clear-water runs of @butera1993.
    They report that it gives the measured $f$ within 10 % in clear water, and within 1.5 % with sand.
  equations:
    1: >-
      In a pipe of diameter $D$ that loses a head $J$ in each unit of length, the shear velocity is $u_* = \sqrt{gDJ/4}$, where $g$ is gravity.
      With $\nu$ the kinematic viscosity, the velocity $v$ at a distance $y$ from the wall has a scale $\Gamma$ and an exponent $\delta$:
    3: >-
      Its mean $V$ over the section gives the friction factor at the Reynolds number $Re = VD/\nu$:
    13: >-
      The exponent is measured for each sand. The scale is $(1 + \delta/2) \Gamma_v$, where $\Gamma_v$ is fitted to the
      Froude number $F = V/\sqrt{gD}$ and to $J$, with coefficients $a$, $b$ and $c$ for each sand:
  extent: >-
    The replication is partial. We checked the derivation with computer algebra, and recomputed the clear-water exponents and the
    parabola that relates $\delta$ to the grain size. The measured exponents, the fitted coefficients and the reported errors need the runs
    or points from the figures, and we have obtained neither. The evidence below rests on the printed equations and coefficients alone.
  with:
    runs: &from_a_file
      extent: >-
        We checked the derivation with computer algebra, and recomputed the clear-water exponents and the parabola that relates $\delta$ to the grain size.
        The measured exponents, the fitted coefficients and the reported errors need the runs or points from the figures.
        A reader has added such data, and the appendix says which verdicts rest on them and which still wait.
        The evidence below rests on the printed equations and coefficients alone.
    fig02a: *from_a_file
    fig02b: *from_a_file
    fig02c: *from_a_file
    fig03: *from_a_file
    fig04: *from_a_file
    fig06: *from_a_file
    fig07: *from_a_file
    fig08: *from_a_file
  evidence:
    - says: >-
        The Darcy-Weisbach equation, $f = 2gDJ/V^2$, gives the measured $f$ from the same $V$ and $J$ that enter Eq 13.
        In one pipe and at one temperature, the definition of $\Gamma_v$ already has the form of Eq 13, with $b$ = 1 and $c = (1 + \delta)/2$.
        For the coarsest sand this identity has $a$ = {identity_a:.3f} and $c$ = {identity_c:.3f}, and the paper's fit has 0.032, 1.006 and 0.724 for $a$, $b$ and $c$.
        {figure} shows what follows: with the two coarser sands, the printed coefficients hand back nearly any $f$ that is fed in.
        There $D_m$ is the grain size, and $E$ is the error in $f$.
      figure: returned_error
    - says: >-
        To see whether the test could have failed, we simulated 40 runs with the coarsest sand, drew their $f$ at random between 0.01 and 0.06,
        and fitted and scored them as the paper does. At one water temperature the largest error is {steady_error:.2f} %.
        With the temperature drawn within 1 °C of 20 °C it is {wandering_error:.1f} %.
        Errors of the reported size can therefore arise from runs that follow no law of friction.
    - says: >-
        A designer does not know $J$, and must solve the equations together. {figure} shows the result, and how far 1 % in $a$ moves it.
        For the coarsest sand the printed coefficients give $f$ = {as_printed:.1g}, far below a smooth pipe's.
        That value should not be held against the authors' fit: $a$ is printed to two digits, and its rounding alone moves $f$ about {rounding_shift:.0f}-fold either way.
      figure: predicted_friction
  conclusion: >-
    The derivation of @ferro2021 stands, and nothing here casts doubt on the measured profiles.
    A relation for the scale that leaves out $J$, tested on runs to which it was not fitted, would show whether the law predicts friction.

findings:
  circular:
    ours: yes
    kind: method
    plainly: >-
      The paper's test feeds in the measured head loss, which already fixes $f$, so even random numbers pass it.
      The law is reported to fit the runs, but has not yet been shown to predict the friction of a new pipe.
    says: >-
      Eq 13 takes the measured head gradient $J$, which already fixes $f$, so the agreement in Figs 6 and 7 follows largely by construction.
      In a simulation, random friction factors pass the same test within {wandering_error:.1f} %.
      When $J$ is not known, a rise of 1 % in the coefficient $a$ moves the predicted $f$ by {least_shift:.0f} % or more.
    touches_conclusion: yes
    weight: The derivation and the measured exponents are not affected, but this test does not show that the law predicts friction, or that concentration can be neglected.
  parabola_at_zero:
    kind: misprint
    plainly: For clear water, Eq 5 gives an exponent just below the one that the text quotes. No result depends on it.
    says: Eq 5 gives $\delta$ = 0.1265 in clear water, where the text quotes the measured 0.1275.
    touches_conclusion: no
    weight: The gap is under 1 %, and the paper's clear-water calculations do not use Eq 5.
  grain_size:
    kind: misprint
    plainly: The coarsest sand is once given as 0.81 mm, and not 0.88 mm. That seems a harmless slip.
    says: Section 4.2 gives the coarsest sand as 0.81 mm, and the rest of the paper as 0.88 mm.
    touches_conclusion: no
    weight: The value is not used in any calculation.

figures:
  situation:
    basis: schematic
    caption: Water carries sand through a pipe of diameter $D$ at a mean velocity $V$. The local velocity $v$ grows with the distance $y$ from the wall, and friction lowers the head by $J$ metres in each metre of pipe.
    detail: Our sketch; not to scale.
  1:
    basis: schematic
    caption: The experimental layout of @melisenda1963. The pipe's diameter is 0.104 m, and the Pitot tube moves along a diameter 5 cm from its end.
    plainly: Find the three instruments.
    detail: Our sketch from the description; not to scale.
  2:
    basis: equations
    caption: Velocity profiles in clear water and with each of the three sands, at a concentration of 0.054 by volume.
    plainly: Eq 4 with the paper's exponents.
    detail: The curves are Eq 4 with the printed exponents.
  3:
    basis: substitute
    caption: A velocity profile in clear flow, and the power profile with the paper's exponent.
    detail: Air at $Re$ = 233,970 (@mckeon2004profiles; CC BY-SA 3.0), in place of Melisenda's water.
  4:
    basis: equations
    caption: The power velocity profile for sand with $D_m$ = 0.30 mm, at a concentration of 0.054 by volume.
    detail: The curve is Eq 4 with the printed exponent.
  5:
    basis: equations
    caption: The exponent $\delta$ against the grain size $D_m$, at a concentration of 0.054 by volume. Clear water has $D_m$ = 0.
    plainly: The paper's sands, at a concentration of 5.4 %. Clear water has $D_m$ = 0.
    detail: Eq 5 and the four printed values.
  6:
    basis: substitute
    caption: Calculated against measured $f$ in clear water, by Eqs 3, 12 and 13 with $a$ = 0.402, $b$ = 1.201 and $c$ = 0.637. With $\delta_0$ = {exponent_constant:g}, the errors run from {lowest:.1f} to {highest:.1f} %. Any agreement is circular.
    plainly: Older runs, scaled to a 150 mm pipe, stand in for the paper's. Their errors are {lowest:.1f} to {highest:.1f} %.
    detail: >-
      Circular: Eq 13 takes the $J$ that fixes $f_m$, so $f_c$ follows it by construction.
      The $Re$ and $f$ of @stanton1914, $Re$ ≥ 14,161, carried over to the 0.15 m pipe of @butera1993; $\delta_0$ = {exponent_constant:g}.
    with:
      runs:
        caption: Calculated against measured $f$ in clear water, by Eqs 3, 12 and 13 with $a$ = 0.402, $b$ = 1.201 and $c$ = 0.637. The errors run from {lowest:.1f} to {highest:.1f} %. Any agreement is circular.
        plainly: Runs with clear water, at the paper's size of pipe. Their errors are {lowest:.1f} to {highest:.1f} %.
        detail: >-
          Circular: Eq 13 takes the $J$ that fixes $f_m$, so $f_c$ follows it by construction.
          From {runs_file}; if that has no clear water, the runs of @stanton1914 stand in.
  7:
    basis: equations
    caption: Calculated against measured $f$ with sand, by Eqs 3, 12 and 13 with the coefficients of Table 1. Each curve gives $f_c$ for any $f_m$; none is a measurement. The agreement is circular.
    detail: >-
      Circular: Eq 13 takes the $J$ that fixes $f_m$, so $f_c$ follows it by construction.
      $D$ = 0.104 m, $\nu$ = $10^{-6}$ m²/s and $Re$ = 380,000.
    with:
      runs:
        caption: Calculated against measured $f$ with sand, by Eqs 3, 12 and 13 with the coefficients of Table 1. Points are runs; a sand without runs has a curve, which is no measurement. Any agreement is circular.
        detail: >-
          Circular: Eq 13 takes the $J$ that fixes $f_m$, so $f_c$ follows it by construction.
          Points from {runs_file}.
  8:
    basis: equations
    caption: Friction factors in clear water and with sand, as the paper's text describes them. Only the coarsest sand reaches the shaded region, for which no upper limit is printed.
    plainly: Drawn from the paper's words, not its runs. It gives the shaded region no upper limit.
    detail: The smooth-pipe law and the printed bound, over the printed ranges of $Re$, in place of the runs. Plotting against $Re$ is our choice.
    with:
      runs:
        caption: Friction factors in clear water and with sand. Points are runs, and the black line is the law of a smooth pipe.
        plainly: The points are the paper's runs.
        detail: Points from {runs_file}. Plotting against $Re$ is our choice.
  returned_error:
    basis: equations
    caption: With the two coarser sands, the procedure hands back whatever $f$ it is given, within a few percent; with the finest it drifts further. The curves are for $Re$ = 380,000, and the band round each spans 228,600 to 540,000.
    detail: >-
      Circular: Eq 13 takes the $J$ that fixes $f$, so this is no prediction.
      Eqs 3, 12 and 13 with Table 1; $D$ = 0.104 m and $\nu$ = $10^{-6}$ m²/s.
  predicted_friction:
    basis: equations
    caption: The friction factor when $J$ is not known, in clear water and for each grain size. These are not usable predictions. For the coarsest sand, with which the paper reports $f$ above 0.03, the rounding of $a$ = 0.032 alone moves the line about {rounding_shift:.0f}-fold either way.
    detail: Eqs 3, 12 and 13 solved together; $D$ = 0.104 m and $\nu$ = $10^{-6}$ m²/s.
  small_pipes:
    basis: substitute
    caption: The clear-water coefficients in pipes far smaller than those they were fitted in, for which the paper claims nothing.
    detail: "Circular: Eq 13 takes the $J$ that fixes $f_m$. @stanton1914; $\\delta_0$ = 1.55. The calibration used $D$ = 10 to 15 cm, so this is an extrapolation."
  fitted_exponent:
    basis: substitute
    caption: The profile of Fig 3 on logarithmic axes, with a power law fitted where $u_* y/\nu$ > {window_start:g}.
    detail: Air at $Re$ = 233,970 (@mckeon2004profiles; CC BY-SA 3.0).
  own_data:
    basis: user
    caption: The model refitted to your file.
    detail: Any fit of Eq 13 is circular, as it takes the $J$ that fixes $f$.

tables:
  1:
    basis: equations
    caption: The coefficients of Eq 13, as printed in @ferro2021.
    columns:
      flow: Flow condition
      a: $a$
      b: $b$
      c: $c$
    labels:
      clear: Clear flow
      0.88 mm: Sediment-laden flow, $D_m$ = 0.88 mm
      0.41 mm: Sediment-laden flow, $D_m$ = 0.41 mm
      0.30 mm: Sediment-laden flow, $D_m$ = 0.30 mm
    with:
      runs:
        caption: The coefficients of Eq 13 as printed in @ferro2021, and as refitted in logarithms to {runs_file}.
        columns:
          flow: Flow condition
          a: $a$
          b: $b$
          c: $c$
          runs: Runs
          a_fitted: $a$, refitted
          b_fitted: $b$, refitted
          c_fitted: $c$, refitted
  identity:
    basis: equations
    caption: The fitted coefficients of Table 1 beside those of the identity, which make Eq 13 the same as Eq 9, for the paper's pipe of 0.104 m and $\nu$ = $10^{-6}$ m²/s.
    plainly: For the paper's pipe of 104 mm, and $\nu$ = $10^{-6}$ m²/s.
    columns:
      flow: Flow
      delta: $\delta$
      a: $a$, fitted
      a_identity: $a$, identity
      b: $b$, fitted
      b_identity: $b$, identity
      c: $c$, fitted
      c_identity: $c$, identity
  loop_gain:
    basis: equations
    caption: The loop gain, and the $f$ predicted without $J$, at $Re$ = 380,000 in the paper's 0.104 m pipe. The coefficients are as printed, and their rounding alone may explain an $f$ that no pipe has.
    plainly: Solved by algebra, for the paper's pipe at $Re$ = 380,000. The rounding of the printed $a$ may explain the tiny $f$ of the coarsest sand.
    columns:
      flow: Flow
      gain: Loop gain
      predicted: Predicted $f$
      larger_a: With $a$ 1 % larger
      warmer: With water 2 °C warmer

claims:
  barenblatt_exponent:
    claim: $\delta$ at $Re$ = {case} with $\delta_0$ = 1.5
    where: Section 4.1
    cases: &clear_water_range ["228,602", "238,574"]
    printed: [0.122, 0.121]
  butera_exponent:
    claim: $\delta$ at $Re$ = {case} with $\delta_0$ = 1.55
    where: Section 4.1
    cases: *clear_water_range
    printed: [0.126, 0.125]
  exponents:
    claim: Measured $\delta$, {case}
    where: Section 3.1
    cases:
      - {case: clear, needs: fig03}
      - {case: 0.30 mm, needs: [fig04, fig02c]}
      - {case: 0.41 mm, needs: fig02b}
      - {case: 0.88 mm, needs: fig02a}
    printed: {table: ferro_exponents, column: exponent}
    tolerance: 0.01
    reason: 0.01, as the paper does not say which points it fitted, and that choice moves the exponent of a measured profile by about as much
    coarsest: 0.02
  parabola:
    claim: "{case} term of Eq 5"
    where: Eq 5
    cases: [Constant, Linear, Square]
    printed: [0.496, -0.4909, 0.1214]
    note: This is least squares through all four printed exponents, that of clear water included. The paper does not name its method; the three sands alone give another parabola.
  parabola_in_clear_water:
    claim: Eq 5 in clear water
    where: Section 3.1
    printed: 0.1275
    tolerance: 0.00065
    reason: half a unit in the last digit of this number and of each coefficient of Eq 5
    note: The parabola passes near that point, not through it.
    finding: parabola_at_zero
  largest_grain:
    claim: Largest grain size [mm]
    where: Section 4.2
    printed: 0.81
    note: It is 0.88 mm everywhere else in the text that we worked from.
    finding: grain_size
  coefficient_a:
    claim: $a$ of Eq 13, {case}
    where: Table 1
    cases: &flows [clear, 0.88 mm, 0.41 mm, 0.30 mm]
    printed: {table: ferro_table1, column: a}
    needs: runs
    meanwhile: &identity Rewriting Eq 9 in the form of Eq 13, with no measured friction, gives {identity:.3f}.
  coefficient_b:
    claim: $b$ of Eq 13, {case}
    where: Table 1
    cases: *flows
    printed: {table: ferro_table1, column: b}
    needs: runs
    meanwhile: *identity
  coefficient_c:
    claim: $c$ of Eq 13, {case}
    where: Table 1
    cases: *flows
    printed: {table: ferro_table1, column: c}
    needs: runs
    meanwhile: *identity
  errors:
    claim: "{case} [%]"
    where: Section 3.2
    cases:
      - case: Largest error in clear water
        printed: "<= 10"
        needs: [runs, fig06]
      - case: Clear-water runs within 5 %
        printed: 91.4
        needs: [runs, fig06]
        tolerance: 2.9
        reason: one run in 35, which rounding may carry across the limit
      - case: Largest error with sand
        printed: "<= 1.5"
        needs: [runs, fig07]
      - case: Runs with sand within 0.5 %
        printed: 57.7
        needs: runs
        tolerance: 3.9
        reason: one run in 26, which rounding may carry across the limit
    meanwhile: &takes_j The procedure takes the measured $J$, which fixes $f$.
    note: *takes_j
  clear_water_factor:
    claim: Largest $f$ in clear water
    where: Section 4.2
    printed: < 0.03
    needs: [runs, fig06, fig08]
    meanwhile: A smooth pipe at the lowest Reynolds number of the runs has {smooth:.3f}.
  effect_of_sand:
    claim: "{case}"
    where: Section 4.2
    cases:
      - case: Largest $f$ with the coarsest sand
        printed: "> 0.03"
        needs: [runs, fig08, fig07]
      - case: Largest $f$ with the two finer sands
        expected: "<= 0.03"
        needs: [runs, fig08, fig07]
      - case: Sand does not reduce $f$, as a ratio to clear water
        expected: ">= 0.95"
        needs: [runs, fig08]
        note: This is the least of the three sands' means, with the smooth-pipe law allowing for $Re$. We leave 5 % for scatter, as the paper calls the finer sands only comparable with clear water.
