paper: tamburrino2020
references: [kozicki1966]
text_only: yes

summary: >-
  The dimensional analysis holds, and so does the Shields form of the threshold. The fitted line
  could not be tested, because we have not obtained the runs.

wanted:
  table_s1:
    from: Table S1 of the paper's open supplement, at mdpi.com/2073-4441/12/5/1295/s1.
    holds: >-
      A row for each run, with the columns Re*p, Ga_K and motion (none, incipient or general; without
      it every run counts as incipient). Add n for Fig 5, and also K [Pa s^n], Q [m3/h] and flow height
      [mm] for $Re'$. A threshold table will do in place of the pairs.
  fig02:
    from: Fig 2 of the paper.
    holds: The measured points, with the shear rate [1/s] across and the stress [Pa] up.
    log: [x, y]
  fig04:
    from: Fig 4 of the paper.
    holds: The measured points, with $Ga_K$ across and $Re_{*p}$ up.
    log: [x, y]
  fig05:
    from: Fig 5 of the paper.
    holds: >-
      The black circles as a series named "runs", and the grey line as one named "Rouse-Mantz", with
      $Re_*$ across and the Shields number up.
    log: [x, y]

findings:
  flow_index_label:
    kind: misprint
    plainly: The paper once gives $n$ as negative, which no liquid has. It seems to mean the slope of its line in the Shields diagram, and nothing depends on it.
    says: >-
      In the text we worked from, Section 5 gives the average flow index as -0.487. That seems to be
      the slope of the line in Fig 5, for an $n$ of {index_meant:.3f}.
    touches_conclusion: no
    weight: It is only a label, and Eq 14 does not depend on it.
  slope_sign:
    ours: yes
    kind: query
    plainly: We could not tell whether the paper counts uphill or downhill as positive when it corrects its runs for slope. That could shift the 0.434 of Eq 14.
    says: >-
      We could not tell which way the slope is positive. By the introduction's rule, a stress
      measured on a slope is divided by the slope factor to give its level equivalent, while the
      text below Eq 7 multiplies by it.
    touches_conclusion: no
    weight: >-
      If uphill is positive there, as Section 4 suggests, the two agree for small slopes and differ
      by {flipped_gap:.0f} % in stress at the steepest, which could shift the coefficient of Eq 14 a little but not
      its form. With the introduction's sign the gap would be larger, and the text does not settle
      which was used.
  shared_axes:
    ours: yes
    kind: method
    plainly: The high $R^2$ shows little, because random thresholds score nearly as well. The exponent of one half is better evidence, and it supports the paper.
    says: >-
      Both axes of Fig 4 contain $d$, $K$ and $n$, so its $R^2$ of 0.97 may say less than it seems to.
      In our simulation, runs with random Shields numbers give {low_r_squared:.2f} to
      {high_r_squared:.2f} in nine studies out of ten.
    touches_conclusion: no
    weight: >-
      The exponent is the better evidence, and it supports the paper: the random runs give
      {low_exponent:.2f} to {high_exponent:.2f}, well above the printed 0.504.

limits:
  - We have not obtained the paper's runs, which are in its supplement, so no figure shows its measurements.
  - &other_points The open-channel points in the Shields diagram are other published measurements, and the Mantz and Brownlie curves are quoted second-hand.
  - &assumed_errors The errors of measurement in the notebook's worked example are assumed.

with:
  table_s1:
    summary: >-
      The dimensional analysis holds, and so does the Shields form of the threshold. The verdicts on
      the fitted line rest on a reader's copy of Table S1.
    limits:
      - The paper's runs are a reader's copy of its Table S1, and are drawn without their error bars.
      - *other_points
      - *assumed_errors
  fig04:
    summary: >-
      The dimensional analysis holds, and so does the Shields form of the threshold. The verdicts on
      the fitted line rest on points that a reader took from Fig 4.
    limits:
      - We have not obtained the paper's runs, and points read off a figure carry an error of reading.
      - *other_points
      - *assumed_errors

