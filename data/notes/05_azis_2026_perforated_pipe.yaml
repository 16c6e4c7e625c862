paper: azis2026
text_only: yes

summary: >-
  Eqs 5 and 6 together return five of the six printed ends of the ranges of $f_D$, which is $1/\sqrt f$. So does Eq 3, for a pipe with no holes.
  We find that the roughness term of Eq 6 has no effect, so the equation describes a smooth pipe and cannot tell one pattern of holes from another. The dredging method itself is not tested here.

limits:
  - The paper prints ranges but no runs, so we checked its equations against its own printed numbers, and not against an experiment.
  - &no_images We worked from a text without images. The figures may settle sentences that we found ambiguous, and an apparent misprint may come from the conversion.
  - The Reynolds numbers for each hole spacing are printed for the fine sand only.

with:
  runs:
    limits:
      - The runs are a reader's file, which we have not seen. As we read the paper, their $f$ is computed from $Re$, and is no measured head loss.
      - *no_images

wanted:
  runs:
    from: The authors. The paper prints only ranges.
    holds: >-
      Every run, as in data/examples/perforated.csv: sediment (fine, medium or coarse), reynolds as the authors computed it,
      friction_factor (the $f$ of Fig 5), relative_roughness, hole_diameter, hole_spacing, velocity, settling_velocity and slurry_discharge, with units.
      Only reynolds and friction_factor are required.
  fig04:
    from: Fig 4 of the paper.
    holds: $D_f/a$ across and $v_t/v$ up, with every point of the series fine, medium and coarse.
  fig05:
    from: Fig 5 of the paper.
    holds: $Re$ across, in full (75000), and $f$ up, with every point of the series fine, medium and coarse.
    reading_error: 1 %
  fig09:
    from: Fig 9 of the paper.
    holds: $Re$ across, in full (75000), and $f_D$ up, with every point of the series Eq 6, Haaland and Colebrook.
    reading_error: 1 %
  fig10:
    from: Fig 10 of the paper.
    holds: $f_D$ across and $Q_s$ up, in L/s, with every point of the series fine, medium and coarse.

article:
  result: >-
    The friction law of @azis2026 for perforated pipes gives {matches_as_printed} of its 6 printed values, but its roughness term has no effect,
    and a law for pipes without holes also gives {no_holes_matches}.
  question: >-
    A buried pipe with a row of holes can clear sand from a channel: jets from the holes loosen the sand, and suction then draws it in.
    @azis2026 ask how the holes change the friction in such a pipe.
    They ran three sands through a pipe 40 cm long, with holes 4, 5 or 6 cm apart, and they answer with a friction law in which a wall roughness stands for the holes.
  equations:
    5: "The paper first takes the Darcy friction factor $f$ from the pipe's Reynolds number $Re$:"
    6: "From these it reads a roughness height $k$ for each spacing off the Moody chart. With $D$ the pipe's diameter, and logarithms to base 10, its new law is:"
    3: "For comparison, it gives a law for a smooth pipe without holes:"
  extent: >-
    We rebuilt the six equations, and checked them against the ranges that the text prints. We did not obtain the runs or the published figures.
    This is therefore a check of the paper's arithmetic and reasoning, and not of its experiment.
  with:
    runs:
      extent: >-
        We rebuilt the six equations, and checked them against the ranges that the text prints, and against the paper's runs as a reader supplied them.
        The paper reports no measured head loss, so the friction law itself is not tested against an experiment.
  evidence:
    - says: >-
        The paper reports its results as $f_D$, which is $1/\sqrt f$, and prints a lowest and a highest value for each spacing.
        (It writes $a$ for the spacing, $D_f$ for a hole's diameter, $v$ for the mean velocity and $v_t$ for the sand's settling velocity.)
        {figure} shows those ranges as boxes. One curve, Eq 6 with the $f$ of Eq 5 on its right side, gives {matches_as_printed} of the 6 ends to the printed digit.
        The three spacings lie along that curve, and differ only in their Reynolds numbers.
      figure: printed_ranges
    - says: >-
        The reason lies in the bracket of Eq 6. At $Re$ = 75,000 and the largest printed $k/D$, 0.002, its first term is {roughness_term:.0e} and its second {viscous_term:.0e}.
        {figure} shows the result: Eq 6 runs beside the law for a pipe without holes, and far from the laws of Colebrook and Haaland for a pipe of the stated roughness.
      figure: 9
    - says: >-
        We asked whether the agreement with the printed ranges could have failed. In a seeded simulation of 1,000 trials, we gave each spacing a random $k/D$ from 0 to 0.05.
        Eq 6 gave at least {fewest_matches} of the 6 ends in every trial. Eq 3, which knows nothing of holes, gives {no_holes_matches}.
  conclusion: >-
    Most of the numbers that we could check in @azis2026 follow from the equations, but cannot show an effect of the holes either way.
    Head losses measured with and without holes, at equal $Re$, would settle it.

