paper: azis2026
text_only: yes
main_figures: [9, printed_ranges]

summary: >-
  Eqs 5 and 6 together return five of the six printed ends of the ranges of $f_D$, which is $1/\sqrt f$.
  We find that the roughness term of Eq 6 has no effect, so the equation describes a smooth pipe and cannot tell one pattern of holes from another. The dredging method itself is not tested here.

limits:
  - The paper prints ranges but no runs, so we checked its equations against its own printed numbers, and not against an experiment.
  - We worked from a text without images. The figures may settle sentences that we found ambiguous, and an apparent misprint may come from the conversion.
  - The Reynolds numbers for each hole spacing are printed for the fine sand only.

findings:
  inert_roughness:
    kind: method
    says: >-
      At the stated $k/D$, the roughness term of Eq 6 is under a billionth of its viscous term.
      Eq 6 therefore follows the law for a pipe without holes, and gives an $f$ at least 17 % below Colebrook's.
    touches_conclusion: yes
    weight: Eq 6 is the paper's main result, and as printed it cannot show an effect of the holes; if the stated roughness is real, it underestimates the head loss.
  roughness_from_reynolds:
    ours: yes
    kind: method
    says: >-
      As we read the text, $f$ is computed from $Re$ by Eq 5, and $k/D$ is then read from the Moody chart.
      The differences between the spacings would then reflect their Reynolds numbers alone.
      That route gives the printed order and the value at 6 cm, but less than is printed at 4 and 5 cm, so the authors may have used something more.
    touches_conclusion: yes
    weight: The holes may well add friction, but measured pressure drops at equal $Re$ would be needed to show it.
  sense_of_fd:
    ours: yes
    kind: inconsistency
    says: Section 4.1 defines $f_D$ as $1/\sqrt f$, so a larger value means less friction. Elsewhere the text calls it the friction factor, and reads a larger value as more.
    touches_conclusion: yes
    weight: The reported rise of slurry discharge with $f_D$ is unaffected, but the conclusion reads it as a rise with friction, and it would be a rise with falling friction.
  fanning_name:
    kind: inconsistency
    says: Eq 5 is called Fanning's factor, but it has the size of Darcy's, which is four times as large.
    touches_conclusion: no
    weight: The paper uses it as Darcy's throughout, so only the name is affected.
  repeated_reynolds:
    kind: misprint
    says: The highest $Re$ at a spacing of 5 cm, 94,515, seems to be repeated from the entry for 4 cm.
    touches_conclusion: no
    weight: The next highest $Re$ at that spacing gives the printed $f_D$.
  two_lists:
    kind: inconsistency
    says: The lowest $Re$ of the fine sand is 54,485 in one list and 54,446 in another.
    touches_conclusion: no
    weight: They differ by less than 0.1 %.

