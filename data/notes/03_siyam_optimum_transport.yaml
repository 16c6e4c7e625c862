paper: siyam
references: [ferguson2004, goedde1978]
text_only: yes

summary: >-
  The algebra holds, and a direct search confirms that the optimum carries most sand for the head.
  That it is always safe is a little more than the paper's own Fig 4 shows; on another chart, with
  Durand's constants and the drag of natural quartz sand, it usually lies below the deposit limit.

wanted:
  fig01:
    from: Fig 1 of the paper. It is compared with Fig 2, so both are needed.
    holds: &chart >-
      Grain size in mm across and Durand's number up. Give at least three curves, each as a series of
      four or more points that is named by its concentration, such as "5 %".
  fig02:
    from: Fig 2 of the paper. It is compared with Fig 1, so both are needed.
    holds: *chart
  fig04:
    from: Fig 4 of the paper.
    holds: >-
      Velocity in m/s across and head gradient in m/m up. Give the marks as three series, named Vm,
      Vc and VL, each with its point on each of the three curves.

findings:
  optimum_below_limit:
    ours: yes
    kind: method
    plainly: >-
      With the drag of natural sand, the optimum clears the deposit limit at only {safe_if_natural} of the
      {chart_points} points for sand on Durand's chart. The paper used another chart, so this is a warning
      and not a disproof.
    says: >-
      With Durand's constants and the drag of natural quartz sand, we find the optimum above his
      deposit limit for uniform grains at only {safe_if_natural} of the chart's {chart_points} points from
      0.2 to 2 mm. The text states no drag coefficient; with 0.4 it is above at {safe_if_sphere}.
    touches_conclusion: yes
    weight: >-
      It calls for caution with conclusion 5, that the optimum always exceeds the limit, but does
      not refute it, since the paper used another chart, for graded sand; the optimum itself stands.
  equal_is_not_higher:
    kind: inconsistency
    plainly: >-
      The paper calls its optimum always faster than the limit, yet finds the two equal at a
      concentration of 2.5 %. So a lean mixture has no margin.
    says: >-
      Conclusion 5 says that the optimum velocity is always higher than the deposit limit, while
      Section 4 finds the two equal at a concentration of 2.5 %. If the limit falls with
      concentration as on Durand's chart for uniform grains, the optimum is {leaner_ratio:.2f} times
      it at 2 %.
    touches_conclusion: yes
    weight: >-
      The tie may be only as close as a graph can show, but it leaves no margin. We suggest stating
      the conclusion for concentrations above 2.5 %.

limits:
  - We obtained no measurements of slurry head loss, so Durand's equation itself is not tested.
  - Our deposit limit is a third party's reading of Durand's chart for uniform grains, not the chart for graded sand that the paper used.
  - The drag coefficient, the friction factor, the roughness and the pipe of Fig 3 are our assumptions.

article:
  result: >-
    Siyam's optimum velocity for sand in a pipe is confirmed, at {speed_up:.2f} times that of least
    head loss, but with the drag of natural sand it clears Durand's deposit limit at only
    {safe_if_natural} of {chart_points} points of his chart for uniform grains.
  question: >-
    @siyam asks how fast water should run in a pipe that carries sand on a fixed head. Earlier,
    @goedde1978 minimised the head loss at a fixed concentration, and found a velocity at which sand can
    settle. The paper maximises the discharge of sand instead. It finds a higher velocity, which
    follows from the formula for clear water, and concludes that this always exceeds the deposit
    limit, below which a bed forms.
  equations:
    5: >-
      In a pipe of diameter $d$, at a mean velocity $V$, clear water loses the head $J$ per unit
      length. Sand of specific gravity $s$ and drag coefficient $C_d$, at a concentration $C_v$ by
      volume, raises that to $J_m$. With gravity $g$, and the constants $k$ = 81 and $m$ = −1.5 of
      @durand1953,
    13: >-
      For a constant Darcy friction factor $f$, a fixed $J_m$ carries most sand at the velocity $V_c$
      for which
    18: >-
      With Durand's constants, the water then takes half of the head, and the concentration carried,
      $C_{vc}$, is tied to the velocity by
    4: >-
      The paper compares $V_c$ with the deposit limit $V_L$, whose factor $Fr_L$, Durand's number, is
      read from a chart of observations:
  extent: >-
    The paper has no measurements of its own. We derived its equations again with computer algebra,
    including those for a varying $f$, for which it refers to a thesis. In one pipe of our choice they
    give an optimum of {solved:.3f} m/s, and a direct search for the most sand gives {searched:.3f} m/s. We redrew
    its five figures from their captions, with Durand's chart for uniform grains in place of its chart
    for graded sand. The text states no $C_d$, so its comparisons with the deposit limit can be
    repeated only from points read off the published figures.
  evidence:
    - says: >-
        {figure} sets the optimum beside the deposit limit, both as Durand's number. With the drag of
        natural sand, after @ferguson2004, the lines lie below the symbols at most sizes. With the
        drag of a large sphere they mostly lie above, but then they do not vary with grain size, as
        the paper says that its own do. Safety thus turns on a value that the text leaves out.
      figure: optimum_against_limit
    - says: >-
        The paper's one comparison with observation is that the trends of Eq 18 and of the chart agree
        very well. We asked by simulation whether that could have failed. On our chart, Eq 18 has a
        correlation of {papers_score:.2f}. We then drew its exponents of concentration and drag at
        random, between zero and twice their values. Of {TRIALS} such formulas, half exceed
        {median_score:.2f}, and {percent_as_good:.0f} % do at least as well as Eq 18. The earlier optimum
        has the same exponents, and so the same score. The trend is a fair check of sense, but it
        cannot tell the two optima apart.
  conclusion: >-
    Siyam's optimum is right as a statement about Durand's equation. It is an economic velocity, and
    a design should still check it against a deposit limit.

