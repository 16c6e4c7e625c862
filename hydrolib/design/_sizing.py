"""Choose the velocity, concentration and diameter of a sand line."""

import dataclasses
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hydrolib import _checks as check
from hydrolib import slurry, water
from hydrolib._checks import Array, Values, law
from hydrolib.design._line import Design, SandLine, one_number

_BORES = (0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7)
_SLOWEST = 0.05  # [m/s] where a search for the velocity starts
_POINTS = 600  # velocities tried in each pass of a search


@dataclass(frozen=True, kw_only=True)
class Pump:
    """A pump whose head falls as a parabola from `shutoff_head` through its rated point.

    Heads are in metres of the fluid pumped, and `rated_discharge` is in m3/s. Sand lowers a real
    pump's curve; enter the derated one.
    """

    shutoff_head: float
    rated_head: float
    rated_discharge: float

    def __post_init__(self) -> None:
        for name, value in dataclasses.asdict(self).items():
            check.positive(name, one_number(name, value))
        check.number(
            "rated_head", self.rated_head, below=self.shutoff_head, high_slip="the shutoff head"
        )

    @law
    def head(self, discharge: ArrayLike) -> Values:
        """Head [m of the fluid pumped] at `discharge` [m3/s]; 0 beyond the end of the curve.

        >>> Pump(shutoff_head=50, rated_head=40, rated_discharge=0.25).head(0.5)
        10.0
        """
        flow = check.non_negative("discharge", discharge) / self.rated_discharge
        return np.maximum(self.shutoff_head - (self.shutoff_head - self.rated_head) * flow**2, 0)


@dataclass(frozen=True)
class Variant:
    """A design under another published set of coefficients, or another drag coefficient."""

    coefficients: str
    drag_coefficient: float
    head: float
    """The head that the chosen design would need [m of water]."""
    redesign: Design
    """The best design at the same diameter, had these been the assumptions."""


@law
def best_design(line: SandLine, diameter: float, solids_rate: float | None = None) -> Design:
    """The best way to run `line` in one `diameter` [m] without silting up.

    With an available head it carries most sand, and fails if that is under `solids_rate` [kg/s].
    With a pump it uses least energy per tonne, at `solids_rate` or else at the densest mixture
    allowed. The first is Siyam's optimum if the line is level, has no fittings and reaches no
    limit; the second is slower, because a pump pays for discharge as well as head.

    >>> siphon = SandLine(length=100, grain_diameter=0.3e-3, available_head=10)
    >>> found = best_design(siphon, 0.2)
    >>> found.feasible, found.margin >= siphon.margin
    (True, True)
    """
    diameter = float(check.pipe_diameter(one_number("diameter", diameter)))
    if solids_rate is not None:
        solids_rate = float(check.positive("solids_rate", one_number("solids_rate", solids_rate)))
    search = _Search(line, diameter, solids_rate)
    with check.collecting():
        velocity = _least(search.cost, line.max_velocity)
        if math.isnan(velocity):
            return Design(diameter=diameter, feasible=False, reason=search.obstacle())
        concentration, reason = (
            float(search.concentration(np.array(velocity))),
            search.limit(velocity),
        )
    found = line.evaluate(diameter=diameter, velocity=velocity, concentration=concentration)
    if solids_rate and found.solids_rate < solids_rate * (1 - 1e-9):
        short = (
            f"the head carries only {found.solids_rate:.3g} of the {solids_rate:.3g} kg/s needed"
        )
        return dataclasses.replace(found, feasible=False, reason=short)
    if (spare := (line.available_head or 0) - found.head) > 1e-3 * found.head:
        reason += f"; a valve must take the spare {spare:.3g} m of head"
    return dataclasses.replace(found, reason=reason) if found.feasible else found


@law
def rank_diameters(
    line: SandLine, solids_rate: float | None = None, diameters: Iterable[float] = _BORES
) -> list[Design]:
    """:func:`best_design` for each of `diameters` [m], best first and the infeasible ones last.

    The best uses least energy per tonne. If there is both an available head and a `solids_rate`
    [kg/s] to meet, it is instead the one that meets it with least water. Only the best gives a
    RangeWarning; each has its `notes`.

    >>> dredge = SandLine(length=1500, grain_diameter=0.3e-3, lift=5)
    >>> rank_diameters(dredge, solids_rate=80)[0].diameter
    0.25
    """
    with check.collecting():
        designs = [best_design(line, diameter, solids_rate) for diameter in diameters]
    by_water = line.available_head is not None and solids_rate is not None
    feasible = [each for each in designs if each.feasible]
    feasible.sort(key=lambda each: each.water_discharge if by_water else each.specific_energy)
    for note in feasible[0].notes if feasible else ():
        check.note(note)
    return feasible + [each for each in designs if not each.feasible]


