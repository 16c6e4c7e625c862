"""Search for the best velocity and concentration, in every candidate diameter at once."""

import dataclasses
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from hydrolib.design import limits
from hydrolib.design.conditions import Conditions
from hydrolib.design.flow import Flow, in_batches
from hydrolib.design.grid import FIRST_POINTS, SLOWEST, least, refine, refine_fully
from hydrolib.design.outline import solve_on_outline
from hydrolib.design.sections import Sections
from hydrolib.input_checks import Array

_GUARD = 1e-10  # keeps a design inside a limit whatever the round-off
_NESTED_FIRST = 32  # fewer points, where one search runs inside another
_NESTED_LATER = 9
_THINNEST = 1e-6  # of the densest mixture allowed
_TIE = 1e-6  # costs as near as this are the same


@dataclass(frozen=True)
class Search:
    """The velocity is searched with its usual mixture, and with every other if that may pay."""

    line: Conditions
    solids_rate: float | None
    pressures: bool = False
    """Whether to keep to the limits on pressure."""
    sections: Sections | None = None
    """An outline of the line's route, to search on."""

    @property
    def metered(self) -> bool:
        """Whether a pump is sized for a rate, so that the velocity fixes the concentration."""
        return self.line.available_head is None and self.solids_rate is not None

    def best(self, diameters: Array) -> tuple[Array, Array]:
        """The velocity and the concentration in each diameter; NaN if there is no design."""

        def solve(sections: Sections, bores: Array) -> Array:
            return dataclasses.replace(self, sections=sections)._best_within_pressures(bores)

        velocity, concentration = solve_on_outline(self.line, diameters, solve)
        return velocity, concentration

    def _best_within_pressures(self, diameters: Array) -> Array:
        """The best points that also keep to the limits on pressure.

        Pressure costs most to find and seldom binds, so it is brought in only where it must be. If
        it then leaves no design, the one that ignores it stays, to show by how much that fails.
        """
        points = self._best(diameters)
        found = np.flatnonzero(~np.isnan(points[0]))
        if found.size:
            flow = Flow(self.line, diameters[found], *points[:, found], sections=self.sections)
            checks = limits.pressure_checks(flow)
            broken = found[np.any([each.spare < _GUARD for each in checks], axis=0)]
            safer = dataclasses.replace(self, pressures=True)._best(diameters[broken])
            points[:, broken] = np.where(np.isnan(safer), points[:, broken], safer)
        return points

    def _best(self, diameters: Array) -> Array:
        if not diameters.size:
            return np.empty((2, 0))
        points, least_cost = self._usual_mixture(diameters)
        if self.metered:
            return points
        rows = np.flatnonzero(self._doubtful(diameters, points[1]))
        if rows.size:
            others, cost = self._any_mixture(diameters[rows])
            tied = np.isclose(cost, least_cost[rows], rtol=_TIE, atol=0)
            points[:, rows] = np.where((cost < least_cost[rows]) & ~tied, others, points[:, rows])
        return points

    def _usual_mixture(self, diameters: Array) -> tuple[Array, Array]:
        """The best points and their cost, if each velocity has its :meth:`concentration`."""
        fastest = self.fastest(diameters)
        column = diameters[:, None]
        velocity, cost, _ = refine_fully(
            lambda trials: self._score(column, trials, self.concentration(column, trials)),
            np.geomspace(np.minimum(SLOWEST, fastest / 2), fastest, FIRST_POINTS, axis=-1),
        )
        points = [velocity, self.concentration(diameters, velocity)]
        return np.where(np.isfinite(cost), points, np.nan), cost

    def _doubtful(self, diameters: Array, share: Array) -> NDArray[np.bool_]:
        """Where a thinner mixture may beat the best of the usual ones, which has `share`.

        Pressure can go either way. Apart from it, thinning pays only if a denser mixture silts up
        at the fastest flow, or if a fall does some of a pump's work; and a trace of sand must pass.
        """
        line = self.line
        fastest = self.fastest(diameters)
        helped = line.available_head is None and self.line.facts.lift < 0
        silted = np.isnan(share) | (share < self.concentration(diameters, fastest))
        doubtful = silted | helped | self.pressures
        missing = np.isnan(share)
        if not self.pressures and missing.any():
            trace = np.array(_THINNEST * line.max_concentration)
            column = diameters[missing, None]
            score = partial(self._score, column, share=trace)
            doubtful[missing] = ~np.isnan(least(score, *self._safe_range(diameters[missing])))
        return doubtful

    def _safe_range(self, diameters: Array) -> tuple[Array, Array]:
        """The slowest and the fastest that any mixture may run."""
        fastest = self.fastest(diameters)
        durand, _ = Flow(self.line, diameters, fastest, 0).deposit_limits
        return np.minimum((1 + self.line.margin) * durand.max(axis=-1), fastest), fastest

    def _any_mixture(self, diameters: Array) -> tuple[Array, Array]:
        """The best points and their cost, from the best velocity at each concentration."""
        velocities = np.geomspace(*self._safe_range(diameters), _NESTED_FIRST, axis=-1)[:, None]

        def at_each(shares: Array) -> tuple[Array, Array, Array]:
            return refine(
                partial(self._score, diameters[:, None, None], share=shares[..., None]),
                np.repeat(velocities, shares.shape[-1], axis=1),
                _NESTED_LATER,
            )

        shares = np.linspace(_THINNEST, 1, _NESTED_FIRST) * self.line.max_concentration
        shares = np.tile(shares, (len(diameters), 1))
        share, *_ = refine(lambda trials: at_each(trials)[1:], shares, _NESTED_LATER)
        velocity, cost, _ = at_each(share[:, None])
        return np.array([velocity[:, 0], share]), cost[:, 0]

    def fastest(self, diameter: Array) -> Array:
        """The velocity at which the narrowest section reaches the limit against wear."""
        narrowest = self.line.facts.sections.bores(diameter).min(axis=-1)
        return self.line.max_velocity * (narrowest / diameter) ** 2

    def concentration(self, diameter: Array, velocity: Array) -> Array:
        """The usual mixture: that which gives a pump's rate, or else the densest on offer."""
        line = self.line
        if line.available_head is not None:
            return self._densest(*np.broadcast_arrays(diameter, velocity))
        if self.solids_rate is None:
            return np.full_like(velocity, line.max_concentration)
        discharge = velocity * np.pi * diameter**2 / 4
        return self.solids_rate / line.facts.solids_density / discharge

    def _densest(self, diameter: Array, velocity: Array) -> Array:
        """The most sand that the available head can carry without breaking the siphon."""
        from scipy.optimize.elementwise import find_root

        def least_spare(flow: Flow) -> Array:
            checks = [limits.available_head(flow)]
            if self.pressures:
                checks += limits.suction_checks(flow)
            return np.min([each.spare for each in checks], axis=0)

        def spare(share: Array, diameter: Array, velocity: Array) -> Array:
            point = diameter, velocity, share
            return in_batches(least_spare, self.line, *point, sections=self.sections)

        most = self.line.max_concentration
        tolerances = {"fatol": 1e-13, "xatol": 1e-15}
        found = find_root(spare, (0, most), args=(diameter, velocity), tolerances=tolerances)
        all_or_none = np.where(found.f_bracket[1] > 0, most, 0)
        return np.where(found.success, found.x, all_or_none)

    def _score(self, diameter: Array, velocity: Array, share: Array) -> tuple[Array, Array]:
        """A cost in proportion to the energy per tonne, and how far the limits are broken."""
        densest = self.line.max_concentration
        point = diameter, velocity, np.minimum(share, densest)
        cost, shortfall = in_batches(self._judge, self.line, *point, sections=self.sections)
        shortfall = shortfall + np.maximum(share / densest - 1, 0)
        return np.where((shortfall == 0) & (share > 0), cost, np.inf), shortfall

    def _judge(self, flow: Flow) -> Array:
        share = flow.concentration
        spares = [
            limits.deposit(flow).spare - _GUARD,
            *(each.spare + each.round_off / 2 for each in limits.running_checks(flow)),
        ]
        if self.pressures:
            checks = limits.pressure_checks(flow)
            spares += [each.spare + each.round_off / 2 - _GUARD for each in checks]
        shortfall = np.maximum(-np.array(np.broadcast_arrays(*spares)), 0).sum(axis=0)
        cost = flow.pump_head / share if flow.pumped else -share * flow.velocity
        if flow.pumped and not self.metered:  # of flows that cost nothing, the densest is best
            cost = np.where(cost > 0, cost, -share)
        return np.array(np.broadcast_arrays(cost, shortfall))
