"""What is given of a line, and what follows from that before any flow."""

import dataclasses
import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from hydrolib import settling, slurry, water
from hydrolib.contract import GRAVITY
from hydrolib.design.columns import by_arguments
from hydrolib.design.pipes import WALLS, Wall
from hydrolib.design.route import Route, assumed_route
from hydrolib.design.sections import Indices, Sections
from hydrolib.design.solids import Sieve
from hydrolib.input_checks import Array, Values

_STEEP = math.radians(10)  # without a route, a line that rises less than this counts as level
_LEAST_CREST = 1.0  # [m] above the dip that parts it from higher ground
MODELS = {
    "durand": "Durand's equation",
    "heterogeneous": "Wilson's heterogeneous model",
    "stratified": "Wilson's stratified model",
    "four_component": "Wilson's four-component model",
}


@dataclasses.dataclass(frozen=True, kw_only=True)
class Conditions:
    """The fields of a ``SandLine``. ``refusals`` checks them, and `facts` follow from them."""

    length: float | None = None
    """[m]"""
    grain_diameter: float | None = None
    """The median [m]."""
    lift: float | None = None
    """Height of the outlet above the water surface at the intake [m]; negative if it is below.

    None takes an `available_head` for a fall, and without one puts the outlet at the water level.
    """
    available_head: float | None = None
    """All the head on offer, any fall included, such as a siphon's drop [m]. None sizes a pump.

    The extra pull of sand in a falling pipe is not counted, which errs on the safe side.
    """
    intake_depth: float | None = None
    """Depth of the intake under water [m]. None puts it at the surface.

    With a route it must be given: it is the water level less the route's first elevation.
    """
    specific_gravity: float = 2.65
    """Of the solids, against fresh water."""
    temperature: float = 15.0
    """[C]"""
    roughness: float = 45e-6
    """[m]"""
    minor_loss: float = 2.0
    """Sum of the loss coefficients of the inlet, the outlet and any bends not in a route."""
    pump_efficiency: float = 0.7
    margin: float = 0.1
    """The least fraction by which the velocity must exceed both deposit velocities."""
    max_concentration: float = 0.15
    """The densest mixture that the intake can feed; Durand's chart ends at 0.15."""
    max_velocity: float = 8.0
    """A limit against wear [m/s]."""
    coefficients: str = "durand"
    """A key of ``slurry.COEFFICIENTS``. Zandi and Govatos's two branches are used together."""
    k: float | None = None
    """Your own k in Durand's equation, in place of that of `coefficients`."""
    m: float | None = None
    """Your own m, likewise. With either, Zandi and Govatos's second branch is not used."""
    drag_coefficient: float | None = None
    """For Durand's equation. None takes natural sand's, from ``settling.drag_coefficient``."""
    model: str = "highest"
    """durand, heterogeneous, stratified, four_component, or the highest of those that suit."""
    route: Route | None = None
    """In place of `length` and `lift`."""
    sieve: Sieve | None = None
    """In place of `grain_diameter`."""
    salinity: float = 0.0
    """Of the water, by mass: 0.035 for the ocean."""
    altitude: float = 0.0
    """Above the sea, which sets the pressure of the air [m]."""
    pressure_rating: float | None = None
    """The most that the pipe may hold [Pa]. None takes the wall's from `pipes`, or else 4 MPa."""
    pump_distance: float | None = None
    """Where the first pump stands [m]. None is where the pipe reaches the water level."""
    boosters: int | Sequence[float] = 0
    """More pumps like the first: their distances [m], or how many to place."""
    pipes: str = "round"
    """The series of pipe, as ``pipe_sizes`` names it. A polyethylene one gives a rating."""

    __reduce__ = by_arguments

    @cached_property
    def facts(self) -> "Facts":
        """What follows from the fields. It is for the package's own use, and may change."""
        return Facts(self)


