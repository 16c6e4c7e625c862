"""Pipeline design: sand lines, the flush that restarts a settled bed, and clear-water pipes.

The head loss of a sand line is Durand's, which this project has not checked against slurry
measurements. Use it for first sizing, and look at :func:`spread` before trusting a number.
"""

from hydrolib.design._clear_water import (
    clear_water_diameter,
    clear_water_discharge,
    clear_water_head_loss,
)
from hydrolib.design._flush import Flush, restart_flush
from hydrolib.design._line import Design, SandLine
from hydrolib.design._sizing import (
    Pump,
    Variant,
    best_design,
    operating_point,
    rank_diameters,
    spread,
)

__all__ = [
    "Design",
    "Flush",
    "Pump",
    "SandLine",
    "Variant",
    "best_design",
    "clear_water_diameter",
    "clear_water_discharge",
    "clear_water_head_loss",
    "operating_point",
    "rank_diameters",
    "restart_flush",
    "spread",
]