findings:
  inert_roughness:
    kind: method
    plainly: As printed, Eq 6 ignores roughness, so it cannot show an effect of the holes. If the paper's roughness is real, a pump sized by Eq 6 would be too small.
    says: >-
      At the stated $k/D$, the roughness term of Eq 6 is under a billionth of its viscous term.
      Eq 6 therefore follows the law for a pipe without holes, and gives an $f$ at least 17 % below Colebrook's.
    touches_conclusion: yes
    weight: Eq 6 is the paper's main result, and as printed it cannot show an effect of the holes; if the stated roughness is real, it underestimates the head loss.
  roughness_from_reynolds:
    ours: yes
    kind: method
    plainly: The roughness seems to have been worked out from the Reynolds number, and not measured. The holes may well add friction, but only a measured head loss could show it.
    says: >-
      As we read the text, $f$ is computed from $Re$ by Eq 5, and $k/D$ is then read from the Moody chart.
      The differences between the spacings would then reflect their Reynolds numbers alone.
      That route gives the printed order and the value at 6 cm, but less than is printed at 4 and 5 cm, so the authors may have used something more.
    touches_conclusion: yes
    weight: The holes may well add friction, but measured pressure drops at equal $Re$ would be needed to show it.
  sense_of_fd:
    ours: yes
    kind: inconsistency
    plainly: The paper reads a larger $f_D$ as more friction. But $f_D$ is $1/\sqrt f$, so it means less.
    says: Section 4.1 defines $f_D$ as $1/\sqrt f$, so a larger value means less friction. Elsewhere the text calls it the friction factor, and reads a larger value as more.
    touches_conclusion: yes
    weight: The reported rise of slurry discharge with $f_D$ is unaffected, but the conclusion reads it as a rise with friction, and it would be a rise with falling friction.
  fanning_name:
    kind: inconsistency
    plainly: Eq 5 is named after the wrong one of the two friction factors, but it is used rightly.
    says: Eq 5 is called Fanning's factor, but it has the size of Darcy's, which is four times as large.
    touches_conclusion: no
    weight: The paper uses it as Darcy's throughout, so only the name is affected.
  repeated_reynolds:
    kind: misprint
    plainly: One Reynolds number seems to have been copied from the entry before it.
    says: The highest $Re$ at a spacing of 5 cm, 94,515, seems to be repeated from the entry for 4 cm.
    touches_conclusion: no
    weight: The next highest $Re$ at that spacing gives the printed $f_D$.
  sense_of_velocity_ratio:
    ours: yes
    kind: inconsistency
    plainly: Two sentences seem to disagree on whether closer holes help. The paper's numbers say that they do.
    says: >-
      One sentence of Section 3 says that $v_t/v$ rises as $D_f/a$ falls. The next seems to say that it falls as $D_f/a$ goes from 0.13 to 0.10 and 0.08.
    touches_conclusion: no
    weight: The conclusion and the printed Reynolds numbers agree with the first, so the second is probably a slip of wording.