figures:
  situation:
    basis: schematic
    caption: A pipe of diameter $d$ and length $L$ takes sand from a reservoir under a head $H$. The solid line is the head left in the mixture. Clear water at the same velocity $V$ would lose only $J L$ (dashed), and the rest carries the sand.
    detail: Our sketch, not to scale. Losses at the inlet and outlet are left out.
    plainly: Clear water at the same velocity would follow the dashed line.
  sand_against_velocity:
    basis: equations
    caption: The sand that a fixed head gradient of {gradient:g} delivers at each velocity, whether or not a bed forms. The curve is left out where the flow would not be turbulent, or the mixture denser than packed sand.
    detail: Eq 5 with {whose} constants; $d$ = {diameter:g} m, $s$ = {specific_gravity:g}, $C_d$ = {sand_drag:.3g}.
    plainly: The curve is for our case, with $J_m$ = {gradient:g}, and takes no account of a bed.
  1:
    basis: substitute
    caption: Durand's number at the deposit limit, $Fr_L = V_L/\sqrt{2gd(s-1)}$, against grain size.
    detail: A third party's readings of the chart of @durand1953 for uniform grains. The paper shows that of @condolios1963 for graded sand.
    plainly: A third party's readings for grains of one size, in place of the chart of @condolios1963.
  2:
    basis: equations
    caption: Computed critical Durand number, $V_c/\sqrt{2gd(s-1)}$, against grain size, with concentration as a parameter.
    detail: Eq 18 with {whose} constants; $s$ = {specific_gravity:g}, water at {temperature:g} °C. The paper states no $C_d$; ours is natural sand's, after @ferguson2004.
  3:
    basis: equations
    caption: Effect of concentration on head loss, for coarse sand of 2.04 mm.
    detail: "Eq 5 with {whose} constants, in place of the tests of @durand1953; it does not apply below the deposit limit. Assumed: $s$ = {specific_gravity:g}, $C_d$ = {coarse_drag:.2f} and a 0.15 m pipe with a roughness of {roughness:mm}."
  4:
    basis: equations
    caption: Head-loss curves, with the velocity of least loss $V_m$, the deposit limit $V_L$ and the critical velocity $V_c$.
    detail: Eq 5 with {whose} constants; $d$ = {diameter:g} m, $s$ = {specific_gravity:g}, $C_d$ = {drag_coefficient:.3g}, $f$ = {friction_factor:.3g}. $V_L$ is from Fig 1, for grains of {grain_diameter:mm}; below it the curves are formal.
    plainly: Here $C_d$ is {drag_coefficient:.3g}, which is {whose_drag}.
  5:
    basis: equations
    caption: Head loss and transport index, at constant $C_v$ and at constant $Q_s$.
    detail: Eqs 5 and 23 with {whose} constants; $d$ = {diameter:g} m, $s$ = {specific_gravity:g}, $C_d$ = {drag_coefficient:.3g}, $f$ = {friction_factor:.3g}. The cases meet at $V_c$, where $C_v$ = {concentration:%}.
    plainly: The curves cross at $C_v$ = {concentration:%}. Here $C_d$ is {drag_coefficient:.3g}, which is {whose_drag}.
  optimum_against_limit:
    basis: equations
    caption: Durand's number at $V_c$ (lines) and at the deposit limit (symbols). The optimum is safe only where a line is above its symbols.
    detail: Eq 18 with {whose} constants; $s$ = {specific_gravity:g}, water at {temperature:g} °C. The constant $C_d$ is {drag_coefficient:g}. The symbols are readings of the chart of @durand1953 for uniform grains.
    plainly: The paper gives no $C_d$, so we try (a) natural sand's and (b) a constant {drag_coefficient:g}.
  own_data:
    basis: user
    caption: Head gradient against velocity. The symbols are the runs, and the curves are Eq 5 at the median pipe, sand and concentration $C_v$ of each series, with the fitted constants and with those of @durand1953.

