paper: choe2021
text_only: yes

summary: >-
  We rebuilt the derivation, and the rough-pipe table and figures from the same 362 runs. The derivation
  holds. The paper does not say how $M$ was found, so its scores cannot be recomputed; its tabulated $F(M)$
  appears to be the measured $f$ rearranged, so they do not yet show that Eq 14 predicts.

limits:
  - &copies Our figures and Table 2 use second-hand copies of Nikuradse's rough-pipe runs, so a small gap from the paper may be the copy's.
  - We have not obtained his smooth-pipe runs, and two other experiments stand in for them in the figures.
  - &inferred The paper gives no route to $M$. The one that we draw is inferred from its tables, and no verdict rests on it.

with:
  smooth_runs:
    limits:
      - *copies
      - His smooth-pipe runs come from a reader's file, which we have not checked.
      - *inferred

article:
  result: >-
    The entropy law of @choe2021 is rightly derived, but {matching_count} of the 24 values that they tabulate
    for its key function in rough pipes equal the measured friction factor rearranged, so its close fit does
    not yet show that it predicts.
  question: >-
    @choe2021 ask whether the friction in a pipe can be had from the shape of its velocity profile, without the
    roughness of the wall. They describe that shape by one number, the entropy parameter $M$, and derive the
    Darcy friction factor $f$ from the slope of the profile at the wall. Against the experiments of
    @nikuradse1933 in sand-roughened pipes, they report a root-mean-square error (RMSE) in $f$ of
    {least_rmse:.6f} to {most_rmse:.6f}, and a similar one in smooth pipes.
  equations:
    1: >-
      The velocity $u$ rises to its largest value $u_{max}$ as a coordinate $\xi$ goes from $\xi_0$ at the wall
      to $\xi_{max}$ on the axis:
    14: >-
      With $\bar u$ the mean velocity, $\nu$ the kinematic viscosity and $R_h$ the hydraulic radius, a quarter
      of the diameter $D$, the viscous stress at the wall gives the shear velocity $u_*$, and so the paper's result,
    15: >-
      The function $F$ holds all that depends on the profile. With $K(M)$ = $M \bar u/u_{max}$, which is the
      mean over the section of the logarithm in the profile, it is defined as follows:
  extent: >-
    We repeated the derivation by computer algebra, and rebuilt the rough-pipe table and figures from a
    second-hand copy of the same {run_count} runs. We have not obtained the smooth-pipe runs, so those of
    @stanton1914 and @mckeon2004friction stand in for them. The paper gives no formula for $M$, so its scores
    cannot be computed afresh; we draw its figures by a route to $M$ that we infer from its tables.
  with:
    smooth_runs:
      extent: >-
        We repeated the derivation by computer algebra, and rebuilt the rough-pipe table and figures from a
        second-hand copy of the same {run_count} runs. The smooth-pipe table and figures are rebuilt from a
        reader's file of the paper's runs. The paper gives no formula for $M$, so its scores cannot be computed
        afresh; we draw its figures by a route to $M$ that we infer from its tables.
  evidence:
    - says: >-
        In a full pipe the law is $f$ = $32F(M)/Re$, where $Re$ = $\bar u D/\nu$ is the Reynolds number. So any
        measured $f$ can be solved for an $M$ that returns it, and the paper's tables suggest that this was
        done. {figure} shows the result of that inferred route for the six roughnesses, each given as the
        pipe's radius $r$ over the grain size $k$. Every estimate lies on its measurement, even where the
        measurements scatter.
      figure: 3
    - says: >-
        To ask whether such an agreement could have failed, we ran a seeded simulation in which the friction
        factors were shuffled among the runs. The inferred route still explains all their variance: the share
        explained is $R^2$ = {nonsense_score:.3f}. This bears on the paper only if $M$ was found as we infer, and we would
        welcome the authors' account of that step.
    - says: >-
        A test that can fail must find $M$ without the $f$ that it predicts. We fitted a plain rule of our own,
        linear in the logarithms of $Re$ and $k/D$, to five roughnesses, and predicted the sixth. {figure} shows
        that its curves put the pipes in the right order but do not level off as the measurements do. Its RMSE
        is {blind_rmse:.4f}. That is the score of one simple rule, and not the best that the law can do.
      figure: blind_rough
  conclusion: >-
    The derivation of @choe2021 holds. Whether the law predicts friction stays open until $M$ is found
    independently of the measured $f$.

