"""Check and keep the single numbers and the columns that describe a job."""

import functools
import math
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from hydrolib import _checks as check
from hydrolib._checks import Array
from hydrolib.contract import InputError

_Given = TypeVar("_Given", bound="Given")
_Result = TypeVar("_Result")


class Given:
    """The base of a frozen dataclass whose ``vars`` are its arguments and nothing else."""

    __slots__ = ("_cache",)

    def __reduce__(self) -> tuple[Any, ...]:
        """Copy and pickle by the arguments, so that caches stay behind and blanks stay equal."""
        return functools.partial(type(self), **vars(self)), ()


def store(given: Given, **columns: Array) -> None:
    """Keep columns as tuples, to compare and hash by value. Every blank is the same NaN."""
    for name, array in columns.items():
        values = tuple(math.nan if math.isnan(each) else each for each in array.tolist())
        object.__setattr__(given, name, values)


def once(function: Callable[[_Given], _Result]) -> Callable[[_Given], _Result]:
    """Work a function out once for each object, without adding to that object's ``vars``."""

    @functools.wraps(function)
    def remembered(given: _Given) -> _Result:
        if not hasattr(given, "_cache"):
            object.__setattr__(given, "_cache", {})
        cache = given._cache  # type: ignore[attr-defined]
        if function not in cache:
            cache[function] = function(given)
        return cache[function]

    return remembered


def one_number(name: str, value: Any) -> float:
    array = check.number(name, value)
    if array.ndim or np.isnan(array):
        raise InputError(f"{name} = {value!r:.40} must be one number")
    return float(array)


def column(name: str, values: Any, rows: int | None = None) -> Array:
    """A column of at least two numbers, or of just `rows`, with no blanks."""
    array = optional_column(name, check.number(name, values), rows)
    blank = np.isnan(array)
    if np.any(blank):
        raise InputError(f"{name} is blank in row {np.argmax(blank) + 1}")
    return array


def optional_column(name: str, values: Any, rows: int | None) -> Array:
    """A column in which NaN is a blank. None is a column of blanks."""
    array = np.full(rows or 0, np.nan) if values is None else check.number(name, values)
    if array.ndim != 1 or len(array) < 2:
        raise InputError(f"{name} must be a column of at least two numbers")
    if rows is not None and len(array) != rows:
        raise InputError(f"{name} has {len(array)} rows, where the other columns have {rows}")
    return array


def from_columns(table: Any, *required: str, optional: tuple[str, ...] = ()) -> dict[str, Any]:
    """The named columns of a DataFrame or a dict, with None for optional ones that it lacks."""
    missing = [name for name in required if name not in table]
    if missing:
        raise InputError(f"the table has no column {missing[0]!r}; it needs {', '.join(required)}")
    return {name: table.get(name) for name in required + optional}
