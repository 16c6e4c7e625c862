references: [choe2021, ferro2021, siyam, tamburrino2020, azis2026]

figures:
  situation:
    basis: schematic
    caption: Water flows through a pipe of diameter $D$, and loses a head $h_L$ over a length $L$. The upright tubes show the head at two places.
    plainly: The pipe's roughness is much enlarged.
    detail: Our sketch, not to scale.
  moody_chart:
    basis: equations
    caption: The Moody chart, with your pipe on it. Each turbulent curve is Colebrook's equation for one relative roughness $k/D$.
    plainly: The rings are measurements.
    detail: "Points: the smooth Oregon pipe of @mckeon2004friction. Your pipe: $D$ = {diameter:g} m, $V$ = {velocity:g} m/s, $k$ = {roughness:mm}, {temperature:g} °C."
