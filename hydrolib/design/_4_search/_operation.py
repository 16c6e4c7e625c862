"""Where a line really runs: the flow at which its pumps and its available head just drive it."""

import dataclasses
import math

import numpy as np
from numpy.typing import ArrayLike

from hydrolib import _checks as check
from hydrolib._checks import Array, Values, law
from hydrolib.design._1_job._facts import facts_of
from hydrolib.design._1_job._inputs import one_number
from hydrolib.design._1_job._job import Job
from hydrolib.design._1_job._pump_facts import pump_facts
from hydrolib.design._1_job._pumps import Pump, PumpCurve
from hydrolib.design._2_flow._flow import Flow
from hydrolib.design._3_limits import _limits
from hydrolib.design._3_limits._assess import assess
from hydrolib.design._3_limits._line import SandLine
from hydrolib.design._3_limits._results import Design
from hydrolib.design._4_search._search import SLOWEST, least


@law
def supplied_head(
    line: SandLine, pump: Pump | PumpCurve, *, discharge: ArrayLike, concentration: float
) -> Values:
    """The head on offer at a `discharge` [m3/s], to set against ``line.head`` [m of water].

    It is the available head, if any, plus that of the pump and its boosters. A pump gives its head
    in metres of whatever it pumps, less what a :class:`PumpCurve` loses to the solids.
    """
    share = float(check.fraction("concentration", one_number("concentration", concentration)))
    return _supply(line, pump, discharge, share)


def _supply(line: Job, pump: Pump | PumpCurve, discharge: ArrayLike, share: float) -> Values:
    facts = facts_of(line)
    kept = pump_facts(pump).head_ratio(facts, share)
    each = facts.mixture(share) * kept * pump.head(discharge)
    return (line.available_head or 0) + facts.pump_count * each


@law
def operating_point(
    line: SandLine,
    pump: Pump | PumpCurve,
    *,
    diameter: float,
    concentration: float,
    solids_rate: float | None = None,
) -> Design:
    """Where :func:`supplied_head` meets the line's at a fixed `concentration`, and if that is safe.

    Of two crossings the faster is taken, since the slower is unstable. If a `solids_rate` [kg/s] is
    required, a pump that moves less fails.
    """
    diameter = float(check.pipe_diameter(one_number("diameter", diameter)))
    concentration = one_number("concentration", concentration)
    if solids_rate is not None:
        solids_rate = float(check.positive("solids_rate", one_number("solids_rate", solids_rate)))
    with check.collecting():
        velocity = _balance(line, pump, diameter, concentration)
    if not math.isfinite(velocity):
        reason = "the pump's curve lies below the line's at every flow, so the line would block"
        if velocity > 0:
            reason = _past_the_curve(pump)
        return Design(diameter=diameter, feasible=False, reason=reason)
    flow = Flow(line, diameter, velocity, concentration, pumped=True)
    found = assess(flow, pump, solids_rate)
    if not found.feasible:
        return found
    return dataclasses.replace(found, notes=found.notes + on_clear_water(flow, pump))


def on_clear_water(flow: Flow, pump: Pump | PumpCurve | None = None) -> tuple[str, ...]:
    """A note if the line fails when it runs faster on clear water, at every start and stop."""
    line = flow.line
    diameter = float(flow.diameter)
    if not flow.concentration or (pump is None and (flow.pumped or line.route is None)):
        return ()
    if line.route is not None and flow.pumped:  # the pumps stay where the mixture put them
        last = np.nextafter(line.route.distance[-1], -np.inf)
        first, *boosters = np.minimum(flow.distance(flow.pressures.pumps), last).tolist()
        line = dataclasses.replace(line, pump_distance=first, boosters=boosters)
    with check.collecting():
        velocity = _balance(line, pump, diameter, 0)
        if math.isfinite(velocity):
            clear = Flow(line, diameter, velocity, 0, pumped=flow.pumped)
            broken = [each for each in _limits.all_checks(clear, pump) if not each.met]
            failures = [each.failure() for each in broken if each.name != "velocity"]  # no wear
        elif pump is not None and velocity > 0:
            failures = [_past_the_curve(pump)]
        else:
            failures = ["it would not flow"] if math.isnan(velocity) else []
    if not failures:
        return ()
    return (f"on clear water, unless the flow is controlled, {'; '.join(failures)}",)


def _past_the_curve(pump: Pump | PumpCurve) -> str:
    last = pump_facts(pump).ends[1]
    return f"the pump is past its run-out: the line takes more than its last {last:.3g} m3/s"


def _balance(line: Job, pump: Pump | PumpCurve | None, diameter: float, share: float) -> float:
    """The fastest flow that can be driven: NaN if none, and infinity if the curve ends first."""
    area = math.pi * diameter**2 / 4
    first, last = pump_facts(pump).ends if pump else (0, 100 * area)
    fastest = last / area * (1 - 1e-12)
    slowest = max(first / area * (1 + 1e-12), min(SLOWEST, fastest / 2))

    def score(velocity: Array) -> tuple[Array, Array]:
        supplied: Values = line.available_head or 0
        if pump is not None:
            supplied = _supply(line, pump, velocity * area, share)
        shortfall = Flow(line, diameter, velocity, share).head - supplied
        return np.where(shortfall <= 0, -velocity, np.inf), shortfall

    velocity = float(least(score, np.array([slowest]), np.array([fastest]))[0])
    return math.inf if velocity >= fastest else velocity
