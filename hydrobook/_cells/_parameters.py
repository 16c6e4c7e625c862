"""Read a parameters cell, whose lines are ``name = default  # [unit] Meaning {limits}``."""

import ast
import json
import math
import numbers
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from hydrolib.contract import InputError

_SLIPS: dict[str, tuple[Callable[[float], float], str]] = {
    "m": (lambda value: value / 1000, "give metres, not mm"),
    "fraction": (lambda value: value / 100, "give a fraction, not percent"),
    "m/m": (lambda value: value / 100, "give a fraction, not percent"),
    "kg/m3": (lambda value: value * 1000, "give kg/m3, not t/m3"),
    "m2/s": (lambda value: value / 1e6, "give m2/s, not cSt"),
    "rad": (math.radians, "give radians, not degrees"),
    "C": (lambda value: value - 273.15, "give degrees Celsius, not kelvin"),
}
_ARITHMETIC = (
    *(ast.Expression, ast.Constant, ast.Name, ast.Load, ast.Call, ast.UnaryOp, ast.BinOp),
    *(ast.USub, ast.Add, ast.Sub, ast.Mult, ast.Div),
)
_FUNCTIONS = {"min": min, "max": max}


@dataclass(frozen=True)
class Declared:
    name: str
    default: Any
    unit: str
    meaning: str
    limits: str
    """``a, b`` for text. ``0.02 to 3`` or ``0 or 0.02 to 3`` for a number."""


def declared(source: str) -> dict[str, Declared]:
    """The literal assignments of a cell. Raises SyntaxError if it is not Python."""
    lines, statements = source.splitlines(), ast.parse(source).body
    names = {
        node.id for each in statements for node in ast.walk(each) if isinstance(node, ast.Name)
    }
    found: dict[str, Declared] = {}
    for each in filter(None, (_declaration(statement, lines, names) for statement in statements)):
        found[each.name] = _with_limits_of(found.get(each.name), each)
    return found


def _with_limits_of(earlier: Declared | None, later: Declared) -> Declared:
    """A line that is typed again without its comment keeps its unit and its limits."""
    if not (earlier and earlier.limits) or later.unit or later.limits:
        return later
    same_kind = isinstance(earlier.default, str) == isinstance(later.default, str)
    return replace(earlier, default=later.default) if same_kind else earlier


def check(parameters: Iterable[Declared], values: Mapping[str, Any]) -> None:
    """Raise ValueError for the first value that is outside its limits."""
    # Limits that name other parameters go last, when those are known to be sound.
    for each in sorted(parameters, key=lambda each: bool(_others(each))):
        value = values.get(each.name, each.default)
        if isinstance(each.default, bool) and not isinstance(value, bool):
            raise InputError(f"{each.name} = {value!r} must be True or False")
        if each.name.endswith("_file") and each.default == "" and not isinstance(value, str | Path):
            raise InputError(f"{each.name} = {value!r} must be the path of a file, in quotes")
        if each.limits and isinstance(each.default, str):
            if value not in each.limits.split(", "):
                raise InputError(f"{each.name} = {value!r} must be one of {each.limits}")
        elif each.limits:
            _check_number(each, value, values)


def require(name: str, value: object, low: float, high: float, unit: str = "") -> None:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise InputError(f"{name} = {value!r} must be a number")
    if not low <= float(value) <= high:
        convert, slip = _SLIPS.get(unit, (float, ""))
        hint = f" ({slip})" if slip and low <= convert(float(value)) <= high else ""
        span = f"from {low:.4g} to {high:.4g}" + (f" [{unit}]" if unit else "")
        raise InputError(f"{name} = {float(value):g} must be {span}{hint}")


def _check_number(parameter: Declared, value: Any, values: Mapping[str, Any]) -> None:
    others = _others(parameter)
    known = {"__builtins__": _FUNCTIONS} | {name: values[name] for name in others}
    *special, low, high = (eval(bound, known) for bound in _bounds(parameter.limits))
    if value in special and not isinstance(value, bool):
        return
    try:
        require(parameter.name, value, low, high, "" if parameter.unit == "-" else parameter.unit)
    except ValueError as error:
        also = "".join(f", or {each:g}" for each in special)
        since = "".join(f", with {name} = {values[name]:g}" for name in others)
        raise InputError(f"{error}{also}{since}") from None


def _bounds(limits: str) -> list[str]:
    return re.split(" or | to ", limits)


def _others(parameter: Declared) -> list[str]:
    """The parameters that a number's limits name."""
    words = (
        [] if isinstance(parameter.default, str) else re.findall(r"\b[^\W\d]\w*", parameter.limits)
    )
    return sorted(set(words) - {*_FUNCTIONS, "or", "to"})


def _are_limits(text: str, default: Any, names: set[str]) -> bool:
    """Other words in braces are part of the meaning. A limit is arithmetic and nothing more."""
    if isinstance(default, str):
        return ", " in text and default in text.split(", ")
    if type(default) not in (int, float) or not re.fullmatch(r"(\S+ or )*[^'\"]+ to [^'\"]+", text):
        return False
    try:
        nodes = [
            node for bound in _bounds(text) for node in ast.walk(ast.parse(bound, mode="eval"))
        ]
    except SyntaxError:
        return False
    named = {node.id for node in nodes if isinstance(node, ast.Name)}
    return all(isinstance(node, _ARITHMETIC) for node in nodes) and named <= {*names, *_FUNCTIONS}


def _declaration(statement: ast.stmt, lines: list[str], names: set[str]) -> Declared | None:
    match statement:
        case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(
            ast.Name(name), _, ast.expr() as value
        ):
            try:
                default = json.loads(json.dumps(ast.literal_eval(value)))
            except (ValueError, TypeError):
                return None
            rest = lines[(statement.end_lineno or 1) - 1].encode()[statement.end_col_offset :]
            comment = re.search(r"#\s*(?:\[(.*?)\])?\s*(.*)", rest.decode())
            unit, meaning = comment.groups("") if comment else ("", "")
            braces = re.fullmatch(r"(.*?)\s*\{([^{}]*)\}\s*", meaning)
            if braces and _are_limits(braces[2], default, names):
                return Declared(name, default, unit, braces[1], braces[2])
            return Declared(name, default, unit, meaning, "")
    return None


def check_in_kernel(variables: Mapping[str, Any], stored_source: Callable[[], str]) -> list[str]:
    """Check the variables against the parameters cell that the kernel ran last; give its names.

    IPython keeps each cell in ``In``, so a renamed or edited notebook is held to its own limits.
    """
    stored = declared(stored_source())
    latest = list(stored.values())
    for source in reversed(variables.get("In", ())):
        try:
            found = declared(source).values() if "# [" in source else ()
        except SyntaxError:
            continue
        if any(each.limits for each in found):
            latest = [_with_limits_of(stored.get(each.name), each) for each in found]
            break
    check(latest, variables)
    return list(stored | {each.name: each for each in latest})


def cell_source(document: Mapping[str, Any]) -> str:
    """The source of a notebook's cell tagged ``parameters``."""
    tagged = (c for c in document["cells"] if "parameters" in c["metadata"].get("tags", ()))
    return next(("".join(cell["source"]) for cell in tagged), "")
