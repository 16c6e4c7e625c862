"""Pipeline design: sand lines, the flush that restarts a settled bed, and clear-water pipes.

This is for first sizing. A sand line's head loss is the highest of the models that suit its grains,
unless its `model` says otherwise. The notebook and the form take their defaults from ``SandLine``.
"""

from hydrolib.design.clear_water import (
    clear_water_diameter,
    clear_water_discharge,
    clear_water_head_loss,
)
from hydrolib.design.deposit_removal import POROSITY, Removal, removal
from hydrolib.design.flush import Flush, restart_flush
from hydrolib.design.line import SandLine
from hydrolib.design.narrowing import narrowed
from hydrolib.design.operation import operating_point, supplied_head
from hydrolib.design.pipes import pipe_sizes
from hydrolib.design.pumps import Pump, PumpCurve
from hydrolib.design.results import (
    DepositSection,
    Design,
    Limit,
    Profile,
    Protection,
    PumpDuty,
    Working,
)
from hydrolib.design.route import Route
from hydrolib.design.sizing import Variant, best_design, rank_diameters, spread, spread_of_heads
from hydrolib.design.solids import Sieve, volume_concentration, weight_concentration

__all__ = [
    "POROSITY",
    "DepositSection",
    "Design",
    "Flush",
    "Limit",
    "Profile",
    "Protection",
    "Pump",
    "PumpCurve",
    "PumpDuty",
    "Removal",
    "Route",
    "SandLine",
    "Sieve",
    "Variant",
    "Working",
    "best_design",
    "clear_water_diameter",
    "clear_water_discharge",
    "clear_water_head_loss",
    "narrowed",
    "operating_point",
    "pipe_sizes",
    "rank_diameters",
    "removal",
    "restart_flush",
    "spread",
    "spread_of_heads",
    "supplied_head",
    "volume_concentration",
    "weight_concentration",
]
