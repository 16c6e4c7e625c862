"""The path of a pipe, and the straight sections that it is made of."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from hydrolib import _checks as check
from hydrolib._checks import Array
from hydrolib.contract import InputError
from hydrolib.design._1_job._inputs import Given, column, from_columns, optional_column, store


@dataclass(frozen=True, kw_only=True)
class Route(Given):
    """Points along a pipe, from its intake to its outlet, joined by straight sections.

    A row's bore and roughness hold for the section that starts there, and its fittings sit at
    the point itself. A blank (NaN) takes the bore being designed, the line's roughness or no
    fittings.

    >>> Route(distance=[0, 10, 500], elevation=[92, 100, 104]).elevation
    (92.0, 100.0, 104.0)
    """

    distance: Sequence[float]
    """Measured along the pipe, not on the map [m]."""
    elevation: Sequence[float]
    """Of the pipe, above any datum [m]."""
    diameter: Sequence[float] | None = None
    """The bore [m]."""
    roughness: Sequence[float] | None = None
    """[m]"""
    fittings: Sequence[float] | None = None
    """Loss coefficients, which add to the line's `minor_loss`."""

    def __post_init__(self) -> None:
        distance = column("distance", self.distance)
        rows = len(distance)
        elevation = column("elevation", self.elevation, rows)
        diameter = check.pipe_diameter(optional_column("diameter", self.diameter, rows))
        roughness = optional_column("roughness", self.roughness, rows)
        fittings = check.non_negative("fittings", optional_column("fittings", self.fittings, rows))
        check.roughness_ratio(roughness, np.nan_to_num(diameter, nan=1))
        _check_geometry(distance, elevation)
        for name, values in (("bore", diameter), ("roughness", roughness)):
            if not np.isnan(values[-1]) and values[-1] != values[-2]:
                raise InputError(
                    f"the last row has a {name} of its own, but no section starts there; give each"
                    f" {name} on the row where its section starts"
                )
        store(self, distance=distance, elevation=elevation)
        store(self, diameter=diameter, roughness=roughness, fittings=fittings)

    @classmethod
    def from_table(cls, table: Any) -> Self:
        """From the columns of the same names, as ``measurements.read`` gives them."""
        optional = "diameter", "roughness", "fittings"
        return cls(**from_columns(table, "distance", "elevation", optional=optional))


def _check_geometry(distance: Array, elevation: Array) -> None:
    length = np.diff(distance)
    rise = np.diff(elevation)
    if np.any(length < 0) or not length.any():
        row = np.argmin(length)
        raise InputError(
            f"distance goes from {distance[row]:g} to {distance[row + 1]:g} m and must increase"
            " from the intake to the outlet"
        )
    impossible = np.abs(rise) > length * (1 + 1e-6)
    if np.any(impossible):
        row = np.argmax(impossible)
        raise InputError(
            f"from {distance[row]:g} to {distance[row + 1]:g} m the route"
            f" {'rises' if rise[row] > 0 else 'falls'} {abs(rise[row]):g} m, more than its length;"
            " give the distance along the pipe, not on the map"
        )


class Sections:
    """A route as arrays. Its pressure is found at two stations a section: the start and the end.

    Of `minor_loss`, 1 goes to the outlet, then 1 to the inlet, and the rest is scattered evenly.
    Sections of the same diameter and roughness count as one pipe, whose friction is found once.
    """

    def __init__(
        self, route: Route, intake_depth: float, roughness: float, minor_loss: float
    ) -> None:
        elevation = np.array(route.elevation)
        self.distance = np.array(route.distance)
        self.height = elevation - elevation[0] - intake_depth  # above the water at the intake
        self.length = np.diff(self.distance)
        sine = np.diff(elevation) / np.maximum(self.length, 1e-300)
        self.loss_slope = self.deposit_slope = np.arcsin(np.clip(sine, -1, 1))

        outlet = min(minor_loss, 1)
        inlet = min(minor_loss - outlet, 1)
        self.fittings = np.nan_to_num(np.array(route.fittings))  # at each point
        self.fittings[[0, -1]] += inlet, outlet
        self.scattered = (minor_loss - outlet - inlet) * self.length / self.length.sum()

        pairs = np.array([route.diameter, route.roughness]).T[:-1]
        filled = np.where(np.isnan(pairs), [0, roughness], pairs)
        pipes, which = np.unique(filled, axis=0, return_inverse=True)
        self.pipe = which.ravel()  # of each section
        self.pipe_diameter, self.pipe_roughness = pipes.T  # a diameter of 0 is to be designed

    def bores(self, diameter: Array) -> Array:
        """The diameter of each pipe, along a new last axis."""
        return np.where(self.pipe_diameter == 0, diameter[..., None], self.pipe_diameter)

    def at_stations(self, at_points: Array) -> Array:
        return np.repeat(at_points, 2)[1:-1]

    def station(self, distance: float) -> float:
        """The place of `distance` in the list of stations, after any fittings that are there."""
        section = min(int(np.searchsorted(self.distance, distance, "right")), len(self.length)) - 1
        return 2 * section + (distance - self.distance[section]) / (self.length[section] or 1)

    @property
    def surfacing(self) -> float:
        """The distance at which the pipe first reaches the water level; its start if never."""
        point = int(np.argmax(self.height >= -1e-9))
        if point == 0:
            return float(self.distance[0])
        pair = slice(point - 1, point + 1)
        return float(np.interp(0, self.height[pair], self.distance[pair]))


def assumed_route(length: float, intake_depth: float, outlet: float) -> Route:
    """The route of a line known only by its ends: straight up to the surface, then evenly on."""
    if intake_depth > 0 and outlet >= 0 and length > intake_depth + outlet:
        return Route(distance=[0, intake_depth, length], elevation=[-intake_depth, 0, outlet])
    rise = min(max(intake_depth + outlet, -length), length)
    return Route(distance=[0, length], elevation=[-intake_depth, rise - intake_depth])