figures:
  situation:
    basis: schematic
    caption: A pipe of diameter $D$ lies under sand. Slurry is drawn in through holes of diameter $D_f$ and spacing $a$, and flows on at a velocity $v$. Its grains would settle at $v_t$ in still water.
    detail: &sketch Our sketch from the description; not to scale.
  1:
    basis: schematic
    caption: The perforation holes of a hybrid fluidization system. $D_f$ is their diameter and $a$ their spacing.
    plainly: The two stages.
    detail: *sketch
  2:
    unavailable: A photograph of the laboratory materials, which cannot be rebuilt from a description.
  3:
    basis: schematic
    caption: The flow through the laboratory's fluidization pipe, 40 cm long, during flushing, when both pumps run. $H_s$ is the height of the suction pump and $d_b$ the depth of sand.
    plainly: Both pumps run during flushing. The pipe is 40 cm long. $H_s$ is the pump's height, and $d_b$ the depth of sand.
    detail: *sketch
  4:
    basis: equations
    caption: The ratio of settling velocity to flow velocity, $v_t/v$, against the hole ratio $D_f/a$.
    plainly: Eq 4 with our $p$ and $q$.
    detail: Eq 4 through the printed ends of each range, with 5 mm holes. $p$ and $q$ are our inference.
    with:
      runs:
        detail: The curves are Eq 4 through the printed ends of each range, with our $p$ and $q$. Runs with no hole diameter are given 5 mm.
  5:
    basis: equations
    caption: The friction factor $f$ against the Reynolds number. The three sands share one curve.
    detail: Eq 5. The paper's runs had $Re$ from 53,480 to 97,926.
    with:
      runs:
        detail: Eq 5 and the paper's runs. Circular if their $f$ was computed by Eq 5, as we read the text.
  6:
    basis: equations
    caption: The friction factor $f$ against the relative roughness $k/D$, for each hole spacing $a$.
    detail: Eq 5 over each spacing's printed range of $Re$ (fine sand), at its printed $k/D$.
    with:
      runs:
        detail: The lines are Eq 5 over each spacing's printed range of $Re$ (fine sand), at its printed $k/D$.
  7:
    basis: equations
    caption: $f_D$ from Eq 6 and from Colebrook's Eq 2.
    detail: &printed_ranges The printed values of $k/D$; the paper's runs had $Re$ from 53,480 to 97,926. Eq 6 has the $f$ of Eq 5 on its right side.
  8:
    basis: equations
    caption: $f_D$ from Eq 6 and from Haaland's Eq 1.
    detail: *printed_ranges
  9:
    basis: equations
    caption: $f_D$ against the Reynolds number in a perforated pipe (Eqs 1, 2 and 6) and in a pipe without holes (Eq 3).
    plainly: Drawn for the paper's range of $Re$ and $k/D$ = 0.002, with one round of Eq 6.
    detail: $k/D$ = 0.002; the paper's runs had $Re$ from 53,480 to 97,926. Eq 6 has the $f$ of Eq 5 on its right side.
  10:
    basis: user
    caption: Slurry discharge $Q_s$ against $f_D$, from your points.
    unavailable: The paper prints no slurry discharge. To draw it, give a data file with a slurry_discharge column, or put the published points ($f_D$, and $Q_s$ in L/s) in data/digitised.
    with:
      runs:
        caption: Slurry discharge $Q_s$ against $f_D$.
        detail: For the paper's runs, $f_D$ is Eq 6 with the $f$ of Eq 5.
  your_pipe:
    basis: equations
    caption: The suction along the pipe, and what each hole draws, by Eq 6 and by Colebrook's equation. The pump is on the right.
    plainly: The pump is on the right. See the suction grow towards it, by a step at each hole, so that the nearest holes draw the most. Any gap between the two laws is what the roughness costs.
    detail: Our model for clear water, not tested by experiment. $D$ = {diameter:mm}, with holes of {hole_diameter:mm} every {hole_spacing:mm}.
    unavailable: Neither law has a result for this pipe, for the reason just given.
  printed_ranges:
    basis: equations
    caption: The three hole spacings lie on one curve. Each box is the printed range of $Re$ and $f_D$ for a spacing.
    plainly: The exception is the 5 cm box. It reaches too far to the right, which seems to be a misprint.
    detail: "Circular: the printed $f_D$ is what Eqs 5 and 6 give from $Re$, so it is no test of them. The ranges are those printed for fine sand."
  smooth_or_rough:
    basis: equations
    caption: Haaland's Eq 1 and Colebrook's Eq 2 come near Eq 6 only if the pipe is smooth. The paper prints the shaded range in a sentence that may describe either them or Eq 6.
    detail: The printed range of $Re$.
  moody_roughness:
    basis: equations
    caption: The roughnesses that the paper prints for its three spacings, beside the $k/D$ that the Moody chart gives for Eq 5 with no knowledge of the holes.
    plainly: The dotted line meets the printed value at 6 cm, and gives less at 4 and 5 cm. The authors may have used something more.
    detail: Eqs 2 and 5 over the printed ranges of $Re$.
  darcy_or_fanning:
    basis: equations
    caption: Eq 5 is called Fanning's factor, but has the size of Darcy's.
    detail: Eq 5 and Blasius's smooth-pipe law over the printed range of $Re$.