article:
  result: >-
    The dimensional analysis of @tamburrino2020 holds; in our simulation, random thresholds of motion
    fit a line almost as well as theirs (a squared correlation of {low_r_squared:.2f} to
    {high_r_squared:.2f} in most trials, beside 0.97), but do not give their exponent.
  question: >-
    When a slurry line slows, its coarse grains settle, and the fine ones leave a thick liquid that
    flows over them without turbulence. @tamburrino2020 ask what stress starts such a bed moving. They
    reduce the problem to two dimensionless numbers, and join those by a line fitted to runs with four
    sands in a tilting duct, 52 mm square.
  equations:
    4: >-
      The liquid has density $\rho$, and its stress is $K$ times the shear rate to the power $n$. For
      grains of size $d$ and density $\rho_s$ under gravity $g$, the ratio of weight to viscous force
      is the Galileo number $Ga_K$, which is the fourth of the paper's dimensionless groups:
    10: >-
      The stress on the bed, corrected for slope, is written as $\rho$ times the square of a shear
      velocity $u_*$. At the threshold of motion, the particle Reynolds number is then some function
      of $n$ and of that group:
    14: "The authors saw no separate effect of $n$, and their runs with incipient motion gave"
  extent: >-
    We derived the groups again by computer algebra, and turned the threshold into its Shields form.
    We have not obtained the runs, which are in the paper's supplement, so the fitted constants were
    not tested against them.
  evidence:
    - says: >-
        The Shields number is the stress on the bed over the submerged weight of a layer of grains.
        {figure} sets the paper's threshold in those terms beside measurements in open channels,
        collected by @buffington1997. It lies above the classical curves, as the authors report, and
        it falls as the particle Reynolds number rises.
      figure: 5
    - says: >-
        We asked whether the paper's close fit could have failed. Each dot of {figure} is a simulated
        study of 20 runs, with the paper's sands and ranges of $K$ and $n$, and with Shields numbers
        drawn at random between 0.1 and 0.4. That range and the number of runs are our choices, and a
        wider range would lower $R^2$, the share of the scatter that a fit explains. The printed fit
        lies at the top of these studies in $R^2$, and apart from them in its exponent.
      figure: random_thresholds
  conclusion: >-
    The form of the threshold of @tamburrino2020 follows from the dimensions, and in our simulation its
    exponent is not an effect of the axes. Its constants rest on the authors' runs alone.
  with:
    table_s1:
      extent: >-
        We derived the groups again by computer algebra, and turned the threshold into its Shields form.
        The claims on the fitted line were set against a reader's copy of the paper's Table S1, as far
        as its columns allow.
    fig04:
      extent: >-
        We derived the groups again by computer algebra, and turned the threshold into its Shields form.
        We have not obtained the runs, so the claims on the fitted line were set against points that a
        reader took from the paper's Fig 4.