wanted:
  smooth_runs:
    from: Nikuradse's report of 1932 on smooth pipes, Forschungsheft 356, which we have not opened.
    holds: >-
      A friction table with a row for each of the 125 runs, and the columns D, V, Re and f (Darcy's). Give the
      units in the headers, as in "D (cm)" and "V (cm/s)".
  rough_runs:
    from: Tables 2 to 7 of @nikuradse1933, in the original or in NACA TM 1292.
    holds: >-
      A friction table with a row for each run, and the columns r/k, D, V, nu, Re and f (Darcy's, not its
      logarithm), with units in the headers. The runs for $r/k$ = 507, 126 and 15 are enough.
  fig04:
    from: Fig 4 of the paper, which is open access.
    holds: &pairs Measured $f$ across and estimated $f$ up, for as many runs as can be told apart, over the whole range of $f$. Leave out the lines.
  fig05:
    from: Fig 5 of the paper, which is open access.
    holds: *pairs
  fig06:
    from: Fig 6 of the paper, which is open access.
    holds: *pairs
  fig07:
    from: Fig 7 of the paper, which is open access.
    holds: *pairs
  fig08:
    from: Fig 8 of the paper, which is open access.
    holds: *pairs
  fig09:
    from: Fig 9 of the paper, which is open access.
    holds: *pairs
  fig10:
    from: Fig 10 of the paper, which is open access.
    holds: *pairs
  fig11:
    from: Fig 11 of the paper, which is open access.
    holds: &bars The middle of the top of every bar, with the discrepancy ratio across and the share of the runs up, in percent.
  fig12:
    from: Fig 12 of the paper, which is open access.
    holds: *bars

findings:
  circular:
    ours: yes
    kind: method
    plainly: >-
      The paper's $M$ seems to have been worked out from the friction that it then estimates. If so, the close
      fit does not yet show that the law can predict.
    says: >-
      The $F(M)$ of Table 2 appears to be the measured $f$ rearranged by Eq 14: {matching_count} of its 24 values equal
      $f\,\bar u D/(32\nu)$ to the last printed digit. The text says only that $M$ was determined from the
      flow rate and the diameter.
    touches_conclusion: yes
    weight: >-
      If $M$ came from the measured $f$, the close agreement follows by construction: in a simulation with
      the friction factors shuffled among the runs, $R^2$ is still {nonsense_score:.3f}. A test with $M$
      found independently would show whether Eq 14 predicts. The route that we infer would give no error
      at all, and Table 3 reports a small one, so the authors' calculation has some step that we do not know.
  needs_reynolds:
    kind: inconsistency
    plainly: >-
      The paper says that its law needs no Reynolds number, but the law is $f$ = $32F(M)/Re$. You still need
      the viscosity, which is easy to find from the temperature.
    says: >-
      The paper says that its equation needs only the pipe, $M$ and the mean velocity, and no Reynolds number.
      But Eq 14 also holds the viscosity, and in a full pipe it is $f$ = $32F(M)/Re$.
    touches_conclusion: yes
    weight: >-
      This is one of the two advantages that the paper names. The viscosity follows from the temperature, so
      the equation is no harder to use for it.
  r_squared_meaning:
    ours: yes
    kind: method
    plainly: The paper does not say which $R^2$ it uses, and it seems to be the more forgiving of two kinds.
    says: >-
      For all six roughnesses, the $R^2$ of Table 3 exceeds $1 - \mathrm{RMSE}^2/\mathrm{var}(f)$, from its own
      RMSE and the variance of the runs, by {least_excess:.3f} to {most_excess:.3f}. The paper does not define
      its $R^2$, which may be a squared correlation.
    touches_conclusion: no
    weight: A squared correlation overlooks a bias, such as the underestimate that the paper reports. The agreement is close by either score.
  eq_2_bracket:
    kind: misprint
    plainly: A bracket in Eq 2 seems to be in the wrong place.
    says: >-
      In the text we worked from, the two exponentials cancel in Eq 2, and in the $\phi(M)$ below it. In Chiu's
      form the leading $M$ moves inside the bracket, so that the numerator of $K(M)$ is $Me^M - e^M + 1$.
    touches_conclusion: no
    weight: With Chiu's form of $K(M)$, the derivation holds from Eq 3 to Eq 15.
  table_1_reynolds:
    kind: inconsistency
    plainly: One Reynolds number in Table 1 does not fit the rest of its row.
    says: >-
      The lowest $Re$ of the 3 cm pipe in Table 1 is given as 37,000, where the velocity and viscosities
      of the same row give 22,000 to 24,000.
    touches_conclusion: no
    weight: It is one entry, and the $F(M)$ of that row agrees with the velocity.
  table_1_friction:
    ours: yes
    kind: inconsistency
    plainly: One friction factor in Table 1 is surprisingly low for a smooth pipe.
    says: >-
      The lowest $f$ of the 1 cm pipe in Table 1, 0.0167, is a third below the usual smooth-pipe law at that
      $Re$. It may be worth checking against the source.
    touches_conclusion: no
    weight: It agrees with that row's own $u_*$ and $\bar u$, so it is no slip in typing $f$. It may be a single run, and the other four pipes are within 1 % of that law.
  table_2_powers_of_ten:
    kind: misprint
    plainly: A few numbers in Table 2 seem to have the decimal point in the wrong place.
    says: >-
      Five entries of Table 2 seem to be out by about a factor of ten: both ends of $\nu$ and of $F(M)$ for the
      small $r/k$ = 126 pipe, and the highest $F(M)$ of the small $r/k$ = 252 pipe.
    touches_conclusion: no
    weight: In the first pipe the two slips cancel in Eq 14, and the last entry looks like a dropped digit.
  table_2_digits:
    kind: misprint
    plainly: A few other numbers in Table 2 seem to have been copied wrongly.
    says: >-
      Four more entries of Table 2 seem to be slips in copying: $R_h$ = 2.434 for 2.45, $u_*$ = 1.704 for
      1.740, and $Re$ = 88.1251 for 89.1251 and 2.4917 for 4.2658 thousand.
    touches_conclusion: no
    weight: They are single entries in a table of ranges.
  three_diameters:
    kind: inconsistency
    plainly: The text counts more pipes than the experiments had.
    says: Section 3.2 gives each roughness three diameters, but Table 2 and the runs have three only for $r/k$ = 30.6. The others have one or two.
    touches_conclusion: no
    weight: Three sizes of pipe were used in all, and no result depends on the count.

figures:
  situation:
    basis: schematic
    caption: Flow in a pipe, from the side and from the end. The circles are lines of equal velocity. Their label $\xi$ runs from 0 at the wall to 1 on the axis.
    plainly: In the end view, each circle is a line of equal velocity, with a label $\xi$.
    detail: Our sketch of the paper's profile, with its shape parameter $M$ = {sketched_M:g}.
  1:
    basis: schematic
    caption: The $\xi$-$\eta$ coordinates of an open channel. The velocity is constant along each $\xi$ curve, and the $\eta$ curves cross them at right angles.
    detail: Our sketch. The numbers are $u/u_{max}$ from Eq 1 with $M$ = {sketched_M:g}.
  2:
    basis: substitute
    caption: Measured and estimated friction factors in smooth pipes. The agreement is circular.
    detail: &smooth "Circular: $M$ is solved from the measured $f$, so Eq 14 agrees by construction. @stanton1914 and @mckeon2004friction, $Re$ > 3000, in place of Nikuradse's smooth pipes."
    with: &with_smooth_runs
      smooth_runs:
        basis: measured
        detail: "Circular: $M$ is solved from the measured $f$, so Eq 14 agrees by construction. Nikuradse's smooth pipes, from a reader's file."
  3:
    basis: measured
    caption: Measured (open symbols) and estimated friction factors in rough pipes. The agreement is circular.
    plainly: The dots come from the inferred route, so the agreement is circular.
    detail: &rough "Circular: $M$ is solved from the measured $f$, so Eq 14 agrees by construction. @nikuradse1933, 362 runs."
  4:
    basis: substitute
    caption: Estimated against measured $f$ in smooth pipes. The agreement is circular.
    detail: *smooth
    with: *with_smooth_runs
  5: &one_roughness
    basis: measured
    caption: Estimated against measured $f$ in the rough pipes with $r/k$ = {r_over_k:g}. The agreement is circular.
    detail: "Circular: $M$ is solved from the measured $f$, so Eq 14 agrees by construction. @nikuradse1933, {count} runs."
  6: *one_roughness
  7: *one_roughness
  8: *one_roughness
  9: *one_roughness
  10: *one_roughness
  11:
    basis: substitute
    caption: Discrepancy ratio in smooth pipes. Every run is at zero because the fit is circular. The paper reports −0.029 to 0.055.
    detail: *smooth
    with: *with_smooth_runs
  12:
    basis: measured
    caption: Discrepancy ratio in rough pipes. Every run is at zero because the fit is circular. The paper reports −0.011 to −0.003.
    detail: *rough
  pipe_profiles:
    basis: equations
    caption: Eq 1 in a pipe. A larger $M$ gives a blunter profile, with a steeper gradient at the wall.
    plainly: The paper's idea is to read the friction from this shape.
  blind_smooth:
    basis: substitute
    caption: Smooth pipes, with $M$ from the measured velocity ratio and not from $f$. Eq 14 gives {lowest:.2g} to {highest:.2g} times the $f$ of the smooth-pipe law.
    plainly: With $\nu$ = {assumed_viscosity:g} m²/s, the estimates are {lowest:.2g} to {highest:.2g} times the smooth-pipe law.
    detail: &axial "@stanton1914 and @mckeon2004friction. $\\nu$ = {assumed_viscosity:g} m²/s is assumed for the velocity ratios."
    with:
      smooth_runs:
        detail: "Measured: Nikuradse's smooth pipes, from a reader's file. Velocity ratios: @stanton1914, with $\\nu$ = {assumed_viscosity:g} m²/s assumed."
  blind_rough:
    basis: measured
    caption: Rough pipes by both routes. The one that we infer from the paper's tables cannot miss; each blind curve comes from a rule for $M$ fitted to the other five roughnesses.
    detail: "The inferred route is circular: its $M$ is solved from the measured $f$. @nikuradse1933, 362 runs."
  blind_agreement:
    basis: measured
    caption: Figs 4 to 10 again, by the blind route. The smooth pipes are compared with the smooth-pipe law, as their $f$ was not recorded.
    detail: &both "@nikuradse1933; the smooth pipes are a substitute, from @stanton1914, with $\\nu$ = {assumed_viscosity:g} m²/s assumed."
  blind_discrepancy:
    basis: measured
    caption: Figs 11 and 12 again, by the blind route.
    detail: *both
  offset_discrepancy:
    basis: measured
    caption: A constant offset of {offset:.5f} in $f$ fills the range that the paper prints for rough pipes.
    detail: "Circular: $M$ is solved from the measured $f$. @nikuradse1933, 362 runs. The offset is our inference."
  own_data:
    basis: user
    caption: The model refitted to your file.
    detail: A series marked circular has $M$ solved from the measured $f$, and agrees by construction.

tables:
  1:
    basis: equations
    caption: Smooth pipes, as printed in @choe2021. The paper states no units; these are our reading.
    with:
      smooth_runs:
        basis: measured
        caption: Smooth pipes, rebuilt from a reader's file of Nikuradse's runs. $F(M)$ is the measured $f\,\bar u D/(32\nu)$.
    columns:
      diameter: $D$ [cm]
      hydraulic_radius: $R_h$ [cm]
      shear_velocity: $u_*$ [cm/s]
      velocity: $\bar u$ [cm/s]
      viscosity: $\nu$ [cm²/s]
      wall_function: $F(M)$
      reynolds: $Re$ [thousands]
      friction_factor: $f$
  2:
    basis: measured
    caption: Rough pipes, rebuilt from the runs of @nikuradse1933. $F(M)$ is the measured $f\,\bar u D/(32\nu)$.
    columns: &table_2_columns
      r_over_k: $r/k$
      diameter: $D$ [cm]
      hydraulic_radius: $R_h$ [cm]
      shear_velocity: $u_*$ [cm/s]
      velocity: $\bar u$ [cm/s]
      viscosity: $\nu$ [cm²/s]
      wall_function: $F(M)$
      reynolds: $Re$ [thousands]
      friction_factor: $f$
  3:
    basis: equations
    caption: $R^2$ and RMSE of Eq 14, as printed in @choe2021.
    columns:
      pipes: $r/k$
      r_squared: $R^2$
      rmse: RMSE
  table2_original:
    basis: measured
    caption: Table 2 again, rebuilt from a reader's file of the tables of @nikuradse1933.
    columns: *table_2_columns
  implied_r_squared:
    basis: measured
    caption: The printed $R^2$ of the rough pipes, beside the one that the printed RMSE and the variance of the runs imply.
    columns:
      pipes: $r/k$
      rmse: RMSE, printed
      r_squared: $R^2$, printed
      implied: $R^2$, implied
  table1_checks:
    basis: equations
    caption: Two checks on Table 1. The slowest run has the lowest $F(M)$, and the fastest has the lowest $f$.
    columns:
      diameter: $D$ [m]
      wall_function_low: Lowest $F(M)$, printed
      from_measured: Measured $f\,Re/32$
      friction_factor_low: Lowest $f$, printed
      smooth_law: Smooth-pipe law
  printed_against_measured:
    basis: measured
    caption: The paper's $F(M)$ beside the value that the measured $f$ implies.
    plainly: An independent estimate would not come so close. Of the other five, three are tenfold slips.
    columns:
      r_over_k: $r/k$
      diameter: $D$ [m]
      wall_function_low: Lowest $F(M)$, printed
      wall_function_low_rebuilt: Lowest, from $f$
      wall_function_high: Highest $F(M)$, printed
      wall_function_high_rebuilt: Highest, from $f$
  table2_differences:
    basis: measured
    caption: Entries of Table 2 that do not agree with our copy of the runs, in SI. $R_h$ is set beside a quarter of the printed diameter.
    columns:
      r_over_k: $r/k$
      diameter: $D$ [m]
      quantity: Quantity
      end: End of range
      printed: Printed
      rebuilt: From the runs
    labels:
      diameter: $D$ [m]
      hydraulic_radius: $R_h$ [m]
      shear_velocity: $u_*$ [m/s]
      velocity: $\bar u$ [m/s]
      viscosity: $\nu$ [m²/s]
      wall_function: $F(M)$
      reynolds: $Re$
      friction_factor: $f$
  scores:
    basis: measured (rough), substitute (smooth)
    caption: Table 3 beside the scores of both routes. A negative $R^2$ is worse than guessing that pipe's mean $f$. The blind route in smooth pipes assumes $\nu$ = {assumed_viscosity:g} m²/s.
    columns:
      pipes: $r/k$
      r_squared: $R^2$, printed
      rmse: RMSE, printed
      estimated_r_squared: $R^2$, inferred route
      estimated_rmse: RMSE, inferred route
      blind_r_squared: $R^2$, blind
      blind_rmse: RMSE, blind
      offset_r_squared: $R^2$, with offset

claims:
  mean_function:
    claim: $K(6)$ as printed, over the mean of Eq 1
    where: Eq 2
    expected: 1.000
    finding: eq_2_bracket
    note: Eqs 1 and 3 agree only if this is 1, as it is with Chiu's form of $K$. We chose $M$ = 6, but the two forms agree only at $M$ = 1.
  laminar:
    claim: Eq 14 gives the laminar $f\,Re$
    where: Section 5
    not_testable: The paper says that Eq 14 covers laminar flow, but gives no $M$ for it. With our choice of $M$ = 0, and Chiu's form of Eq 2, it gives {computed:.0f}, the laminar value.
  smooth_wall_function:
    claim: Lowest $F(M)$ is $f\,Re/32$, $D$ = {case}
    where: Table 1
    cases:
      - 1 cm
      - 2 cm
      - case: 3 cm
        claim: Lowest $Re$ agrees with its row, as $F(M)$ = $f\,Re/32$, $D$ = {case}
        finding: table_1_reynolds
        note: >-
          The printed $Re$ of 37,000 is the outlier, and not $F(M)$. With $\bar u D/\nu$ in its place,
          the two printed viscosities give {first:.4g} and {second:.4g}.
      - 5 cm
      - 10 cm
    printed: {table: choe_table1, column: wall_function_low}
    tolerance: 2 %
    reason: 2 %, as $Re$ and $\nu$ are printed to two or three digits
    note: This is Eq 14, from the table's lowest $Re$ and its highest $f$, which in a smooth pipe belong together.
  no_reynolds:
    claim: Ratio of $f$ at two Reynolds numbers, for the same pipe, $M$ and mean velocity
    where: Abstract, Section 5
    expected: 1.00
    finding: needs_reynolds
    note: The paper says that those three are enough. We took the highest and the lowest viscosity of Table 1, and the ratio is theirs at any $M$.
  smooth_factor:
    claim: Lowest measured $f$, $D$ = {case}
    where: Table 1
    cases: [1 cm, 2 cm, 3 cm, 5 cm, 10 cm]
    printed: {table: choe_table1, column: friction_factor_low}
    tolerance: 1 %
    reason: &three_digits 1 %, as the runs are recorded to about three digits
    needs: smooth_runs
    meanwhile: The smooth-pipe law gives {law:.3g} at the highest printed $Re$.
  table1_entries:
    claim: Other entries for $u_*$, $\bar u$, $F(M)$, $Re$ and $f$ that agree with the runs
    where: Table 1
    expected: 44
    needs: smooth_runs
    note: &agrees An entry agrees if it is the rounded value or, unless it is a length, is within 1 %. Those with a verdict of their own are left out.
  table2_entries:
    claim: Other entries for {case} that agree with the runs
    where: Table 2
    cases: [diameter, hydraulic radius, shear velocity, velocity, viscosity, $F(M)$, Reynolds number, friction factor]
    expected: [11, 11, 22, 23, 22, 20, 22, 23]
    note: *agrees
  table2_slips:
    claim: "{case}"
    where: Table 2
    cases:
      - case: Lowest $\nu$ of the small $r/k$ = 126 pipe [cm²/s]
        printed: 0.128
        finding: table_2_powers_of_ten
      - case: Highest $\nu$ of the small $r/k$ = 126 pipe [cm²/s]
        printed: 0.133
        finding: table_2_powers_of_ten
      - case: Lowest $F(M)$ of the small $r/k$ = 126 pipe
        printed: 0.524
        finding: table_2_powers_of_ten
      - case: Highest $F(M)$ of the small $r/k$ = 126 pipe
        printed: 12.274
        finding: table_2_powers_of_ten
      - case: Highest $F(M)$ of the small $r/k$ = 252 pipe
        printed: 44.893
        finding: table_2_powers_of_ten
      - case: $R_h$ of the 9.8 cm pipe [cm]
        printed: 2.434
        note: Every other row has $D/4$. This one repeats the small pipe's diameter.
      - case: Lowest $u_*$ of the small $r/k$ = 30.6 pipe [cm/s]
        printed: 1.704
        note: The row's own velocity and $f$ need at least 1.71.
      - case: Lowest $Re$ of the large $r/k$ = 126 pipe [thousands]
        printed: 88.1251
        note: Only one of the six digits differs.
      - case: Lowest $Re$ of the small $r/k$ = 126 pipe [thousands]
        printed: 2.4917
        note: The row's own velocity needs the runs' value, once its viscosity is corrected.
    finding: table_2_digits
  table2_disputed:
    claim: "{case}"
    where: Table 2
    cases:
      - case: Lowest $f$ of the $r/k$ = 507 pipe
        printed: 0.0171
        tolerance: 1 %
      - case: Diameter of the large $r/k$ = 126 pipe [cm]
        printed: 9.94
      - case: Highest $u_*$ of the large $r/k$ = 15 pipe [cm/s]
        printed: 142.177
        tolerance: 1 %
      - case: Highest $\bar u$ of the large $r/k$ = 15 pipe [cm/s]
        printed: 1648
        tolerance: 1 %
      - case: Highest $F(M)$ of the large $r/k$ = 15 pipe
        printed: 1957.896
        tolerance: 1 %
    reason: *three_digits
    needs: rough_runs
    meanwhile: Our second-hand copy of the runs has {copy:.4g}, and may be at fault.
  counts:
    claim: Number of {case}
    where: Section 3.2
    cases: [rough-pipe runs, relative roughnesses]
    printed: [362, 6]
  three_diameters:
    claim: Roughnesses that have three diameters
    where: Section 3.2
    expected: 6
    finding: three_diameters
    note: The text says that each has.
  score_pairs:
    claim: Roughnesses whose $R^2$ is possible with their RMSE
    where: Table 3
    expected: 6
    note: >-
      $R^2$ is not defined. As the explained share of the variance it would equal
      $1 - \mathrm{RMSE}^2/\mathrm{var}(f)$, and none does. As a squared correlation it need only be at least that.
  r_squared:
    claim: $R^2$, {case}
    where: Table 3
    cases: &scored_figures
      - {case: "smooth pipes", needs: fig04}
      - {case: "$r/k$ = 507", needs: fig05}
      - {case: "$r/k$ = 252", needs: fig06}
      - {case: "$r/k$ = 126", needs: fig07}
      - {case: "$r/k$ = 60", needs: fig08}
      - {case: "$r/k$ = 30.6", needs: fig09}
      - {case: "$r/k$ = 15", needs: fig10}
    printed: {table: choe_table3, column: r_squared}
    coarsest: 0.01  # half the spread of the printed values
    meanwhile: &no_route The paper gives no route to $M$, so we cannot compute its estimates.
    note: &plotted This checks the plotted estimates, not how they were made.
  rmse:
    claim: RMSE, {case}
    where: Table 3
    cases: *scored_figures
    printed: {table: choe_table3, column: rmse}
    coarsest: 50 %  # enough to tell it from no error at all, and from twice the error
    meanwhile: *no_route
    note: *plotted
  smooth_discrepancy:
    claim: "{case} discrepancy ratio, smooth pipes"
    where: Section 4
    cases: [Lowest, Highest]
    printed: [-0.029, 0.055]
    needs: [fig11, fig04]
    coarsest: 0.021  # a quarter of the printed range
    meanwhile: *no_route
    note: *plotted
  rough_discrepancy:
    claim: "{case} discrepancy ratio, rough pipes"
    where: Section 4
    cases: [Lowest, Highest]
    printed: [-0.011, -0.003]
    needs: fig12
    coarsest: 0.002  # a quarter of the printed range
    meanwhile: The route to $M$ that we infer gives 0, or {guessed:.4f} with an offset of {offset:.5f} in $f$, which is our guess.
    note: *plotted
