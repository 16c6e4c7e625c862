"""A line in steady flow, at one operating point or at a whole array of them.

Heads are in metres of the water that carries the sand. The last axis of an array runs over the
line's pipes, sections, stations or pumps, and any axes before it over operating points.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hydrolib import deposit, friction
from hydrolib import input_checks as check
from hydrolib.contract import GRAVITY, InputError
from hydrolib.design import models
from hydrolib.design.conditions import Conditions
from hydrolib.design.sections import STEEPEST_BED, Indices, Sections, Stretches
from hydrolib.input_checks import Array, Values

_BOOSTER_INLET = 100e3  # [Pa] a booster is put where the pressure has fallen to this
_AT_ONCE = 500_000  # operating points times sections, which bounds the memory


@dataclass(frozen=True)
class Pressures:
    """Pressure heads above the atmosphere's, and where the pumps stand among the stations."""

    stations: Array
    pumps: Array
    suction: Array
    delivery: Array

    @cached_property
    def everywhere(self) -> Array:
        """At the stations, and then before and after each pump in turn."""
        in_turn = np.stack([self.suction, self.delivery], axis=-1)
        in_turn = in_turn.reshape(*self.pumps.shape[:-1], 2 * self.pumps.shape[-1])
        return np.concatenate([self.stations, in_turn], axis=-1)

    @property
    def places(self) -> Array:
        """The station of each of :attr:`everywhere`, at a single operating point."""
        return np.concatenate([np.arange(len(self.stations)), np.repeat(self.pumps, 2)])