figures:
  situation:
    basis: schematic
    caption: A liquid of density $\rho$, whose thickness $K$ and $n$ describe, flows over a settled bed in a duct that slopes at $\theta$. Its shear stress $\tau_0$ drags on grains of size $d$, density $\rho_s$ and angle of repose $\alpha$.
    plainly: The grains have size $d$, density $\rho_s$ and angle of repose $\alpha$. $K$ and $n$ say how thick the liquid is.
    detail: Our sketch, not to scale.
  1:
    basis: schematic
    caption: The experimental setup. The duct is 52 mm square and 10 m long, and tilts by an angle $\theta$.
    plainly: The duct is 52 mm square and 10 m long.
    detail: Our sketch from the description, not to scale. The order of the parts in the return pipe is not stated.
  2:
    basis: equations
    caption: Rheogram of the CMC solution of Experiment 13. The line is the paper's best fit, with $K$ = 0.194 Pa s$^n$ and $n$ = 0.678.
    detail: The rheometer readings are not printed, and the range of shear rates is our choice.
  3:
    basis: equations
    caption: Modified particle Reynolds number against modified Galileo number. Eq 14 divides no motion from generalized motion.
    plainly: The line spans the paper's sands and liquids. We do not have the runs to which it was fitted.
    detail: &no_points We have not obtained the paper's runs. The line spans at least the paper's four sands with $K$ = 0.10 to 0.56 Pa s$^n$ and $n$ = 0.58 to 0.76.
    with:
      table_s1:
        basis: measured
        caption: Modified particle Reynolds number against modified Galileo number, for the paper's runs by their kind of motion. The line is Eq 14.
        plainly: The points are the paper's runs.
        detail: &his_points The runs are a reader's copy of Table S1, without their error bars.
  4:
    basis: equations
    caption: The condition of incipient motion. The continuous line is the paper's best fit, and the dashed line is Eq 14.
    detail: *no_points
    with:
      table_s1:
        basis: measured
        caption: The paper's runs with incipient motion. The continuous line is its best fit, and the dashed line is Eq 14.
        detail: *his_points
  5:
    basis: substitute
    caption: Incipient motion in the Shields diagram. The heavy line is Eq 14 for $n$ = 0.678, and the grey lines are the classical threshold. The dots and the open circles are from open channels with water, mostly in turbulent flow, or with a viscous liquid.
    plainly: Eq 14 has $n$ = 0.678. The grey curves and the coloured points (Feehan et al., 2023) are for open channels. A language model inferred which liquids were viscous.
    detail: "Open channels: @buffington1997, as selected by Feehan et al. (2023), in place of those that the paper compares with; the fluid is model-labelled. Curves: @mantz1977, and Brownlie's in place of Rouse's."
  random_thresholds:
    basis: equations
    caption: The exponent and the $R^2$ of a power law fitted to $Re_{*p}$ against $Ga_K$, in 1000 simulated studies whose Shields numbers are random, and in the paper.
    plainly: Simulated, with $\tau_*$ from 0.1 to 0.4.
    detail: A seeded simulation, not measurements. Each study has 20 runs, with Shields numbers from 0.1 to 0.4, and is fitted in logarithms.
  newtonian_limit:
    basis: substitute
    caption: Eq 14 for the flow indices tested, and stretched to $n$ = 1, beside thresholds in Newtonian liquids.
    detail: "Points: @buffington1997; the fluid is model-labelled. @ouriemi2007 and @mantz1977 are quoted second-hand."
  worked_example:
    basis: equations
    caption: The threshold, and the worked example where the theory can place it, with bars of one standard error. The bars A to D span the $Ga_K$ that each of the paper's four sands could reach.
    plainly: We assume errors of {measurement_error:%} in $d$, $K$ and the stress. The bars A to D span the $Ga_K$ of the paper's four sands; their heights mean nothing.
    detail: The worked example is computed, not measured. Errors of {measurement_error:%} in $d$, $K$ and the stress, and of 0.01 in $n$, are assumed.
  polymer_fit:
    basis: substitute
    caption: A power law fitted to part of a measured rheogram, with $K$ = {fitted_consistency:.2f} Pa s$^n$ and $n$ = {fitted_index:.3f}. The Newtonian line has the viscosity of the slowest readings.
    detail: An unnamed aqueous polymer from the rheopy-rheodata package, not the paper's CMC.
  rounding_gap:
    basis: equations
    caption: The two lines of Fig 4, with exponents 0.504 and 0.5, differ by a few percent at most.
  own_data:
    basis: user
    caption: The model refitted to your file.
    detail: A fit of the threshold is partly circular, as both of its axes contain $d$, $K$ and $n$.