tables:
  own_fit:
    basis: user
    caption: The constants of $\phi = k\psi^m$, fitted to the runs of {file}, with their 95 % confidence intervals.
  coefficient_sets:
    basis: equations
    caption: The optimum on a gradient of {gradient:g}, with the constants of @durand1953, @zandi1967, @charles1970 and @hotchkiss1995. A set with no optimum on this gradient is left blank.
    columns:
      name: Set
      k: $k$
      m: $m$
      sigma: $\sigma$
      velocity: $V_c$ [m/s]
      percent: $C_v$ [%]
      litres: $Q_s$ [L/s]
    labels:
      durand: Durand
      zandi_govatos: Zandi & Govatos, $\psi$ < 10
      zandi_govatos_upper: Zandi & Govatos, $\psi$ > 10
      charles: Charles
      hotchkiss_huang: Hotchkiss & Huang
      yours: Yours

claims:
  old_coefficient:
    claim: Coefficient of $V_m$
    where: Eq 8
    printed: 3.43
  sigma:
    claim: Multiplier $\sigma$
    where: Eq 16
    printed: 2
    tolerance: 1e-9
    reason: an exact result
  divisor:
    claim: Divisor of $C_{vc}$
    where: Eq 17
    printed: 81
  new_coefficient:
    claim: Coefficient of $V_c$
    where: Eq 18
    printed: 4.33
  velocity_ratio:
    claim: $V_c/V_m$
    where: Section 4
    printed: 1.26
  search:
    claim: $V_c$ of Eqs 19-22 over that of a direct search
    where: Section 3.2
    expected: 1.0000
    note: Searched in one pipe of our choice; the algebra shows that it holds in any.
  always_higher:
    claim: $V_c/V_L$ at 2.5 %, if $V_c$ is always the higher
    where: Section 6.1
    expected: "> 1"
    note: The value is the paper's own, as Section 4 says that the two are equal there.
    finding: equal_is_not_higher
  always_safe:
    claim: Least excess of Durand's number in Fig 2 over that in Fig 1
    where: Section 4
    expected: "> 0"
    needs: fig01
    with:
      fig01: {needs: fig02}
    note: The paper says that it is always greater. The points of Figs 1 and 2 are both a reader's.
    meanwhile: >-
      The paper says that it is always greater. On Durand's chart for uniform grains, from 0.2 to
      2 mm, it is so at {safe_if_natural} of {chart_points} points with natural sand's $C_d$, and at
      {safe_if_sphere} with 0.4.
  old_against_stated_limit:
    claim: $V_m/V_L$ at 2.5 %
    where: Section 4
    expected: "< 1"
    note: By Eqs 8 and 18, from the paper's statement that $V_c$ equals $V_L$ there.
  old_against_limit:
    claim: $V_m/V_L$ at {case}
    where: Fig 4
    cases: [5 %, 10 %]
    expected: "< 1"
    needs: fig04
    meanwhile: &on_our_chart >-
      On the chart for uniform grains it is {on_our_chart:.3f} with $C_d$ = 0.4, which we chose
      because it fits.
  new_against_limit:
    claim: $V_c/V_L$ at {case}
    where: Fig 4
    cases:
      - {case: 2.5 %, expected: 1.00, tolerance: 2 %, reason: "2 %, about the width of a mark on a graph"}
      - {case: 5 %, expected: "> 1"}
      - {case: 10 %, expected: "> 1"}
    needs: fig04
    meanwhile: *on_our_chart
  least_loss:
    claim: Least loss at constant $C_v$, over $V_m$
    where: Fig 4
    expected: 1.000
    note: &any_drag The ratio does not depend on the $C_d$ and $f$ that we assume.
  largest_index:
    claim: Largest $Q_j$ at constant $Q_s$, over $V_c$
    where: Fig 5
    expected: 1.000
    note: *any_drag
