"""The parameters of a job: how a form asks for each, and how it reads what is typed.

Their defaults and limits are not here. Those stand in the parameters cell of the notebook.
"""

import json
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from hydrobook import _units
from hydrobook._cells import _limits, _parameters
from hydrolib import _paths
from hydrolib.contract import InputError

_NOTEBOOK = "notebooks/07_pipeline_design.ipynb"
_IN_SI = {"mm": 1e-3, "%": 1e-2, "g/kg": 1e-3, "t/h": 1 / 3.6, "kPa": 1e3}
_SHARES = ("", "%", "g/kg")  # another unit on one of these could be of another basis
_TYPED = re.compile(r"((?>[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)) ?([^\d\s.,].*)?")


@dataclass(frozen=True)
class Field:
    name: str
    label: str
    unit: str = ""
    """The unit in which it is shown and typed."""
    hint: str = ""
    replaced_by: str = ""
    """The kind of file that takes its place."""

    @property
    def caption(self) -> str:
        caption = f"{self.label} [{self.unit}]" if self.unit else self.label
        return f"{caption}; {self.hint}" if self.hint else caption

    def shown(self, value: float, digits: int = 10) -> str:
        return f"{value / _IN_SI.get(self.unit, 1):.{digits}g}"

    def read(self, typed: str) -> float:
        """What is `typed`, in SI. It is a number in the field's unit, or one with its own."""
        text = _units.normalise(typed)
        if not text:
            raise InputError("is empty; give a number")
        if "," in text:
            raise InputError(
                f"has a comma in '{text}'; write a point for decimals and nothing for thousands"
            )
        found = _TYPED.fullmatch(text)
        if not found or not math.isfinite(float(found[1])):
            raise InputError(f"must be a number, not '{text}'")
        number = float(found[1])
        unit = found[2]
        if unit and unit != _units.normalise(self.unit):
            number = self._converted(number, unit, text)
        return float(f"{number * _IN_SI.get(self.unit, 1):.12g}")

    def _converted(self, number: float, unit: str, text: str) -> float:
        wanted = f"must be a number in {self.unit}" if self.unit else "must be a plain number"
        if self.unit in _SHARES:
            raise InputError(f"{wanted}, not '{text}'")
        try:
            return _units.converted(number, unit, _units.normalise(self.unit))
        except InputError as error:
            raise InputError(f"{wanted}, not '{text}': {error}") from None

    def check(self, declared: _parameters.Declared, values: Mapping[str, Any]) -> None:
        """Refuse a number outside its limits, in the unit in which it was typed."""
        value = values[self.name]
        *special, low, high = _limits.bounds(declared.limits, values)
        if value not in special and not low <= value <= high:
            span = f"from {self.shown(low, 6)} to {self.shown(high, 6)} {self.unit}".strip()
            also = "".join(f"{self.shown(each)} or " for each in special)
            raise InputError(f"must be {also}{span}, not {self.shown(value)}")
        if isinstance(declared.default, int) and value != int(value):
            raise InputError(f"must be a whole number, not {self.shown(value)}")


FIRST = (
    Field("length", "Length of the line", "m", replaced_by="route"),
    Field("lift", "Outlet above the water", "m", replaced_by="route"),
    Field("solids_rate", "Sand to be moved", "t/h"),
    Field("grain_diameter", "Median sand size", "mm", replaced_by="sieve"),
    Field("pipes", "Series of pipe"),
)
WATER_LEVEL = Field("water_level", "Water level at the intake", "m", "on the route's datum")
FOLDED = {
    "The pipe": (
        Field("diameter", "Bore", "mm", "0 chooses one"),
        Field("intake_depth", "Intake under water", "m", replaced_by="route"),
        Field("available_head", "Available head, as in a siphon", "m", "0 sizes a pump"),
        Field("roughness", "Wall roughness", "mm"),
        Field("minor_loss", "Sum of the fittings' loss coefficients"),
        Field("pressure_rating", "Pressure rating", "kPa", "0 takes a PE wall's, or 4000"),
    ),
    "The sand and the water": (
        Field("specific_gravity", "Specific gravity of the sand"),
        Field("temperature", "Water temperature", "°C"),
        Field("salinity", "Salinity", "g/kg", "35 for the sea"),
        Field("altitude", "Altitude of the site", "m"),
    ),
    "Limits and models": (
        Field("margin", "Margin over the deposit velocity", "%"),
        Field("max_concentration", "Densest mixture, by volume", "%"),
        Field("max_weight_concentration", "Densest mixture, by weight", "%", "used if not 0"),
        Field("max_velocity", "Fastest flow", "m/s"),
        Field("model", "Head-loss model"),
        Field("coefficients", "Coefficients of Durand's equation"),
    ),
    "The pump on offer": (
        Field("pump_shutoff_head", "Pump's head at no flow", "m", replaced_by="pump"),
        Field("pump_rated_head", "Pump's rated head", "m", replaced_by="pump"),
        Field("pump_rated_discharge", "Pump's rated discharge", "m³/s", replaced_by="pump"),
        Field("pump_efficiency", "Pump's efficiency", "%"),
        Field("pump_speed", "Pump's speed, over that of its curve"),
        Field("pump_distance", "Distance to the pump", "m", "0 is at the water level"),
        Field("boosters", "Number of boosters"),
        Field("pump_derating", "Head that a pump's table loses to sand", "%", "0 estimates it"),
    ),
}
ALL = (*FIRST, WATER_LEVEL, *(field for group in FOLDED.values() for field in group))
FILES = {"route": "Route", "sieve": "Sieve analysis", "pump": "Pump's table"}
"""By kind. The parameter that names such a file is KIND_file."""
NAMES = (*(field.name for field in ALL), *(f"{kind}_file" for kind in FILES))


def declarations() -> dict[str, _parameters.Declared]:
    """Of the notebook that ``hydrolib run design`` runs."""
    document = json.loads(_paths.find(_NOTEBOOK).read_bytes())
    return _parameters.declared(_parameters.cell_source(document))
