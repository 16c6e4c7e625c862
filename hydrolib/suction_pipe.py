"""The head along a pipe that draws clear water in through a row of holes.

The water flows from the far end, or inlet, to the pump. The suction is the head outside the pipe
minus that inside. Between holes the head falls by Darcy-Weisbach. A hole of area A lets in
0.61 A sqrt(2 g suction), at the suction just upstream. That water brings no momentum along the
pipe, so the head falls there by (v2^2 - v1^2)/g.

Units are SI, with one number for each argument. The model is in none of the papers, and has not
been tested against measurements.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from hydrolib import input_checks as check
from hydrolib import water
from hydrolib.contract import GRAVITY, InputError, extrapolating
from hydrolib.input_checks import Array, Values

FrictionLaw = Callable[[Array, float], Values]
"""Darcy's f of turbulent flow, from the Reynolds number and k/D."""
Gradient = Callable[[float], float]
"""The head that friction takes in each metre of pipe, from the velocity."""

_SHARP_ORIFICE = 0.61  # the discharge coefficient of a hole
_ATMOSPHERE = 101_325  # Pa
_NO_SUCTION = 1e-20  # m; a hole with less draws nothing
_RUNAWAY = 1e9  # m/s; a trial that passes it is stopped, before it can overflow
_ROUNDING = 0.01  # a suction that is this much too high for a discharge is no contradiction
_WIDEST = 3.0  # m


class BoilingError(InputError):
    """The suction would boil the water."""


@dataclass(frozen=True)
class PerforatedPipe:
    """A pipe with one row of holes, of which the first is half a spacing from the far end.

    Water boils at about 10 m of suction at sea level, plus the `depth` of water above the pipe,
    and at less for a higher `temperature` [C].
    """

    diameter: float
    length: float
    hole_diameter: float
    hole_spacing: float
    relative_roughness: float
    temperature: float = 20
    depth: float = 0

    def __post_init__(self) -> None:
        check.pipe_diameter(self.diameter)
        check.positive("length", self.length)
        check.positive("hole_spacing", self.hole_spacing)
        check.relative_roughness(self.relative_roughness)
        check.non_negative("depth", self.depth)
        check.number(
            "hole_diameter",
            self.hole_diameter,
            above=0,
            at_most=min(self.hole_spacing, self.diameter),
            high_slip="a hole can be no wider than its spacing or the pipe",
        )

    @property
    def area(self) -> float:
        """The area of the bore [m2]."""
        return math.pi * self.diameter**2 / 4

    @property
    def holes(self) -> Array:
        """The distance of each hole from the far end [m]. None lies on the very end."""
        return np.arange(self.hole_spacing / 2, self.length * (1 - 1e-9), self.hole_spacing)

    @property
    def boiling_suction(self) -> float:
        """The head outside the pipe above that of the water's vapour [m]."""
        pressure = max(_ATMOSPHERE - float(water.vapour_pressure(self.temperature)), 0)
        return pressure / (float(water.density(self.temperature)) * GRAVITY) + self.depth


@dataclass(frozen=True)
class HeadLine:
    """The flow along a perforated pipe: at its inlet, either side of each hole, and at its end."""

    distance: Array
    """From the inlet [m]. Each hole's distance occurs twice."""
    fall: Array
    """How far the piezometric head lies below the inlet's, at each distance [m]."""
    velocity: Array
    """The mean velocity at each distance [m/s]."""
    holes: Array
    """The distance of each hole from the inlet [m]."""
    inflows: Array
    """The discharge through each hole [m3/s]."""
    suction: float
    """The suction at the inlet [m]."""

    @property
    def head_needed(self) -> float:
        """The suction at the pump's end [m]."""
        return self.suction + float(self.fall[-1])

    @property
    def evenness(self) -> float:
        """The inflow of the farthest hole over that of the hole nearest the pump; 1 is even."""
        return float(self.inflows[0] / self.inflows[-1])


