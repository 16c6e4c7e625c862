"""Build a line and its pump from the parameters of notebook 07."""

import contextlib
import dataclasses
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from hydrobook.pipeline import given, job_fields
from hydrolib import design, water
from hydrolib.contract import InputError

_DENSEST = 0.4  # by volume; no model goes further
_MEDIUM_SAND = 0.3e-3  # [m]
_EXAMPLE_LINE = {"length": 800.0, "lift": 4.0, "intake_depth": 6.0, "solids_rate": 40.0}
_EXAMPLE_PUMP = {"pump_shutoff_head": 85.0, "pump_rated_head": 68.0, "pump_rated_discharge": 0.15}
_AS_GIVEN = (
    "length",
    "lift",
    "intake_depth",
    "grain_diameter",
    "available_head",
    "pressure_rating",
    "pump_distance",
    "specific_gravity",
    "temperature",
    "salinity",
    "altitude",
    "roughness",
    "minor_loss",
    "pump_efficiency",
    "boosters",
    "margin",
    "max_velocity",
    "model",
    "coefficients",
    "k",
    "m",
    "pipes",
)


@dataclass(frozen=True, eq=False)
class Job:
    """All that is known before a pipe is chosen. :func:`read_job` makes one."""

    line: design.SandLine
    pump: design.Pump | design.PumpCurve | None
    """The pump on offer; None if none is given."""
    solids_rate: float | None
    """The sand that must be moved [kg/s]; None for as much as is economical."""
    diameter: float | None
    """The bore [m]; None if it is to be chosen."""
    parameters: Mapping[str, Any]
    """As they were given, with None for those that were not."""
    tables: Mapping[str, pd.DataFrame] = field(repr=False)
    """The route, the sieve analysis and the pump's table, by kind, for those that were given."""
    assumed: str = ""
    """What stands in for the values that were not given, in words."""

    @property
    def median_grain(self) -> float:
        """[m]"""
        sieve = self.line.sieve
        return float(sieve.size(0.5) if sieve else self.line.grain_diameter or 0)

    def straight_line(self) -> design.SandLine:
        """A pumped line between the same two ends, with the same length, fittings and sand."""
        line = self.line
        if line.route is None:
            return dataclasses.replace(line, available_head=None, pump_distance=None)
        rise = line.route.elevation[-1] - line.route.elevation[0]
        length = line.route.distance[-1] - line.route.distance[0]
        return dataclasses.replace(
            line,
            route=None,
            length=max(length, abs(rise)),  # a vertical route may be short by round-off
            lift=rise - (line.intake_depth or 0),
            minor_loss=line.minor_loss + float(np.nansum(np.array(line.route.fittings))),
            available_head=None,
            pump_distance=None,
        )


def read_job(
    parameters: Mapping[str, Any],
    *,
    route: pd.DataFrame | None = None,
    sieve: pd.DataFrame | None = None,
    pump: pd.DataFrame | None = None,
) -> Job:
    """The job that notebook 07's `parameters` describe. None, like no entry, is "not given".

    With neither a length nor a route, the line is the notebook's example. A name that is unknown,
    a value beyond its limits and one that would go unused are refused, but ``globals()`` will do.
    `route`, `sieve` and `pump` are the tables of the files, as ``report.own_data`` or
    ``measurements.read`` gives them.

    >>> read_job({"length": 400, "available_head": 12}).line.lift
    -12
    """
    files = {"route": route, "sieve": sieve, "pump": pump}
    tables = {kind: table for kind, table in files.items() if table is not None}
    stated = given.checked(parameters, tables)
    stand_ins = _stand_ins(stated, tables)
    values = stated | stand_ins

    arguments: dict[str, Any] = {name: values[name] for name in _AS_GIVEN}
    arguments |= _densest(values)
    if route is not None:
        arguments |= _along(route, values)
    if sieve is not None:
        with _reading("sieve"):
            arguments["sieve"] = design.Sieve.from_table(sieve)
    return Job(
        line=design.SandLine(**arguments),
        pump=_pump(values, pump),
        solids_rate=values["solids_rate"] or None,
        diameter=values["diameter"],
        parameters=stated,
        tables=tables,
        assumed=" ".join([*_in_words(stand_ins), *_on_the_level(parameters, stated, route)]),
    )


def liquid_specific_gravity(temperature: float, salinity: float) -> float:
    return float(water.density(temperature, salinity) / water.density(temperature))