class Facts:
    """The water, the solids, the pipe and the pumps of one line, before any flow."""

    def __init__(self, line: Conditions) -> None:
        self.line = line

    # The water and the air

    @cached_property
    def viscosity(self) -> float:
        """Kinematic [m2/s]."""
        return float(water.kinematic_viscosity(self.line.temperature, self.line.salinity))

    @cached_property
    def unit_weight(self) -> float:
        """Of the water [N/m3], which turns a head into a pressure."""
        return float(water.density(self.line.temperature, self.line.salinity)) * GRAVITY

    @cached_property
    def vapour(self) -> float:
        """The pressure at which the water boils [Pa]."""
        return float(water.vapour_pressure(self.line.temperature))

    @property
    def air(self) -> float:
        """The standard atmosphere's pressure [Pa]."""
        return 101_325 * (1 - 2.25577e-5 * self.line.altitude) ** 5.25588

    # The solids

    @cached_property
    def grain(self) -> dict[float, float]:
        """The size [m] that each of these fractions is finer than."""
        sieve = self.line.sieve
        return {
            passing: float(sieve.size(passing) if sieve else self.line.grain_diameter or 0)
            for passing in (0.5, 0.6, 0.7, 0.85, 0.95, 1)
        }

    @cached_property
    def solids_density(self) -> float:
        """[kg/m3]"""
        return self.line.specific_gravity * float(water.density(self.line.temperature))

    @cached_property
    def relative_density(self) -> float:
        """Of the solids, against the water that carries them."""
        fresh = water.density(self.line.temperature)
        actual = water.density(self.line.temperature, self.line.salinity)
        return self.line.specific_gravity * float(fresh / actual)

    @cached_property
    def settling(self) -> list[float]:
        """The settling velocities of d85 and of the largest grain [m/s]."""
        sizes = np.minimum([self.grain[0.85], self.grain[1]], 0.199)  # the law takes no more
        speeds = settling.settling_velocity(sizes, self.relative_density, self.viscosity)
        return np.asarray(speeds).tolist()

    @cached_property
    def durand(self) -> dict[str, Any]:
        """The arguments of Durand's equation that do not depend on the flow."""
        drag = self.line.drag_coefficient or settling.drag_coefficient(
            self.grain[0.5], self.relative_density, self.viscosity
        )
        return {
            "drag_coefficient": drag,
            "specific_gravity": self.relative_density,
            **slurry.COEFFICIENTS[self.line.coefficients],
            **self.own_coefficients,
        }

    @property
    def own_coefficients(self) -> dict[str, float]:
        """Those of k and m that are given."""
        both = {"k": self.line.k, "m": self.line.m}
        return {name: value for name, value in both.items() if value is not None}

    def mixture(self, concentration: Values) -> Array:
        """The mixture's density over that of the water that carries it."""
        return 1 + np.asarray(concentration) * (self.relative_density - 1)

    # The pipe

    @cached_property
    def sections(self) -> Sections:
        """Of the route, or of the shape that is assumed without one."""
        line = self.line
        route = line.route or assumed_route(line.length or 0, self.depth, self.outlet)
        sections = Sections.of(route, self.depth, line.roughness, line.minor_loss)
        if line.route is None:
            # A steep line may be anything from an even slope to a riser with a level run.
            slope = min(self.mean_slope, math.radians(60)) if self.mean_slope > _STEEP else 0
            slopes = np.full_like(sections.length, slope)
            return dataclasses.replace(sections, run=sections.length, deposit_slope=slopes)
        return sections

    @property
    def depth(self) -> float:
        """Of the intake, under water [m]."""
        return self.line.intake_depth or 0.0

    @property
    def outlet(self) -> float:
        """Without a route, the outlet's likely height above the water [m]."""
        return -(self.line.available_head or 0) if self.line.lift is None else self.line.lift

    @property
    def mean_slope(self) -> float:
        """Without a route, the rise from the intake to the outlet [rad]."""
        sine = (self.depth + self.outlet) / (self.line.length or math.inf)
        return math.asin(min(max(sine, -1), 1))

    @property
    def lift(self) -> float:
        """The outlet's height above the water at the intake [m]."""
        return float(self.sections.height[-1]) if self.line.route else self.line.lift or 0.0

    @property
    def fall(self) -> float:
        """How far the outlet lies below that water, if it does [m]."""
        return max(-float(self.sections.height[-1]), 0)

    @property
    def inlet_head(self) -> float:
        """The part of the available head that is not the line's own fall [m]."""
        return max((self.line.available_head or 0) - self.fall, 0)

    @property
    def wall(self) -> Wall | None:
        """Of a series of pipe whose rating is known."""
        return WALLS.get(self.line.pipes)

    # The pumps

    @property
    def placed(self) -> bool:
        """Whether enough is known of the line's shape to refuse it for cavitation."""
        sited = self.line.pump_distance is not None or not isinstance(self.line.boosters, int)
        return self.line.route is not None or sited

    @property
    def pump_count(self) -> int:
        """The first pump and its boosters."""
        boosters = self.line.boosters
        return 1 + (boosters if isinstance(boosters, int) else len(boosters))

    @cached_property
    def fixed_pumps(self) -> list[float]:
        """The distances of the pumps whose place does not depend on the flow [m]."""
        boosters = () if isinstance(self.line.boosters, int) else self.line.boosters
        first = self.line.pump_distance
        if first is None:
            first = min([self.sections.surfacing, *boosters])
        return [first, *boosters]

    @cached_property
    def delivery_line(self) -> tuple[Array, Array]:
        """The distances and the heights of the pipe from the first pump on."""
        return self.sections.reach(self.fixed_pumps[0], self.sections.distance[-1])

    @cached_property
    def crests(self) -> Indices:
        """The far end of each hilltop in :attr:`delivery_line`. The pump may stand on one."""
        heights = np.append(-np.inf, self.delivery_line[1])
        if np.all(np.maximum.accumulate(heights)[1:] - heights[1:] < _LEAST_CREST):
            return np.empty(0, np.intp)  # the line never falls, so spare it a slow import

        from scipy.signal import find_peaks

        _, found = find_peaks(heights, prominence=_LEAST_CREST, plateau_size=1)
        return found["right_edges"] - 1