@law
def operating_point(line: SandLine, pump: Pump, *, diameter: float, concentration: float) -> Design:
    """Where the pump's curve meets the line's at a fixed `concentration`, and whether that is safe.

    Of two crossings the faster is taken, since the slower is unstable.
    """
    line = dataclasses.replace(line, available_head=None)
    diameter, concentration = (
        one_number("diameter", diameter),
        one_number("concentration", concentration),
    )
    check.pipe_diameter(diameter)
    mixture, area = 1 + concentration * (line.specific_gravity - 1), math.pi * diameter**2 / 4
    runout = pump.rated_discharge / math.sqrt(1 - pump.rated_head / pump.shutoff_head)

    def cost(velocity: Array) -> Array:
        needed = line.head(diameter=diameter, velocity=velocity, concentration=concentration)
        return np.where(mixture * pump.head(velocity * area) >= needed, -velocity, np.inf)

    with check.collecting():
        velocity = _least(cost, runout / area)
    if math.isnan(velocity):
        reason = "the pump's curve lies below the line's at every flow, so the line would block"
        return Design(diameter=diameter, feasible=False, reason=reason)
    return line.evaluate(diameter=diameter, velocity=velocity, concentration=concentration)


def spread(line: SandLine, chosen: Design, solids_rate: float | None = None) -> list[Variant]:
    """`chosen` under each published set of coefficients, with natural sand's C_d and with 0.4."""
    variants = []
    for name in slurry.COEFFICIENTS:
        for drag in (None, 0.4) if name != "zandi_govatos_upper" else ():
            other = dataclasses.replace(line, coefficients=name, drag_coefficient=drag)
            with check.collecting():
                head = other.head(
                    diameter=chosen.diameter,
                    velocity=chosen.velocity,
                    concentration=chosen.concentration,
                )
                redesign = best_design(other, chosen.diameter, solids_rate)
            variants.append(Variant(name, other._durand["drag_coefficient"], float(head), redesign))
    return variants


@dataclass(frozen=True)
class _Search:
    """In one pipe the velocity fixes the concentration, so the search has one variable."""

    line: SandLine
    diameter: float
    solids_rate: float | None

    def concentration(self, velocity: Array) -> Array:
        line = self.line
        if line.available_head is not None:  # the head is linear in the concentration
            clear, densest = (self._head(velocity, share) for share in (0, line.max_concentration))
            return line.max_concentration * np.minimum(
                (line.available_head - clear) / (densest - clear), 1
            )
        if self.solids_rate is None:
            return np.full_like(velocity, line.max_concentration)
        volume = self.solids_rate / (line.specific_gravity * water.density(line.temperature))
        return volume / (velocity * math.pi * self.diameter**2 / 4)

    def cost(self, velocity: Array) -> Array:
        """In proportion to the energy per tonne; infinite where a limit is broken."""
        share = self.concentration(velocity)
        possible = (share > 0) & (share <= self.line.max_concentration)
        share = np.where(possible, share, np.nan)
        safe = velocity >= self._safe_velocity(velocity, share) * (1 + 1e-12)
        if self.line.available_head is not None:
            return np.where(safe, -share * velocity, np.inf)
        return np.where(safe, self._head(velocity, share) / share, np.inf)

    def limit(self, velocity: float) -> str:
        share = self.concentration(np.array(velocity))
        if velocity < self._safe_velocity(velocity, share) * (1 + 1e-6):
            return "set by the deposit limit"
        if velocity > self.line.max_velocity * (1 - 1e-6):
            return "set by the velocity limit"
        capped = share > self.line.max_concentration * (1 - 1e-6)
        return "set by the concentration limit" if capped else "at the optimum"

    def obstacle(self) -> str:
        line = self.line
        safe = float(self._safe_velocity(line.max_velocity, 0))
        if line.available_head is not None and safe <= line.max_velocity:
            safe = float(self._safe_velocity(safe, 0))
            return (
                f"it would silt up: the safe {safe:.2f} m/s needs {self._head(safe, 0):.1f} m of "
                f"head even without sand, and {line.available_head:g} m is available"
            )
        share = float(self.concentration(np.array(line.max_velocity)))
        if share > line.max_concentration:
            return (
                f"too small: at the limit of {line.max_velocity:g} m/s the concentration is "
                f"{share:.2f}, above {line.max_concentration:g}"
            )
        safe = float(self._safe_velocity(line.max_velocity, max(share, 0)))
        return (
            f"it would silt up: the safe {safe:.2f} m/s is above the limit of"
            f" {line.max_velocity:g} m/s"
        )

    def _head(self, velocity: Values, share: Values) -> Values:
        return self.line.head(diameter=self.diameter, velocity=velocity, concentration=share)

    def _safe_velocity(self, velocity: Values, share: Values) -> Values:
        limits = self.line.deposit_velocities(
            diameter=self.diameter, velocity=velocity, concentration=share
        )
        return (1 + self.line.margin) * np.maximum(*limits)


def _least(cost: Callable[[Array], Array], fastest: float) -> float:
    """The velocity of least cost, or NaN if none has a finite cost.

    A grid that is refined about its best point copes with the jumps that limits make.
    """
    velocities = np.geomspace(min(_SLOWEST, fastest / 2), fastest, 4 * _POINTS)
    for _ in range(4):
        costs = cost(velocities)
        index = int(np.argmin(costs))
        best = float(velocities[index])
        if not np.isfinite(costs[index]):
            return math.nan
        around = velocities[max(index - 1, 0) : index + 2]
        velocities = np.union1d(np.linspace(around[0], around[-1], _POINTS), best)
    return best
