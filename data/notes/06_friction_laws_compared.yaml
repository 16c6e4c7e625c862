references: [choe2021, ferro2021, azis2026, cheng2008]

figures:
  situation:
    basis: schematic
    caption: Two kinds of rough wall. Commercial pipe has bumps of every size, and Nikuradse's pipes had sand of one size $k$. The viscous sublayer, of thickness $\delta$, covers some bumps and not others.
    plainly: The bumps and the film are much enlarged.
    detail: Our sketch. The roughness and the sublayer are much enlarged.
  sand_in_wall_units:
    basis: measured
    caption: Against the roughness in wall units, six sand roughnesses fall near one curve. Above zero, $f$ is less than its fully rough value $f_r$. Colebrook's equation, drawn for $r/k$ = 126, never rises above zero.
    plainly: Colebrook's equation, drawn for $r/k$ = 126, has no dip.
    detail: "@nikuradse1933."
  law_errors:
    basis: measured
    caption: Predicted over measured friction factor $f$ for every law on every run, best first. Choe's has our plain rule for $M$. A perfect law would lie on the line.
    plainly: The best law comes first. Choe's has our plain rule for $M$.
    detail: "@nikuradse1933, @stanton1914, and the Oregon pipe of @mckeon2004friction. No law sees the $f$ that it is asked for."
  closure_left_out:
    basis: measured
    caption: Friction in sand-roughened pipes, and the error $\Delta f$ of our closure, predicted less measured. Each curve of the closure comes from a fit that never saw that roughness.
    plainly: Each solid curve comes from a fit that never saw that roughness.
    detail: "@nikuradse1933, {count} runs. The closure is this project's own."
  closure_limits:
    basis: equations
    caption: The closure from laminar flow to far beyond the measurements.
    plainly: The curves are our closure, far beyond the measurements.
    detail: "This project's closure. Points: the Oregon pipe of @mckeon2004friction. The transition was fitted to that one smooth pipe."

tables:
  runs:
    basis: measured
    caption: The runs on which every law is tested.
    columns:
      source: experiment
      count: runs
      lowest: lowest $Re$
      highest: highest $Re$
  closure_constants:
    basis: measured
    caption: The seven constants, fitted here, with their confidence intervals and the values that the library holds.
    columns:
      symbol: symbol
      quantity: quantity
      value: value
      95 % low: 95 % low
      95 % high: 95 % high
      library: in the library
    labels: {A: $A$, q: $q$, B: $B$, k0: $k_0$, s: $s$, Re_t: $Re_t$, p: $p$}
  scores:
    basis: measured
    caption: "RMSE in $f$, and the mean size of the error in percent. Our plain rule for Choe's $M$ and our closure are scored on data left out of their fits."
    plainly: Each error is the mean size of a miss. Ferro's law needs data that the Oregon runs lack.
    columns:
      law: law
      rmse: RMSE, Nikuradse
      Nikuradse: error, Nikuradse [%]
      Stanton & Pannell: error, Stanton & Pannell [%]
      Oregon: error, Oregon [%]