tables:
  velocity_ratio_constants:
    basis: equations
    caption: The constants of Eq 4, inferred from the printed ranges with 5 mm holes.
    columns:
      sediment: Sand
      velocity_ratio_low: Lowest $v_t/v$
      velocity_ratio_high: Highest $v_t/v$
      p: $p$
      q: $q$
  fitted_constants:
    basis: measured
    caption: The constants of Eq 4, fitted in logarithms to the points read off Fig 4.
    with:
      runs:
        caption: The constants of Eq 4, fitted in logarithms to the paper's runs.
    columns:
      sediment: Sand
      points: Points
      p: $p$
      q: $q$
  ranges:
    basis: equations
    caption: Each law over the printed ranges of $Re$ and $k/D$. $f_D$ is $1/\sqrt f$.
    columns:
      law: law
      lowest_fd: lowest $f_D$
      highest_fd: highest $f_D$
      least: lowest $f$
      most: highest $f$
    labels:
      Eq 6 with Eq 5's f: Eq 6 with Eq 5's $f$
      Eq 6, implicit: Eq 6, solved

claims:
  hole_size:
    claim: "One hole size gives all three $D_f/a$: largest over smallest allowed"
    where: Abstract and Section 3
    expected: ">= 1"
    note: The paper says that the hole diameter was constant.
  factor_range:
    claim: "{case} $f$ of Eq 5"
    where: Section 3
    cases: [Lowest, Highest]
    printed: [0.023, 0.026]
    note: Eq 5 at the ends of the printed $Re$. The paper excepts certain Reynolds numbers from its range, without saying which.
  coefficient:
    claim: Coefficient of Eq 5
    where: Eq 5
    printed: 0.404
    tolerance: 2 %
    reason: 2 %, as the paper gives $f$ to two figures
    note: The mean of $f Re^{0.25}$ over the points. It is circular if their $f$ was computed by Eq 5.
    needs: [runs, fig05]
  fanning:
    claim: Eq 5 over a smooth pipe's Fanning factor
    where: Eq 5
    expected: 1
    tolerance: 50 %
    reason: 50 %, to leave room for the effect of the holes
    note: It is called Fanning's, but has the size of Darcy's and is used as Darcy's.
    finding: fanning_name
  roughness:
    claim: $k/D$ at $a$ = {case}
    where: Section 3
    cases: &spacings [4 cm, 5 cm, 6 cm]
    printed: {table: azis_spacings, column: relative_roughness}
    not_testable: The paper does not say at which $Re$ and $f$ it read the Moody chart. Our choice, Eq 5 at the middle of the printed $Re$, gives {computed:.4f}.
  closer_is_rougher:
    claim: "$k/D$ at 4 cm over $k/D$ at 6 cm: wider spacing is rougher"
    where: Sections 3 and 4
    expected: "< 1"
    note: Section 4 says so, and the printed values agree. A sentence in Section 3 can be read either way.
  closer_is_faster:
    claim: "$v_t/v$ at 6 cm over $v_t/v$ at 4 cm: it rises as $D_f/a$ falls"
    where: Sections 3 and 5
    expected: "> 1"
    note: For one sand in one pipe, $v_t/v$ varies as $1/Re$. This is the least ratio that the fine sand's printed $Re$ allow.
  compared_range:
    claim: "{case} $f_D$ where Eqs 1, 2 and 6 are compared"
    where: Section 3
    cases: [Lowest, Highest]
    printed: [7.1, 7.5]
    note: The sentence may describe any of the three equations.
    needs: fig09
    coarsest: 0.1
    meanwhile: The sentence may describe Eq 6, which gives 7.0 to 7.5 over the printed $Re$. At the stated $k/D$, Eqs 1 and 2 give 6.2 to 6.4.
  lowest_fd:
    claim: Lowest $f_D$ at $a$ = {case}
    where: Section 3
    cases: *spacings
    printed: {table: azis_spacings, column: inverse_root_low}
    note: &explicit Eq 6 with Eq 5's $f$ at the printed $Re$ of {at:,.0f}; $f_D$ is $1/\sqrt f$, as Section 4.1 says. The text takes $f$ from Blasius's formula; solved in full, Eq 6 gives about 0.1 less.
  highest_fd:
    claim: Highest $f_D$ at $a$ = {case}
    where: Section 3
    cases:
      - 4 cm
      - case: 5 cm
        note: The printed $Re$ of {at:,.0f} repeats the 4 cm entry; the next highest, 84,267, gives {next:.2f}. Eq 6 solved in full would agree here, but would miss the other five ends.
        finding: repeated_reynolds
      - 6 cm
    printed: {table: azis_spacings, column: inverse_root_high}
    note: *explicit
  like_colebrook:
    claim: Eq 6 over Colebrook's $f$ at the stated $k/D$
    where: Section 3
    expected: 1
    tolerance: 10 %
    reason: 10 %, a generous reading of 'equivalent'
    note: The paper calls Eq 6 equivalent to Colebrook's equation for a rough pipe. This is Eq 6 solved in full, at our choice of $Re$ = 75,000; over all the printed $Re$ and $k/D$, the gap is at least 17 % in $f$ and 10 % in $f_D$.
    finding: inert_roughness
  like_no_holes:
    claim: Eq 6 over the $f$ of a pipe without holes
    where: Section 3
    expected: 1
    tolerance: 10 %
    reason: 10 %, a generous reading of 'close'
    note: The paper calls them close. This is Eq 6 solved in full, at our choice of $Re$ = 75,000; over all the printed $Re$, the gap is under 3 %.
  fine_reynolds:
    claim: "{case} $Re$ of fine sand, against the list by pump height"
    where: Section 3
    cases: [Lowest, Highest]
    printed: [54485, 96600]
    tolerance: &reynolds_tolerance 0.1 %
    reason: &reynolds_reason 0.1 %, which is what a twentieth of a degree does to the viscosity of water
  slowest_runs:
    claim: Lowest $Re$, {case} sand
    where: Section 3
    cases: [medium, coarse]
    printed: {table: azis_sediments, column: reynolds_low, from_row: 2}
    tolerance: *reynolds_tolerance
    reason: *reynolds_reason
    needs: [runs, fig05]
    coarsest: 2 %
  fastest_runs:
    claim: Highest $Re$, {case} sand
    where: Section 3
    cases: [medium, coarse]
    printed: {table: azis_sediments, column: reynolds_high, from_row: 2}
    tolerance: *reynolds_tolerance
    reason: *reynolds_reason
    needs: [runs, fig05]
    coarsest: 2 %
  lowest_velocity_ratio:
    claim: Lowest $v_t/v$, {case} sand
    where: Section 3
    cases: &sands [fine, medium, coarse]
    printed: {table: azis_sediments, column: velocity_ratio_low}
    needs: [runs, fig04]
  highest_velocity_ratio:
    claim: Highest $v_t/v$, {case} sand
    where: Section 3
    cases: *sands
    printed: {table: azis_sediments, column: velocity_ratio_high}
    needs: [runs, fig04]
  closest_holes:
    claim: Highest $v_t/v$ at $D_f/a$ = 0.13
    where: Section 3
    printed: 0.06
    note: The text names no sand here. We take the fine sand, as only its printed range fits.
    needs: [runs, fig04]
  discharge:
    claim: Slope of slurry discharge against $f_D$, {case} sand [L/s]
    where: Sections 4 and 5
    cases: *sands
    expected: "> 0"
    note: A straight line by least squares.
    needs: [runs, fig10]