tables:
  1:
    basis: equations
    caption: Sediment properties, as printed in @tamburrino2020.
    columns:
      sand: Sand
      size_range: Size range [mm]
      size: $d$ [mm]
      repose: $\alpha$ [°]
      sediment_density: $\rho_s$ [kg/m³]
  slope_corrections:
    basis: equations
    caption: Three ways to correct a threshold to a level bed, over the paper's slopes, with $\alpha$ = 29°. Each result is divided by the true level threshold.
    columns:
      slope: $\theta$ [°]
      factor: $S$
      divided: Divided by $S$
      as_printed: Times $S$, as printed
      flipped: Times $S$, sign flipped
  papers_runs:
    basis: measured
    caption: The paper's runs, from a reader's copy of its Table S1.
    columns:
      galileo: $Ga_K$
      reynolds: $Re_{*p}$
      motion: Motion
  sand_thresholds:
    basis: equations
    caption: The threshold of each sand on a level bed, from Eqs 4 and 14 with the fluid of Experiment 13.
    columns:
      sand: Sand
      size: $d$ [mm]
      galileo: $Ga_K$
      critical: Critical $\tau_0$ [Pa]

claims:
  rheogram:
    claim: "{case} of the rheogram"
    where: Fig 2
    needs: fig02
    cases:
      - {case: $K$, printed: 0.194}
      - {case: $n$, printed: 0.678, coarsest: 0.02}
      - {case: $R^2$, printed: 0.99834, coarsest: 0.002}
  duct_reynolds:
    claim: "{case}"
    where: Section 2
    needs: table_s1
    cases:
      - {case: Lowest $Re'$ of the runs, printed: 5}
      - case: Highest $Re'$ of the runs
        printed: 305
        tolerance: 5 %
        reason: 5 %, as a $K$ of 0.10 is printed to two digits
      - {case: The flow is laminar, printed: "< 2100"}
    meanwhile: >-
      It takes every run, with its discharge, flow height, $K$ and $n$. The ends of the printed
      ranges give {corner:.0f} in an empty duct, which is consistent with it.
  entrance_length:
    claim: Entrance length [cm]
    where: Section 2
    printed: "<= 10"
    not_testable: It rests on a formula that the paper cites but does not print.
  groups:
    claim: Number of dimensionless groups
    where: Section 3
    printed: 5
  fitted_line:
    claim: "{case}"
    where: Section 5
    needs: [table_s1, fig04]
    cases:
      - {case: Coefficient of the threshold, printed: 0.434}
      - {case: Exponent of the free fit, printed: 0.504, coarsest: 0.02}
      - {case: $R^2$ of the free fit, printed: 0.97185, coarsest: 0.01}
      - {case: $R^2$ of Eq 14, printed: 0.97176, coarsest: 0.01}
    tolerance: 0.001
    reason: 0.001, as entries that are rounded to three digits move the third decimal
  no_effect_of_n:
    claim: No separate effect of $n$ on the threshold can be seen
    where: Section 4
    needs: table_s1
    expected: "< 1"
    note: >-
      We fitted powers of $Ga_K$ and $n$ together. This is the least change in $Re_{*p}$, in percent
      over the runs' range of $n$, that the 95 % interval allows.
  shields_coefficient:
    claim: Coefficient of the Shields form
    where: Section 5
    printed: 0.188
  average_index:
    claim: Average flow index
    where: Section 5
    printed: -0.487
    finding: flow_index_label
    note: Any average lies within the printed range of 0.58 to 0.76. Its middle is shown, but no value in it could agree.
  above_mantz:
    claim: The thresholds in the duct lie above the Rouse-Mantz curve
    where: Section 5
    needs: [fig05, table_s1]
    expected: "> 1"
    note: >-
      This is the median ratio of the runs' Shields numbers to the curve's. Unless the grey line
      was digitised, the curve is Mantz's formula, and Brownlie's for Rouse's part.
    meanwhile: >-
      Below $Re_*$ = 1, Eq 14 with $n$ = 0.678 lies above Mantz's curve by a factor of about
      {least:.1f} or more, which is consistent with it.
