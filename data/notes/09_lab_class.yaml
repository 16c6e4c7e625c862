summary: Readings from a bucket, a stopwatch and a manometer become points on a Moody chart, each with an error bar. With the default instruments, the manometer limits the slow runs, and the bore of the tube limits the fast ones.

figures:
  situation:
    basis: schematic
    caption: The rig. Water flows through a tube of bore $D$. It stands at the levels $h_1$ and $h_2$ in two glass tubes a distance $L$ apart, and a bucket collects a volume $W$ in a time $t$.
    plainly: The difference of the levels is the head loss $h_f$.
    detail: Our sketch; not to scale.
  moody_chart:
    basis: schematic
    caption: Invented readings on a Moody chart. The bars are one standard uncertainty, and a short one may be hidden by its point.
    plainly: The readings are invented, and are not measurements.
    detail: The readings are invented, and are not measurements.
  error_budget:
    basis: equations
    caption: What each instrument adds to the uncertainty of $f$. The {when_slow} adds most in the slowest run, and the {when_fast} in the fastest.
    plainly: For these invented readings, that is the {when_slow} in the slowest run, and the {when_fast} in the fastest.
    detail: For the invented readings, with the bore known to {diameter_uncertainty:mm} and each level to {level_uncertainty:mm}.
  own_data:
    basis: user
    caption: Your runs on a Moody chart.

tables:
  runs:
    basis: schematic
    caption: The ten runs, worked out from the invented readings. They are not measurements.
    columns:
      velocity: $V$ [m/s]
      reynolds: $Re$
      reynolds_uncertainty: $\sigma_{Re}$
      friction_factor: $f$
      friction_factor_uncertainty: $\sigma_f$
  own_runs:
    basis: user
    caption: Your runs, from {file}. Each $\sigma$ is one standard uncertainty. A cell is empty where your sheet does not give what it needs.
    columns:
      run: Run
      velocity: $V$ [m/s]
      velocity_uncertainty: $\sigma_V$ [m/s]
      reynolds: $Re$
      reynolds_uncertainty: $\sigma_{Re}$
      friction_factor: $f$
      friction_factor_uncertainty: $\sigma_f$
  own_fit:
    basis: user
    caption: Your runs against the two laws.