figures:
  situation:
    basis: schematic
    caption: A pipe of diameter $D$ lies under sand. Slurry is drawn in through holes of diameter $D_f$ and spacing $a$, and flows on at a velocity $v$. Its grains would settle at $v_t$ in still water.
    detail: &sketch Our sketch from the description; not to scale.
  1:
    basis: schematic
    caption: The perforation holes of a hybrid fluidization system. $D_f$ is their diameter and $a$ their spacing.
    detail: *sketch
  2:
    unavailable: A photograph of the laboratory materials, which cannot be rebuilt from a description.
  3:
    basis: schematic
    caption: The flow through the laboratory's fluidization pipe, 40 cm long, during flushing, when both pumps run. $H_s$ is the height of the suction pump and $d_b$ the depth of sand.
    detail: *sketch
  4:
    basis: equations
    caption: The ratio of settling velocity to flow velocity, $v_t/v$, against the hole ratio $D_f/a$.
    detail: Eq 4 through the printed ends of each range, with 5 mm holes. $p$ and $q$ are our inference.
  5:
    basis: equations
    caption: The friction factor $f$ against the Reynolds number. The three sands share one curve.
    detail: Eq 5. The paper's runs had $Re$ from 53,480 to 97,926.
  6:
    basis: equations
    caption: The friction factor $f$ against the relative roughness $k/D$, for each hole spacing $a$.
    detail: Eq 5 over each spacing's printed range of $Re$ (fine sand), at its printed $k/D$.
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
    detail: $k/D$ = 0.002; the paper's runs had $Re$ from 53,480 to 97,926. Eq 6 has the $f$ of Eq 5 on its right side.
  10:
    basis: user
    caption: Slurry discharge $Q_s$ against $f_D$, from your points.
    unavailable: The paper prints no slurry discharge. To draw it, give a data file with a slurry_discharge column, or put the published points ($f_D$, and $Q_s$ in L/s) in data/digitised.
  printed_ranges:
    basis: equations
    caption: The three hole spacings lie on one curve. Each box is the printed range of $Re$ and $f_D$ for a spacing.
    detail: "Circular: the printed $f_D$ is what Eqs 5 and 6 give from $Re$, so it is no test of them. The ranges are those printed for fine sand."
  smooth_or_rough:
    basis: equations
    caption: Haaland's Eq 1 and Colebrook's Eq 2 come near Eq 6 only if the pipe is smooth. The paper prints the shaded range in a sentence that may describe either them or Eq 6.
    detail: The printed range of $Re$.
  moody_roughness:
    basis: equations
    caption: The printed roughnesses of Fig 6, beside the $k/D$ that the Moody chart gives for Eq 5 with no knowledge of the holes.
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
    not_testable: The paper excepts certain Reynolds numbers from its range, and does not say which. At this end of the printed $Re$, Eq 5 gives {computed:.4f}.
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
  standard_laws:
    claim: "{case} $f_D$"
    where: Section 3
    cases:
      - Eq 1, Haaland, lowest
      - Eq 1, Haaland, highest
      - Eq 2, Colebrook, lowest
      - Eq 2, Colebrook, highest
    printed: [7.1, 7.5, 7.1, 7.5]
    not_testable: The sentence may describe Eq 6, which gives 7.00 to 7.48 over the $Re$ printed for the three spacings. At the stated $k/D$, this equation gives {computed:.2f}.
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
  viscosity:
    claim: Viscosity at 30 °C [mPa s]
    where: Section 4.1
    printed: 1.801
    not_testable: The paper does not say whether this is the water's or the slurry's. Water has {computed:.3f}, so if water is meant, it may be a slip for 0.801.
  lowest_reynolds:
    claim: Lowest $Re$ of fine sand, against the list by pump height
    where: Section 3
    printed: 54485
    note: The two lists in the paper differ slightly.
    finding: two_lists
  lowest_velocity_ratio:
    claim: Lowest $v_t/v$, {case} sand
    where: Section 3
    cases: &sands [fine, medium, coarse]
    printed: {table: azis_sediments, column: velocity_ratio_low}
    not_testable: &no_runs The runs are not printed.
  highest_velocity_ratio:
    claim: Highest $v_t/v$, {case} sand
    where: Section 3
    cases: *sands
    printed: {table: azis_sediments, column: velocity_ratio_high}
    not_testable: *no_runs
  closest_holes:
    claim: Highest $v_t/v$ at $D_f/a$ = 0.13
    where: Section 3
    printed: 0.06
    not_testable: The runs are not printed. The text names no sand here, and only the fine sand's range fits.
  slowest_runs:
    claim: Lowest $Re$, {case} sand
    where: Section 3
    cases: [medium, coarse]
    printed: {table: azis_sediments, column: reynolds_low, from_row: 2}
    not_testable: *no_runs
  fastest_runs:
    claim: Highest $Re$, {case} sand
    where: Section 3
    cases:
      - case: fine
        not_testable: The runs are not printed. The list by pump height has 96,604, which agrees to four figures.
      - medium
      - coarse
    printed: {table: azis_sediments, column: reynolds_high}
    not_testable: *no_runs
  discharge:
    claim: Slope of slurry discharge against $f_D$
    where: Section 5
    expected: "> 0"
    not_testable: The slurry discharges are only in Fig 10, which we do not have.