class Flow:
    """`velocity` is that in a pipe of `diameter`; sections of another bore carry the same flow.

    `sections` may be an outline of the line's own. `supplied` is the head that the pumps give, if
    that is not just what the line needs.
    """

    def __init__(
        self,
        line: Conditions,
        diameter: ArrayLike,
        velocity: ArrayLike,
        concentration: ArrayLike,
        *,
        pumped: bool = False,
        sections: Sections | None = None,
        supplied: float | None = None,
    ) -> None:
        self.line = line
        self.facts = line.facts
        self.sections = sections or self.facts.sections
        self._supplied = supplied
        self.pumped = pumped or line.available_head is None
        self.diameter = check.pipe_diameter(diameter)
        self.velocity = check.non_negative("velocity", velocity)
        self.concentration = check.fraction("concentration", concentration)
        self.discharge = self.velocity * np.pi * self.diameter**2 / 4
        self.mixture = self.facts.mixture(self.concentration)
        self.bores = self.sections.bores(self.diameter)
        self._pipe = self.sections.pipe
        grain = self.facts.grain[0.85]
        if np.any(self.bores <= grain):
            raise InputError(
                f"a grain_diameter of {grain:g} m does not fit in a bore of"
                f" {np.nanmin(self.bores):g} m; give both in metres"
            )

    @cached_property
    def speeds(self) -> Array:
        """The velocity in each pipe."""
        return self.velocity[..., None] * (self.diameter[..., None] / self.bores) ** 2

    @cached_property
    def reynolds(self) -> Array:
        return check.positive("velocity", self.speeds) * self.bores / self.facts.viscosity

    @cached_property
    def friction_factor(self) -> Values:
        relative = check.roughness_ratio(self.sections.pipe_roughness, self.bores)
        return friction.friction_factor(self.reynolds, relative)

    @cached_property
    def suited(self) -> dict[str, NDArray[np.bool_]]:
        return models.suited(self.line, self.bores)

    @cached_property
    def durand_gradient(self) -> Array:
        return self._level("durand", self.bores)

    @cached_property
    def gradient(self) -> Array:
        """The gradient that each pipe would have if level, by the line's model."""
        if self.line.model == "highest":
            return np.max(np.broadcast_arrays(*map(self.gradient_by, self.suited)), axis=0)
        if self.line.model == "durand":
            return self.durand_gradient
        return self._level(self.line.model, self.bores)

    def gradient_by(self, model: str) -> Array:
        """The same by `model` where it suits the grains, and by Durand's elsewhere."""
        if model == "durand":
            return self.durand_gradient
        own = self._level(model, np.where(self.suited[model], self.bores, np.nan))
        return np.where(self.suited[model], own, self.durand_gradient)

    def friction(self, gradient: Array) -> Array:
        """The head lost to friction in the whole line."""
        return self._losses(gradient, self.sections).sum(axis=-1)

    @cached_property
    def head(self) -> Array:
        return self.head_with(self.gradient)

    def head_with(self, gradient: Array) -> Array:
        """The head that pumps must give or, if there is an available head, that it must cover."""
        line = self.line
        if line.available_head is None:
            to_the_outlet = self._steady_head(gradient, self.facts.lift)
            return np.maximum(to_the_outlet, self._hill_head(gradient))
        if line.route is not None:
            # The fall is part of what is available.
            return self.uneven_head(gradient) + self.facts.fall
        return self._steady_head(gradient, max(self.facts.lift, 0))

    def uneven_head(self, gradient: Array) -> Array:
        """The head if sand lies wherever it hinders the flow, and clear water where it helps."""
        parts = self.facts.sections.by_slope
        water = self._clear[..., parts.pipe] * parts.length + parts.rise
        sand = self._losses(gradient, parts) + self.mixture[..., None] * parts.rise
        return np.maximum(sand, water).sum(axis=-1) + self.minor_losses - self.facts.depth

    @cached_property
    def pump_head(self) -> Array:
        """What all the pumps give together."""
        if self._supplied is not None:
            return np.asarray(self._supplied)
        lacking = np.maximum(self.head - (self.line.available_head or 0), 0)
        return lacking if self.pumped else 0 * lacking  # so that NaN stays NaN

    @property
    def spare_head(self) -> Array:
        """What a valve at the outlet must take, to hold the flow at this velocity."""
        if self.line.route is None:
            return self.pump_head + (self.line.available_head or 0) - self.head
        return self.pump_head - self._steady_head(self.gradient, self.facts.lift)

    @property
    def throttled(self) -> bool:
        """Whether one operating point has spare head to speak of."""
        return bool(self.spare_head > 1e-3 * max(abs(float(self.head)), 1))

    @property
    def over_a_hill(self) -> bool:
        """Whether a hill, and not the outlet, sets the pumps' head at one operating point."""
        return self.line.available_head is None and bool(self.pump_head > 0) and self.throttled

    @cached_property
    def deposit_limits(self) -> tuple[Array, Array]:
        """By Durand and by Wilson, the `velocity` at which each of ``first_to_deposit`` would."""
        route = self.facts.sections
        pipe = route.pipe[route.first_to_deposit]
        slope = route.deposit_slope[route.first_to_deposit]
        durand, wilson = self.level_deposit
        return self.on_slopes(durand, pipe, slope), self.on_slopes(wilson, pipe, slope)

    @cached_property
    def level_deposit(self) -> tuple[Array, Array]:
        """By Durand and by Wilson, the speed at which each pipe would deposit if it were level.

        Graded solids take the worst of their sizes from d50 to d95.
        """
        share = self.concentration[..., None]
        pipe: dict[str, Any] = {
            "diameter": self.bores,
            "specific_gravity": self.facts.relative_density,
        }
        durand: list[Any] = []
        wilson: list[Any] = []
        for size in sorted({size for passing, size in self.facts.grain.items() if passing < 1}):
            sand = pipe | {"grain_diameter": size}
            durand.append(deposit.durand_velocity(concentration=share, **sand))
            wilson.append(deposit.wilson_velocity(friction_factor=self.friction_factor, **sand))
        return np.max(durand, axis=0), np.max(wilson, axis=0)

    @cached_property
    def pressures(self) -> Pressures:
        """From the intake on, so any spare head is left for a valve at the outlet."""
        stations = self._own_unpumped
        count = self.facts.pump_count if self.pumped else 0
        places, suction = np.empty((2, *stations.shape[:-1], count))
        each = self.pump_head[..., None] / self.facts.pump_count
        for number in range(count):
            if number < len(self.facts.fixed_pumps):
                places[..., number] = self.sections.station(self.facts.fixed_pumps[number])
            else:
                spare = stations + number * each - _BOOSTER_INLET / self.facts.unit_weight
                places[..., number] = _first_zero(spare, places[..., number - 1])
            suction[..., number] = _at(stations, places[..., number]) + number * each[..., 0]
        passed = sum(
            places[..., [number]] < np.arange(stations.shape[-1]) for number in range(count)
        )
        return Pressures(stations + passed * each, places, suction, suction + each)

    @property
    def least_pressure(self) -> Array:
        """Absolute [Pa]."""
        return self.facts.air + self.facts.unit_weight * self.pressures.everywhere.min(axis=-1)

    @property
    def peak_pressure(self) -> Array:
        """Above the atmosphere's, running or at rest behind a shut outlet [Pa]."""
        return np.maximum(self.running_pressure, self.pressure_at_rest)

    @cached_property
    def running_pressure(self) -> Array:
        """The highest in steady flow, above the atmosphere's [Pa]."""
        return self.facts.unit_weight * self.pressures.everywhere.max(axis=-1)

    @property
    def pressure_at_rest(self) -> Array:
        """Behind a shut outlet [Pa]. Pumps leave the line full to the top of each hill."""
        route = self.facts.sections
        depth = route.deepest_dip if self.pumped else -route.height.min()
        return self.facts.unit_weight * (self.facts.inlet_head + self.mixture * depth)

    @cached_property
    def vacuum(self) -> Array:
        """How far the pressure outside exceeds that inside, at each of ``pressures.everywhere``.

        Until the pipe first reaches the surface, the water outside presses on it too.
        """
        pressures = self.pressures
        submerged = self.sections.distance <= self.facts.sections.surfacing
        depths = self.sections.at_stations(np.where(submerged, -self.sections.height, 0))
        at_pumps = np.interp(pressures.pumps, np.arange(len(depths)), depths)
        outside = Pressures(
            np.broadcast_to(depths, pressures.stations.shape), pressures.pumps, at_pumps, at_pumps
        )
        return outside.everywhere - pressures.everywhere

    @property
    def npsh(self) -> Array:
        """The net positive suction head at each pump of one operating point [m of the mixture]."""
        pressures = self.pressures
        air_over_vapour = (self.facts.air - self.facts.vapour) / self.facts.unit_weight
        above_boiling = pressures.suction + air_over_vapour
        section = (pressures.pumps // 2).astype(int)
        return (above_boiling + self._velocity_head[self._pipe[section]]) / self.mixture

    @property
    def main_pipe(self) -> int:
        """Of the line's pipes, the one of which there is most."""
        return int(np.argmax(np.bincount(self.sections.pipe, self.sections.length)))

    def distance(self, station: Values) -> Values:
        distances = self.sections.at_stations(self.sections.distance)
        return np.interp(station, np.arange(len(distances)), distances)

    def _level(self, model: str, bores: Array) -> Array:
        """The gradient that each pipe would have if level."""
        point = {
            "velocity": self.speeds,
            "diameter": bores,
            "concentration": self.concentration[..., None],
            "friction_factor": self.friction_factor,
        }
        return np.asarray(models.GRADIENTS[model](self.line, point))

    def _losses(self, level: Array, parts: Stretches) -> Array:
        """Friction on a slope, without the weight: i = i_level cos(slope) + i_vertical (1 - cos).

        Only the part of the sand's weight that presses on the wall adds friction, as in Worster and
        Denny's rule. They take clear water's friction i_w for i_vertical; we take more, S_m i_w +
        (S_m - 1) w / (V - w). The mixture rubs like a liquid of its density, and its grains lag by
        their settling velocity w, so a riser holds more of them than it delivers. We use the same
        downwards, where the lag costs a little less.
        """
        mixture = self.mixture[..., None]
        settling = self.facts.settling[0]
        lag = settling / np.maximum(self.speeds - settling, settling)
        vertical = mixture * self._clear + (mixture - 1) * lag
        upright = vertical[..., parts.pipe] * (parts.length - parts.run)
        return level[..., parts.pipe] * parts.run + upright

    @cached_property
    def _clear(self) -> Array:
        return self.friction_factor * self.speeds**2 / (2 * GRAVITY * self.bores)

    @cached_property
    def _velocity_head(self) -> Array:
        return self.mixture[..., None] * self.speeds**2 / (2 * GRAVITY)

    @cached_property
    def minor_losses(self) -> Array:
        """The head lost in all the fittings."""
        return (self.sections.pipe_fittings * self._velocity_head).sum(axis=-1)

    def lifting_head(self, lift: float) -> Array:
        """The head that raises the sand to the surface, and the mixture by `lift` above it."""
        return self.mixture * lift + (self.mixture - 1) * self.facts.depth

    def _steady_head(self, gradient: Array, lift: float) -> Array:
        return self.friction(gradient) + self.minor_losses + self.lifting_head(lift)

    def _hill_head(self, gradient: Array) -> Values:
        """The least head that leaves no suction on a hill; minus infinity if it takes none.

        A pump cannot count on a siphon: it has to fill the line first, and air may get in.
        """
        if self.line.route is None or not self._hills.size:
            return -np.inf
        unpumped = self._own_unpumped if gradient is self.gradient else self._unpumped(gradient)
        needed = -unpumped[..., self._hills].min(axis=-1)
        return np.where(needed > 0, needed, -np.inf)

    @cached_property
    def _hills(self) -> NDArray[np.intp]:
        """The stations after the first pump that are higher than the outlet."""
        heights = self.sections.at_stations(self.sections.height)
        first_pump = self.sections.station(self.facts.fixed_pumps[0])
        return np.flatnonzero((heights > heights[-1]) & (np.arange(len(heights)) > first_pump))

    def deciding_stations(self) -> Array:
        """Those that set the head, the pumps' places and the extremes of one operating point."""
        pressures = self.pressures
        stations = len(pressures.stations)
        found = [
            pressures.stations.argmin(),
            pressures.stations.argmax(),
            self.vacuum[:stations].argmax(),
            *pressures.pumps,
        ]
        if self._hills.size:
            found.append(self._hills[self._own_unpumped[self._hills].argmin()])
        return np.array(found, float)

    def on_slopes(self, level: Array, pipe: Indices, slope: Array) -> Array:
        """The `velocity` at which each `pipe` deposits on its `slope`. Our own allowance.

        A bed is harder to push uphill, so Durand's Froude number gains 0.75 for each radian of
        rise, up to 0.35. Downhill gains nothing. From 60 degrees to the vertical, where no bed can
        lie, the limit passes to four times the settling velocity of the largest grain.
        """
        bores = self.bores[..., pipe]
        scale = np.sqrt(2 * GRAVITY * bores * (self.facts.relative_density - 1))
        bed = level[..., pipe] + np.clip(0.75 * slope, 0, 0.35) * scale
        upright = np.interp(np.abs(slope), [STEEPEST_BED, np.pi / 2], [0, 1])
        limit = bed + upright * (4 * self.facts.settling[1] - bed)
        return limit * (bores / self.diameter[..., None]) ** 2

    @cached_property
    def _own_unpumped(self) -> Array:
        return self._unpumped(self.gradient)

    def _unpumped(self, gradient: Array) -> Array:
        """The pressure head at each station if there were no pumps."""
        kinetic = self._velocity_head[..., self._pipe]
        rise = self.sections.rise
        losses = self._losses(gradient, self.sections)
        along = losses + self.sections.scattered * kinetic + self.mixture[..., None] * rise
        spent = np.cumsum(self.sections.fittings[:-1] * kinetic + along, axis=-1)
        ends = self.facts.depth + self.facts.inlet_head - spent - kinetic
        return np.stack([ends + along, ends], axis=-1).reshape(*ends.shape[:-1], 2 * len(rise))


def in_batches(
    function: Callable[[Flow], ArrayLike],
    line: Conditions,
    *point: ArrayLike,
    sections: Sections | None = None,
) -> Array:
    """A `function` of the flow at many operating points, with only so many in memory at once.

    `point` is the diameter, the velocity and the concentration. The function's result has the axes
    of the operating points last.
    """
    whole = Flow(line, *point, sections=sections)
    arrays = np.broadcast_arrays(whole.diameter, whole.velocity, whole.concentration)
    width = len(whole.sections.length) + len(whole.facts.sections.by_slope.length)
    count = min(math.ceil(arrays[0].size * width / _AT_ONCE), arrays[0].size)
    if count <= 1:
        return np.asarray(function(whole))
    batches = np.array_split(np.reshape(arrays, (3, -1)), count, axis=1)
    results = [function(Flow(line, *batch, sections=sections)) for batch in batches]
    joined = np.concatenate(results, axis=-1)
    return joined.reshape(*joined.shape[:-1], *arrays[0].shape)


def _at(values: Array, station: Array) -> Array:
    """Interpolate along the last axis, at one fractional `station` for each operating point."""
    before = np.minimum(station.astype(int), values.shape[-1] - 2)[..., None]
    low, high = (np.take_along_axis(values, before + step, -1)[..., 0] for step in (0, 1))
    return low + (station - before[..., 0]) * (high - low)


def _first_zero(values: Array, start: Array) -> Array:
    """The first fractional station from `start` on at which `values` turn negative, or the last."""
    last = values.shape[-1] - 1
    negative = (values < 0) & (np.arange(last + 1) > start[..., None])
    after = np.where(negative.any(axis=-1), negative.argmax(axis=-1), last)
    high = _at(values, after - 1.0)
    low = _at(values, after + 0.0)
    crossing = after - 1 + np.clip(high / np.maximum(high - low, 1e-300), 0, 1)
    return np.where(_at(values, start) <= 0, start, np.maximum(crossing, start))
