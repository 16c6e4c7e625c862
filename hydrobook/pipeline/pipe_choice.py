"""Choose the pipe for a job, and see how the pump on offer runs in it."""

import dataclasses
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hydrobook.pipeline.design_job import Job
from hydrolib import design
from hydrolib.contract import extrapolating


@dataclass(frozen=True, eq=False)
class Sizing:
    """The answer to a job. :func:`size` makes one."""

    job: Job
    candidates: list[design.Design]
    """One for each pipe of the series, best first."""
    chosen: design.Design
    """The best pipe, or the given bore. If none works, the one that comes nearest."""
    running: design.Design | None
    """The pump on offer in that pipe; None without a design or a pump, or if none is needed."""

    @property
    def concentration(self) -> float:
        """The design's or, without one, half of the densest allowed."""
        if self.chosen.feasible:
            return self.chosen.concentration
        return self.job.line.max_concentration / 2

    @property
    def velocity(self) -> float:
        """The design's or, without one, the slowest that is safe at :attr:`concentration`."""
        if self.chosen.feasible:
            return self.chosen.velocity
        return float(safe_velocity(self.job.line, self.chosen.diameter, self.concentration))

    @property
    def by_gravity(self) -> bool:
        """Whether an available head or the line's own fall takes the place of a pump."""
        if self.job.line.available_head is not None:
            return True
        return self.chosen.feasible and not self.chosen.pump_distances

    @property
    def removal(self) -> design.Removal | None:
        """The time and the water that the job's deposit takes; None without one, or a design."""
        volume = self.job.parameters["deposit_volume"]
        if volume is None or not self.chosen.feasible:
            return None
        return design.removal(self.chosen, volume, self.job.parameters["porosity"])

    @cached_property
    def variants(self) -> list[design.Variant]:
        """The design under each set of Durand's coefficients; none without a design."""
        if not self.chosen.feasible:
            return []
        line = self.job.line
        rate = None if line.available_head else self.job.solids_rate  # a head moves what it can
        return design.spread(line, self.chosen, rate)

    @property
    def natural_variants(self) -> list[design.Variant]:
        """Those with natural sand's own drag. A sphere's is far too low for all but gravel."""
        return self.variants[::2]

    @cached_property
    def natural_heads(self) -> dict[str, float]:
        """The heads of those, by set of coefficients, without the wait for their redesigns."""
        return design.spread_of_heads(self.job.line, self.chosen) if self.chosen.feasible else {}

    def simple_line(self) -> design.SandLine:
        """The nearest line that can be worked by hand: straight, with one size of sand.

        Its model is the job's or, failing that, the highest that is one equation. In place of an
        available head it has a perfect pump, so that its power is what the water gives up.
        """
        line = dataclasses.replace(
            self.job.straight_line(), sieve=None, grain_diameter=self.job.median_grain
        )
        if self.job.line.available_head is not None:
            line = dataclasses.replace(line, lift=max(line.lift or 0, 0), pump_efficiency=1)
        with extrapolating():
            heads = line.heads(
                diameter=self.chosen.diameter,
                velocity=self.velocity,
                concentration=self.concentration,
            )
        heads.pop("four_component", None)
        if line.model in heads:
            return line
        return dataclasses.replace(line, model=max(heads, key=lambda model: float(heads[model])))


def size(job: Job) -> Sizing:
    """Rank the pipes of the job's series, take the best or the given bore, and try the pump.

    >>> from hydrobook.pipeline import read_job
    >>> size(read_job({"length": 800, "solids_rate": 40})).chosen.diameter
    0.2
    """
    with extrapolating():
        candidates, chosen = _choose(job)
    if chosen.feasible:  # to warn of this design's extrapolations, and of no other pipe's
        job.line.evaluate(
            diameter=chosen.diameter, velocity=chosen.velocity, concentration=chosen.concentration
        )

    running = None
    if job.pump is not None and chosen.feasible and chosen.pump_distances:
        running = design.operating_point(
            job.line,
            job.pump,
            diameter=chosen.diameter,
            concentration=chosen.concentration,
            solids_rate=job.solids_rate,
        )
    return Sizing(job, candidates, chosen, running)


def _choose(job: Job) -> tuple[list[design.Design], design.Design]:
    candidates = design.rank_diameters(job.line, job.solids_rate, design.pipe_sizes(job.line.pipes))
    if job.diameter:
        return candidates, design.best_design(job.line, job.diameter, job.solids_rate)
    if candidates[0].feasible:
        return candidates, candidates[0]
    flowing = [each for each in candidates if not math.isnan(each.head)]
    return candidates, min(flowing or candidates, key=lambda each: each.shortfall)


def safe_velocity(line: design.SandLine, diameter: float, concentration: ArrayLike) -> Any:
    """The slowest flow [m/s] that keeps the line's margin over both deposit velocities."""
    safe: Any = line.max_velocity
    with extrapolating():
        for _ in range(5):  # Wilson's limit depends slightly on the velocity itself
            durand, wilson = line.deposit_velocities(
                diameter=diameter, velocity=safe, concentration=concentration
            )
            before = safe
            safe = (1 + line.margin) * np.maximum(durand, wilson)
            if np.all(safe == before):
                break
    return safe