def from_inlet(
    pipe: PerforatedPipe, gradient: Gradient, *, velocity: float, suction: float
) -> HeadLine:
    """The head line from the `velocity` and the `suction` at the inlet. Boiling is refused.

    >>> pipe = PerforatedPipe(diameter=0.05, length=0.4, hole_diameter=0.005, hole_spacing=0.05,
    ...                       relative_roughness=0)
    >>> line = from_inlet(pipe, lambda speed: 0, velocity=1.2, suction=0.3)
    >>> round(line.head_needed, 2)
    0.33
    """
    velocity = float(check.non_negative("velocity", velocity))
    suction = float(check.non_negative("suction", suction))
    line = _march(pipe, gradient, velocity, suction)
    _refuse_boiling(pipe, line)
    return line


def solve(
    pipe: PerforatedPipe,
    friction_law: FrictionLaw,
    *,
    discharge: float | None = None,
    suction: float | None = None,
) -> HeadLine:
    """The head line for a `discharge` at the pump's end, a `suction` at the far end, or both.

    With one of them, the far end is closed. With both, what the holes do not supply enters at the
    far end, and a suction at which they would supply too much is refused. So is boiling. Between
    holes, f follows the local Re: it is 64/Re up to 2300, the law's from 4000, and read between
    those in logarithms. The law is used outside its calibrated range without a warning.

    >>> from hydrolib import friction
    >>> pipe = PerforatedPipe(diameter=0.1, length=10, hole_diameter=0.005, hole_spacing=0.05,
    ...                       relative_roughness=0.002)
    >>> line = solve(pipe, friction.colebrook, discharge=0.01)
    >>> round(line.head_needed, 2), round(line.evenness, 2)
    (1.05, 0.88)
    """
    line = _line(pipe, friction_law, discharge, suction)
    if _gave_way(line, suction):
        raise InputError(
            f"at suction = {suction:.3g} m the holes alone would draw more than the pipe's flow "
            f"of {discharge:.3g} m3/s; give only the flow or the suction, and the other follows"
        )
    _refuse_boiling(pipe, line)
    return line


def smallest_diameter(
    pipe: PerforatedPipe,
    friction_law: FrictionLaw,
    *,
    evenness: float,
    discharge: float | None = None,
    suction: float | None = None,
) -> float:
    """The narrowest bore in which the holes draw with this `evenness`, and the water does not boil.

    The pipe keeps its length, its holes and its k/D. The other arguments are those of `solve`.

    >>> from hydrolib import friction
    >>> pipe = PerforatedPipe(diameter=0.1, length=10, hole_diameter=0.005, hole_spacing=0.05,
    ...                       relative_roughness=0.002)
    >>> round(smallest_diameter(pipe, friction.colebrook, evenness=0.9, discharge=0.01), 3)
    0.104
    """
    from scipy.optimize import brentq

    check.positive("evenness", check.fraction("evenness", evenness))

    def margin(diameter: float) -> float:
        line = _line(replace(pipe, diameter=diameter), friction_law, discharge, suction)
        if line.head_needed > pipe.boiling_suction or _gave_way(line, suction):
            return -1
        return line.evenness - evenness

    if margin(_WIDEST) < 0:
        raise InputError(
            f"no bore up to {_WIDEST:g} m draws so evenly without boiling; "
            "change the holes or the flow"
        )
    if margin(pipe.hole_diameter) >= 0:
        return pipe.hole_diameter
    return float(brentq(margin, pipe.hole_diameter, _WIDEST, rtol=1e-10))


def _line(
    pipe: PerforatedPipe, friction_law: FrictionLaw, discharge: float | None, suction: float | None
) -> HeadLine:
    """As `solve`, but it may boil, and a suction that is too high for the discharge gives way."""
    from scipy.optimize import brentq

    if not len(pipe.holes):
        raise InputError(f"length = {pipe.length:g} m is too short to hold a hole at this spacing")
    if suction is not None:
        check.positive("suction", suction)
    gradient = _gradient(pipe, friction_law)
    if discharge is None:
        if suction is None:
            raise InputError("give the discharge, the suction or both")
        return _march(pipe, gradient, 0, suction)

    outlet_speed = float(check.positive("discharge", discharge)) / pipe.area

    def excess(inlet_speed: float, inlet_suction: float) -> float:
        return float(_march(pipe, gradient, inlet_speed, inlet_suction).velocity[-1]) - outlet_speed

    if suction is None or excess(0, suction) >= 0:
        return _closed_line(pipe, gradient, outlet_speed)
    inlet_speed = brentq(excess, 0, outlet_speed, args=(suction,))
    return _march(pipe, gradient, inlet_speed, suction)


