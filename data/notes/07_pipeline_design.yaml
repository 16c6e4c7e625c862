summary: >-
  Sizes a sand line and its pumps, and checks them for deposit, blockage, cavitation and pressure. The best velocity
  is usually the slowest that keeps a bed from forming. It is for first sizing.

references: [siyam, durand1953, wilson1997, visintainer2022, tamburrino2020]

figures:
  situation:
    basis: schematic
    caption: A pump lifts sand and water from a bed, and drives them through a pipe to the outlet.
    detail: Our schematic, not to scale.
    plainly: '"Line" is short for pipeline.'
  design_chart:
    basis: equations
    caption: Head against velocity for the chosen pipe. On the shaded side a bed forms, or the margin is too thin.
    plainly: Each curve is the head that the {bore:.4g} m bore needs at one concentration. On the shaded side a bed forms, or the margin is too thin. See whether its edge moves as sand is added.
    detail: &job "Bore $D$ = {bore:.4g} m, model: {model}. For first sizing."
  model_band:
    basis: equations
    caption: The head by each model that suits this sand, and the band between them.
    plainly: The curves are for our pipe, at the design's concentration.
    detail: Bore $D$ = {bore:.4g} m and $C_v$ = {share:.3f}. For first sizing.
  grade_line:
    basis: equations
    caption: The pipe and its hydraulic grade line, in metres of mixture. The pressure is below the atmosphere's wherever the grade line is under the pipe.
    plainly: These are metres of mixture; multiply by $S_m$ for metres of water.
    detail: *job
  operating_point:
    basis: equations
    caption: The pump on offer against the chosen line.
    plainly: This is a pump on offer, at the design's concentration.
    detail: "Bore $D$ = {bore:.4g} m and $C_v$ = {share:.3f}, model: {model}. For first sizing."
  design_report:
    basis: equations
    caption: The design's grade line, in metres of mixture, and its place on the chart of head against velocity, in metres of water. Where a pump is judged, its curve is set against the line's.
    detail: *job
  siphon:
    basis: equations
    caption: The siphon must stay on the level line of its head, and out of the shaded side.
    detail: &siphon An invented job. Bore $D$ = {bore:.4g} m, 0.25 mm sand, the highest loss among the models.
  siphon_grade_line:
    basis: equations
    caption: Over the dam the grade line lies far below the pipe, so the crest is under suction.
    detail: *siphon
  dredge:
    basis: equations
    caption: The dredge line against one, two and three pumps in series.
    detail: &dredge An invented job, from the templates. Bore $D$ = {bore:.4g} m and $C_v$ = {share:.3f}, in sea water.
  dredge_grade_line:
    basis: equations
    caption: Each pump lifts the grade line by a step. A booster stands where the pressure has fallen to 100 kPa.
    detail: *dredge

tables:
  diameters:
    basis: equations
    caption: Each pipe and its bore $D$, best first.
    labels:
      diameter: $D$ [m]
      pipe: pipe
      feasible: feasible
      velocity: $V$ [m/s]
      percent: $C_v$ [%]
      head: head [m]
      kilowatts: power [kW]
      tonnes: sand [t/h]
      energy: energy [kWh/t]
      water: water [m³/h]
      reason: why
  limits:
    basis: equations
    caption: Each limit that was checked, and how much the design has to spare.
  spread:
    basis: equations
    caption: The chosen pipe by Durand's equation, under other published assumptions.
    labels:
      coefficients: coefficients
      drag_coefficient: $C_d$
      needed: head for this design [m]
      feasible: "redesign: feasible"
      velocity: "redesign: $V$ [m/s]"
      tonnes: "redesign: sand [t/h]"
      energy: "redesign: energy [kWh/t]"
  siphon:
    basis: equations
    caption: The most that each bore $D$ can carry over the dam.
    columns:
      diameter: $D$ [m]
      feasible: feasible
      tonnes: sand [t/h]
      velocity: $V$ [m/s]
      percent: $C_v$ [%]
      head: head [m]
      water: water [m³/h]
      reason: why
  dredge:
    basis: equations
    caption: Bores $D$ for the dredge line, with two boosters.
    columns:
      diameter: $D$ [m]
      feasible: feasible
      velocity: $V$ [m/s]
      percent: $C_v$ [%]
      head: head [m]
      kilowatts: power [kW]
      tonnes: sand [t/h]
      energy: energy [kWh/t]
      water: water [m³/h]
      reason: why
  dredge_pumps:
    basis: equations
    caption: Where the dredge line runs with the maker's pump.
    columns:
      pumps: pumps
      feasible: feasible
      velocity: $V$ [m/s]
      head: head [m]
      kilowatts: power [kW]
      tonnes: sand [t/h]
      reason: why
  flush:
    basis: equations
    caption: The flush, from Eq 14 of @tamburrino2020 with a margin of 20 %.
    columns:
      to: to
      shear_stress: stress [Pa]
      velocity: $V$ [m/s]
      litres: $Q$ [L/s]
      pressure_gradient: pressure drop [Pa/m]
      reynolds: $Re'$
      laminar: laminar
