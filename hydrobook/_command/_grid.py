"""The values that a sweep gives to each parameter."""

import math
from collections.abc import Mapping
from typing import Any

from hydrobook._command._catalog import Notebook, Parameter, UserError

MOST_CASES = 25_000


def grid(notebook: Notebook, given: Mapping[str, Any], most: int) -> dict[str, list[Any]]:
    """The values of each parameter, once the number of cases is known to be sane."""
    if not given:
        raise UserError("give the values to sweep: -p NAME 1,2,3 or -p NAME START:STOP:COUNT or -f")
    axes = {name: _values(notebook.parameters[name], spec, most) for name, spec in given.items()}
    _refuse_above(math.prod(map(len, axes.values())), most)
    return axes


def _values(parameter: Parameter, spec: Any, most: int) -> list[Any]:
    values, is_text = [], isinstance(parameter.default, str)
    for item in spec if isinstance(spec, list) else [spec]:
        if not isinstance(item, str) or (is_text and parameter.name.endswith("_file")):
            values.append(item)
        elif is_text:
            values += [part.strip() for part in item.split(",")]
        elif ":" in item:
            values += _range(parameter, item, most)
        else:
            values += _without_units(parameter, item.split(","))
    converted = {repr(value): value for value in map(parameter.convert, values)}
    if not converted:
        raise UserError(f"{parameter.name} has no values")
    return list(converted.values())


def _without_units(parameter: Parameter, parts: list[str]) -> list[Any]:
    """A bare number is in the parameter's unit, which '6,8,10 in' cannot be meant to say."""
    *others, last = parts = [part.strip() for part in parts]
    values = [parameter.without_unit(part) for part in parts]
    if (match := parameter.with_unit(last)) and not any(map(parameter.with_unit, others)):
        shared = [*(f"{part} {match[2]}" for part in others), last]
        if values != [parameter.without_unit(part) for part in shared]:
            raise UserError(f"{parameter.name}: give each value its unit, as in {shared[0]!r}")
    return values


def _range(parameter: Parameter, spec: str, most: int) -> list[float]:
    first, last, *rest = spec.split(":")
    try:
        start, stop = (float(str(end)) for end in _without_units(parameter, [first, last]))
        count, log = int(rest[0]), rest[1:] == ["log"]
        if count < 2 or rest[1:] and not log or log and min(start, stop) <= 0:
            raise ValueError
    except (ValueError, IndexError):
        raise UserError(
            f"{parameter.name}: {spec!r} must be START:STOP:COUNT with a COUNT of 2 or more, "
            "or START:STOP:COUNT:log with positive ends; a unit goes on both ends"
        ) from None
    _refuse_above(count, most)
    steps = (index / (count - 1) for index in range(count))
    values = (
        start * (stop / start) ** step if log else start + (stop - start) * step for step in steps
    )
    return [float(f"{value:.12g}") for value in values]


def _refuse_above(cases: int, most: int) -> None:
    if cases > most:
        raise UserError(
            f"this grid has {cases:,} cases, and the limit is {most:,}; "
            "use fewer values, raise --max-cases, or call the library, which takes arrays"
        )