def _stand_ins(stated: Mapping[str, Any], tables: Mapping[str, pd.DataFrame]) -> dict[str, float]:
    """Values for what is not given. The example's line and pump are each kept to the example."""
    usual: dict[str, float] = {}
    if "route" not in tables:
        usual = {"lift": 0.0, "intake_depth": 0.0}
        if stated["length"] is None:
            usual = dict(_EXAMPLE_LINE)
        if stated["available_head"]:
            usual["lift"] = -stated["available_head"]
    if "sieve" not in tables:
        usual["grain_diameter"] = _MEDIUM_SAND
    of_the_pump = {each.name for each in job_fields.PUMP}
    if not tables and set(given.changed(stated)) <= of_the_pump:
        usual |= _EXAMPLE_PUMP
    return {name: value for name, value in usual.items() if stated[name] is None}


def _in_words(stand_ins: Mapping[str, float]) -> Iterator[str]:
    taken = [
        f"{each.label.lower()} {each.shown(stand_ins[each.name], 4)} {each.unit}"
        for each in job_fields.ALL
        if each.name in stand_ins
    ]
    if "length" in stand_ins:
        yield "This is the example's line, as no length or route is given."
    if taken:
        yield f"Not given, and so assumed: {'; '.join(taken)}."
    if "grain_diameter" in stand_ins and "length" not in stand_ins:
        yield "The design depends strongly on the sand's size, so give your own."


def _on_the_level(
    parameters: Mapping[str, Any], stated: Mapping[str, Any], route: pd.DataFrame | None
) -> Iterator[str]:
    """Say so if one water level has given way to another."""
    level = stated["water_level"]
    if level is not None and level != parameters["water_level"]:
        yield f"This job of format 1 gives no water level, so the route's {level:g} m is taken."
    on_the_sheet = None if route is None else route.attrs.get("water_level")
    if None not in (level, on_the_sheet) and level != on_the_sheet:
        yield f"The water is at {level:g} m, as given, not at the route's own {on_the_sheet:g} m."


@contextlib.contextmanager
def _reading(kind: str) -> Iterator[None]:
    """Say which file a refusal is about."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{kind}_file: {error}") from None


def _along(table: pd.DataFrame, values: Mapping[str, Any]) -> dict[str, Any]:
    """The route, and the places of the water and of the pump on it."""
    with _reading("route"):
        route = design.Route.from_table(table)
    start = route.elevation[0]
    level = values["water_level"]
    if level is None:
        level = table.attrs.get("water_level")
    if level is None:
        raise InputError(
            "water_level must be given with a route. It is the elevation of the water's surface"
            " at the intake, on the route's own datum. The route's sheet may state it, in a line"
            " of the form 'Water level = ... m'"
        )
    if level < start:
        raise InputError(
            f"water_level = {level:g} m is below the route's first point, at {start:g} m; start"
            " the route at the intake, under water"
        )
    along = {"route": route, "intake_depth": level - start}
    if values["pump_distance"] is not None:
        along["pump_distance"] = route.distance[0] + values["pump_distance"]
    return along


def _densest(values: Mapping[str, Any]) -> dict[str, float]:
    """The lower of the limits by volume and by weight, if either is given."""
    limits = []
    if values["max_concentration"] is not None:
        limits.append(values["max_concentration"])
    if values["max_weight_concentration"] is not None:
        liquid = liquid_specific_gravity(values["temperature"], values["salinity"])
        by_volume = design.volume_concentration(
            values["max_weight_concentration"], values["specific_gravity"], liquid
        )
        limits.append(float(by_volume))
    return {"max_concentration": min(*limits, _DENSEST)} if limits else {}


def _pump(
    values: Mapping[str, Any], table: pd.DataFrame | None
) -> design.Pump | design.PumpCurve | None:
    speed = values["pump_speed"]
    if table is not None:
        with _reading("pump"):
            return design.PumpCurve.from_table(table, speed=speed, derating=values["pump_derating"])
    missing = [each.name for each in job_fields.PUMP_CURVE if values[each.name] is None]
    if len(missing) == len(job_fields.PUMP_CURVE):
        if speed != job_fields.DEFAULTS["pump_speed"]:
            raise InputError(f"pump_speed = {speed:g} needs a pump; describe one, or leave it out")
        return None
    if missing:
        raise InputError(f"{' and '.join(missing)} must be given too, to describe the pump")
    shutoff_head = values["pump_shutoff_head"]
    rated_head = values["pump_rated_head"]
    if rated_head >= shutoff_head:
        raise InputError(
            f"pump_rated_head = {rated_head:g} m must be below pump_shutoff_head ="
            f" {shutoff_head:g} m"
        )
    return design.Pump(
        shutoff_head=shutoff_head,
        rated_head=rated_head,
        rated_discharge=values["pump_rated_discharge"],
        speed=speed,
    )
