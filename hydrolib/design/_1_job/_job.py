"""What is known of a line before any flow: its arguments, checked, and what follows from them."""

import dataclasses
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hydrolib import _checks as check
from hydrolib import settling, slurry, water
from hydrolib._checks import Array, Values
from hydrolib.contract import GRAVITY, InputError
from hydrolib.design._1_job._inputs import Given, cached, one_number
from hydrolib.design._1_job._route import Route, Sections, assumed_route
from hydrolib.design._1_job._solids import Sieve

MODELS = {
    "durand": "Durand's equation",
    "heterogeneous": "Wilson's heterogeneous model",
    "stratified": "Wilson's stratified model",
    "four_component": "Wilson's four-component model",
}
_STEEP = math.radians(10)  # without a route, a line that rises less than this counts as level
_NOT_NUMBERS = ("coefficients", "model", "route", "sieve", "boosters")
_SIGNED = ("lift", "altitude", "pump_distance")
_POSITIVE = (
    "length",
    "available_head",
    "pump_efficiency",
    "max_concentration",
    "max_velocity",
    "drag_coefficient",
)
_MOST_BOOSTERS = 200


class _MissingArgumentError(TypeError, InputError):
    """A TypeError like any missing argument, and a ValueError like any other bad line."""


@dataclass(frozen=True, kw_only=True)
class Job(Given):
    """The fields of a ``SandLine``. What follows from them is private to this package."""

    length: float | None = None
    """[m]"""
    grain_diameter: float | None = None
    """The median [m]."""
    lift: float = 0.0
    """Height of the outlet above the water surface at the intake [m]; negative if it is below."""
    available_head: float | None = None
    """All the head on offer, any fall included, such as a siphon's drop [m]. None sizes a pump.

    The extra pull of sand in a falling pipe is not counted, which errs on the safe side.
    """
    intake_depth: float = 0.0
    """Depth of the intake, a route's first point, under water [m]."""
    specific_gravity: float = 2.65
    """Of the solids, against fresh water."""
    temperature: float = 20.0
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
    drag_coefficient: float | None = None
    """For Durand's equation. None takes natural sand's, from ``settling.drag_coefficient``."""
    model: str = "durand"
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
    """The most that the pipe may hold [Pa]. None allows up to 4 MPa."""
    pump_distance: float | None = None
    """Where the first pump stands [m]. None is where the pipe reaches the water level."""
    boosters: int | Sequence[float] = 0
    """More pumps like the first: their distances [m], or how many to place."""

    def __post_init__(self) -> None:
        self._check_numbers()
        self._check_solids()
        self._check_geometry()
        object.__setattr__(self, "boosters", self._checked_boosters())

    def _check_numbers(self) -> None:
        for name, known in (("coefficients", slurry.COEFFICIENTS), ("model", [*MODELS, "highest"])):
            if (value := getattr(self, name)) not in list(known):
                raise InputError(f"{name} = {value!r} must be one of {', '.join(known)}")
        for field in dataclasses.fields(self):
            name, value = field.name, getattr(self, field.name)
            if name in _NOT_NUMBERS or (value is None and field.default is None):
                continue
            one_number(name, value)
            if name not in _SIGNED:
                (check.positive if name in _POSITIVE else check.non_negative)(name, value)
        check.fraction("pump_efficiency", self.pump_efficiency)
        check.fraction("margin", self.margin)
        check.fraction("max_concentration", self.max_concentration, at_most=0.4)
        check.roughness_ratio(self.roughness, 1)
        check.number("altitude", self.altitude, at_least=-500, at_most=6000)
        water.density(self.temperature, self.salinity)
        if self.pressure_rating is not None:
            slip = "give pascals, not bar, kPa or metres: 10 bar is 1e6"
            check.number("pressure_rating", self.pressure_rating, at_least=5e4, low_slip=slip)

    def _check_solids(self) -> None:
        self._one_of("grain_diameter", "sieve", Sieve)
        check.grain_diameter(self._grain[0.5])
        check.specific_gravity(self.specific_gravity)
        if self._relative_density <= 1:
            raise InputError(f"solids of specific_gravity = {self.specific_gravity:g} would float")

    def _check_geometry(self) -> None:
        self._one_of("length", "route", Route)
        if self.length is not None:
            # A lift of 0 may stand for an outlet anywhere below the water, so it proves nothing.
            rise = self.lift + self.intake_depth
            if self.lift and abs(rise) > self.length * (1 + 1e-9):
                raise InputError(
                    f"with lift = {self.lift:g} and intake_depth = {self.intake_depth:g} the line"
                    f" {'rises' if rise > 0 else 'falls'} {abs(rise):g} m, more than its length"
                    f" of {self.length:g} m"
                )
        elif self.lift:
            raise InputError(
                f"lift = {self.lift:g} cannot go with a route, which sets the lift itself"
            )
        elif self._inlet_head > 1e-6:
            raise InputError(
                f"available_head = {self.available_head:g} m, but the route's outlet is only"
                f" {self._fall:g} m below the water, which is intake_depth = {self.intake_depth:g}"
                " m above its first point"
            )

    def _checked_boosters(self) -> int | tuple[float, ...]:
        """The boosters, as a count or as sorted distances."""
        start, end = self._sections.distance[[0, -1]]
        if self.pump_distance is not None:
            start = float(
                check.number("pump_distance", self.pump_distance, at_least=start, below=end)
            )
        boosters = check.number("boosters", self.boosters)
        if boosters.ndim == 0 and boosters in range(_MOST_BOOSTERS + 1):
            return int(boosters)
        if boosters.ndim != 1 or not ((boosters >= start) & (boosters < end)).all():
            raise InputError(
                f"boosters = {self.boosters!r:.60} must be a count up to {_MOST_BOOSTERS}, or a"
                f" list of distances from {start:g} to under {end:g} m"
            )
        return tuple(sorted(boosters.tolist())) or 0

    def _one_of(self, number: str, table: str, kind: type) -> None:
        given = getattr(self, table)
        if given is None:
            if getattr(self, number) is None:
                raise _MissingArgumentError(f"give either {number} or {table}")
        elif getattr(self, number) is not None:
            raise InputError(f"give either {number} or {table}, and not both")
        elif isinstance(given, dict):  # as dataclasses.asdict leaves it
            object.__setattr__(self, table, kind(**given))
        elif not isinstance(given, kind):
            raise InputError(f"{table} must be a {kind.__name__}; see {kind.__name__}.from_table")

    # The water and the air

    @cached
    def _viscosity(self) -> float:
        return float(water.kinematic_viscosity(self.temperature, self.salinity))

    @cached
    def _unit_weight(self) -> float:
        return float(water.density(self.temperature, self.salinity)) * GRAVITY

    @cached
    def _vapour(self) -> float:
        return float(water.vapour_pressure(self.temperature))

    @property
    def _air(self) -> float:
        """The standard atmosphere's pressure [Pa]."""
        return 101_325 * (1 - 2.25577e-5 * self.altitude) ** 5.25588

    # The solids

    @cached
    def _grain(self) -> dict[float, float]:
        """The size [m] that each of these fractions is finer than."""
        return {
            passing: float(self.sieve.size(passing) if self.sieve else self.grain_diameter or 0)
            for passing in (0.5, 0.6, 0.7, 0.85, 0.95, 1)
        }

    @cached
    def _solids_density(self) -> float:
        return self.specific_gravity * float(water.density(self.temperature))

    @cached
    def _relative_density(self) -> float:
        """Of the solids, against the water that carries them."""
        fresh, actual = (water.density(self.temperature, salt) for salt in (0, self.salinity))
        return self.specific_gravity * float(fresh / actual)

    @cached
    def _settling(self) -> list[float]:
        """The settling velocities of d85 and of the largest grain [m/s]."""
        sizes = np.minimum([self._grain[0.85], self._grain[1]], 0.199)  # the law takes no more
        speeds = settling.settling_velocity(sizes, self._relative_density, self._viscosity)
        return np.asarray(speeds).tolist()

    @cached
    def _durand(self) -> dict[str, Any]:
        drag = self.drag_coefficient or settling.drag_coefficient(
            self._grain[0.5], self._relative_density, self._viscosity
        )
        return {
            "drag_coefficient": drag,
            "specific_gravity": self._relative_density,
            **slurry.COEFFICIENTS[self.coefficients],
        }

    def _mixture(self, concentration: Values) -> Array:
        """The mixture's density over that of the water that carries it."""
        return 1 + np.asarray(concentration) * (self._relative_density - 1)

    # The pipe

    @cached
    def _sections(self) -> Sections:
        route = self.route or assumed_route(self.length or 0, self.intake_depth, self._outlet)
        sections = Sections(route, self.intake_depth, self.roughness, self.minor_loss)
        if self.route is None:
            # A steep line may be anything from an even slope to a riser with a level run.
            slope = min(self._mean_slope, math.radians(60)) if self._mean_slope > _STEEP else 0
            sections.loss_slope = np.zeros_like(sections.length)
            sections.deposit_slope = sections.loss_slope + slope
        return sections

    @property
    def _outlet(self) -> float:
        """Without a route, the outlet's likely height above the water [m]."""
        return self.lift or -(self.available_head or 0)

    @property
    def _mean_slope(self) -> float:
        sine = (self.intake_depth + self._outlet) / (self.length or math.inf)
        return math.asin(min(max(sine, -1), 1))

    @property
    def _lift(self) -> float:
        return float(self._sections.height[-1]) if self.route else self.lift

    @property
    def _fall(self) -> float:
        return max(-float(self._sections.height[-1]), 0)

    @property
    def _inlet_head(self) -> float:
        """The part of the available head that is not the line's own fall [m]."""
        return max((self.available_head or 0) - self._fall, 0)

    # The pumps

    @property
    def _placed(self) -> bool:
        """Whether enough is known of the line's shape to refuse it for cavitation."""
        sited = self.pump_distance is not None or not isinstance(self.boosters, int)
        return self.route is not None or sited

    @property
    def _pump_count(self) -> int:
        return 1 + (self.boosters if isinstance(self.boosters, int) else len(self.boosters))

    @cached
    def _pump_stations(self) -> list[float]:
        """Of the pumps whose place is fixed."""
        boosters = () if isinstance(self.boosters, int) else self.boosters
        first = self.pump_distance
        if first is None:
            first = min([self._sections.surfacing, *boosters])
        return [self._sections.station(distance) for distance in (first, *boosters)]