def _gave_way(line: HeadLine, suction: float | None) -> bool:
    return suction is not None and line.suction < suction * (1 - _ROUNDING)


def _closed_line(pipe: PerforatedPipe, gradient: Gradient, outlet_speed: float) -> HeadLine:
    """Find the suction at a closed far end. In a long pipe, the farthest holes draw nothing."""
    from scipy.optimize import brentq

    weakest = _march(pipe, gradient, 0, _NO_SUCTION)
    working = np.count_nonzero(np.cumsum(weakest.inflows) < outlet_speed * pipe.area)
    idle = len(pipe.holes) - int(working)

    def excess(log_suction: float) -> float:
        line = _march(pipe, gradient, 0, math.exp(log_suction), idle)
        return math.log(line.velocity[-1] / outlet_speed)

    one_hole_does_all = (outlet_speed / _speed_gained(pipe)) ** 2
    log_suction = brentq(excess, math.log(_NO_SUCTION), math.log(2 * one_hole_does_all))
    return _march(pipe, gradient, 0, math.exp(log_suction), idle)


def _march(
    pipe: PerforatedPipe, gradient: Gradient, speed: float, suction: float, idle: int = 0
) -> HeadLine:
    """Go from the inlet to the pump, hole by hole. The first `idle` holes draw nothing."""
    holes = pipe.holes
    speed_gained = _speed_gained(pipe)
    reached = 0.0
    fall = 0.0
    points = [(reached, fall, speed)]
    gains = []
    for number, position in enumerate(holes.tolist()):
        fall += gradient(speed) * (position - reached)
        points.append((position, fall, speed))
        gain = speed_gained * math.sqrt(suction + fall) if number >= idle else 0.0
        faster = speed + gain
        fall += (faster**2 - speed**2) / GRAVITY
        speed = faster
        reached = position
        points.append((position, fall, speed))
        gains.append(gain)
        if speed > _RUNAWAY:
            break
    fall += gradient(speed) * (pipe.length - reached)
    points.append((pipe.length, fall, speed))
    distances, falls, speeds = np.array(points).T
    return HeadLine(distances, falls, speeds, holes, pipe.area * np.array(gains), suction)


def _speed_gained(pipe: PerforatedPipe) -> float:
    """What one hole adds to the velocity in the pipe, at 1 m of suction."""
    return _SHARP_ORIFICE * (pipe.hole_diameter / pipe.diameter) ** 2 * math.sqrt(2 * GRAVITY)


def _gradient(pipe: PerforatedPipe, friction_law: FrictionLaw) -> Gradient:
    """The law is tabulated once, as a search asks for it at every hole many times over."""
    viscosity = float(water.kinematic_viscosity(pipe.temperature))
    turbulent = np.geomspace(4000, 1e10, 400)
    with extrapolating():
        factors = friction_law(turbulent, pipe.relative_roughness)
    log_reynolds = np.log(np.append(2300, turbulent))
    log_factors = np.log(np.append(64 / 2300, factors))

    def gradient(speed: float) -> float:
        reynolds = speed * pipe.diameter / viscosity
        if reynolds <= 2300:
            return 32 * viscosity * speed / (GRAVITY * pipe.diameter**2)
        factor = math.exp(np.interp(math.log(reynolds), log_reynolds, log_factors))
        return factor * speed**2 / (2 * GRAVITY * pipe.diameter)

    return gradient


def _refuse_boiling(pipe: PerforatedPipe, line: HeadLine) -> None:
    boiling = line.distance[line.suction + line.fall > pipe.boiling_suction]
    if len(boiling):
        place = f"within {boiling[0]:.3g} m of the inlet" if boiling[0] else "all along the pipe"
        raise BoilingError(
            f"the suction would pass {pipe.boiling_suction:.3g} m, at which the water boils, "
            f"{place}"
        )
