references: [siyam, ferguson2004]

summary: >-
  Wilson's models give their authors' own examples. For 10 % of quartz in a 300 mm pipe they agree
  with Durand's on 0.5 mm sand, but on 10 mm gravel Durand's loss is half of the highest of theirs.

findings:
  settling_law:
    ours: yes
    kind: method
    says: >-
      With the settling law that we use for natural sand, in place of the book's slower grains, the
      heterogeneous loss of Case 6.1 comes out 16 % higher than the book's.
    touches_conclusion: no
    weight: >-
      It is our choice of law and no fault of the book, and it is small beside the gap between the
      models for 10 mm gravel in a 300 mm pipe.

figures:
  situation:
    basis: schematic
    caption: The four regimes of a settling slurry in a level pipe, seen from the side. Pale grains are held up by turbulence, and dark ones slide on the wall.
    detail: Our sketch, not to scale.
    plainly: Pale grains are held up, and dark ones slide.
  regime_map:
    basis: equations
    caption: How settling solids travel in a level pipe, by grain size and velocity. Between the two deposit limits, one predicts a bed and the other does not.
    detail: Regimes and $V_{sm}$ after @wilson1997; $V_L$ from readings of the chart of @durand1953. $D$ = {diameter:g} m, $C_v$ = {concentration:%}, specific gravity {specific_gravity:g}.
    plainly: In the light grey band, one limit predicts a bed and the other does not.
  head_loss_curves:
    basis: equations
    caption: Head loss by each model that applies, from the lower deposit limit upwards.
    detail: &models "@durand1953, @wilson1997 and @visintainer2022. $D$ = {diameter:g} m, $C_v$ = {concentration:%}, $d_{85}/d_{50}$ = {grading:g}, specific gravity {specific_gravity:g}."
    plainly: Each model is drawn only where it applies, from the lower deposit limit upwards.
  model_spread:
    basis: equations
    caption: Where the models part. The highest loss among those of Wilson's models that apply, as a multiple of Durand's.
    detail: *models
    plainly: White is agreement within 10 %.
  solids_carried:
    basis: equations
    caption: Sand of {grain_diameter:mm} and gravel of {gravel_diameter:mm} carried on a fixed head gradient of {gradient:g}, by each model that applies. Each peak is that model's optimum. A curve is cut off where $C_v$ would leave its model's range, or pass 40 %.
    detail: "@durand1953, @wilson1997 and @visintainer2022. $D$ = {diameter:g} m, $d_{85}/d_{50}$ = {grading:g}, specific gravity {specific_gravity:g}. $V_L$ is for $C_v$ = {concentration:%}."
    plainly: The head gradient is {gradient:g}, and $V_L$ is for $C_v$ = {concentration:%}. A curve ends where its model's range of $C_v$ does.
  safe_optimum:
    basis: equations
    caption: The least concentration at which the optimum velocity reaches (a) Durand's and (b) Wilson's deposit limit. A leaner optimum lays down a bed.
    detail: "@durand1953, @wilson1997 and @visintainer2022. $D$ = {diameter:g} m, $d_{85}/d_{50}$ = {grading:g}, specific gravity {specific_gravity:g}. Durand's chart ends at 15 %, and his tests at 23 %."
    plainly: An optimum is safe above its model's curve. A curve is missing where the model does not apply, or 30 % is not enough.
  own_data:
    basis: user
    caption: Head gradient against velocity, with the curves of the models that apply at the median pipe, sand and concentration $C_v$ of each series of runs. The last panel sets every model's predictions against all the runs. Nothing is fitted.

tables:
  exponents:
    basis: equations
    caption: Eqs 10 and 11 for each model's exponent, with $f$ held constant.
    columns:
      model: Model
      exponent: $M$
      sigma: $\sigma$
      ratio: $V_c$ over Siyam's
  optima:
    basis: equations
    caption: The optimum on a gradient of {gradient:g}. A model is left out if it does not apply, or has no peak in its range of $C_v$.
    plainly: Each model's optimum on a gradient of {gradient:g}.
    columns:
      solid: Solid
      model: Model
      sigma: $\sigma$
      velocity: $V_c$ [m/s]
      percent: $C_v$ [%]
      discharge: $Q_s$ [L/s]
      over_durand: $V_c/V_L$
      over_wilson: $V_c/V_{sm}$
  own_fit:
    basis: user
    caption: The models on the runs of {file}, best first.

claims:
  deposit:
    claim: $V_{sm}$ [m/s] of 0.7 mm sand, $D$ = {case}
    where: Wilson, Case 5.1
    cases: [0.55 m, 0.60 m, 0.65 m]
    printed: [4.45, 4.65, 4.84]
  stratified:
    claim: Stratified pressure gradient [Pa/m]
    where: Wilson, Case 5.2
    printed: 553
    tolerance: 2 %
    reason: 2 %, as the inputs have two or three digits
  heterogeneous:
    claim: Heterogeneous $J_m$, with {case}
    where: Wilson, Case 6.1
    cases:
      - the book's settling velocities
      - case: natural sand's settling velocities
        not_testable: These velocities are ours and not the book's. They give {computed:.3f}.
    printed: 0.0612
    tolerance: 3 %
    reason: 3 %, as $f$ is known only as about 0.012
  four_component:
    claim: Four-component $J_m$ at {case}
    where: GIW's example
    cases: [3 m/s, 4.5 m/s, 6 m/s, 7 m/s]
    printed: [0.050, 0.060, 0.077, 0.092]
    tolerance: 5 %
    reason: 5 %, for values read from a chart
