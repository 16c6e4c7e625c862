"""Stated uncertainties, carried through the rules to Re and f."""

from dataclasses import replace

import numpy as np

from hydrobook.measurements._2_tables._constants import Constant
from hydrobook.measurements._3_columns._columns import Columns
from hydrobook.measurements._4_quantities._value import Value
from hydrobook.measurements._report import listing
from hydrobook.measurements._terms import _units
from hydrobook.measurements._terms._headers import Heading
from hydrolib._checks import Array


def carried(targets: list[Value], columns: Columns) -> dict[str, Array]:
    """To first order, for independent errors. One in the file counts only with its own value."""
    used = [column.constant for column in columns.all if column.used]
    spreads = {
        heading.name: (heading, constant)
        for heading, constant in columns.named.constants
        if constant.spread and (constant.row is None or not constant.value or constant in used)
    }
    steps = {step.name: step for value in targets for step in value.steps()}
    reached = {x: 1e-5 * _spread(steps[x], *spreads[x], columns) for x in spreads if x in steps}
    if idle := [name for name in spreads if name not in reached]:
        columns.note(f"Did not use the uncertainty of {listing(idle)}.")
    if not reached:
        return {}
    columns.note(f"Carried the uncertainty of {listing(list(reached))} through to Re and f.")
    found = {}
    for value in targets:  # an input that enters twice is one error
        changes = [value.moved(name, by) - value.moved(name, -by) for name, by in reached.items()]
        found[f"{value.name}_uncertainty"] = np.linalg.norm(changes, axis=0) / 2e-5
    return found


def _spread(step: Value, heading: Heading, constant: Constant, columns: Columns) -> Array:
    unit = constant.spread_unit or heading.unit
    relative = unit == "%" and not (constant.value and heading.unit == "%")
    scale = _units.conversion(unit or "-", _units.RATIO if relative else heading.quantity.unit)
    quantity = replace(heading.quantity, low=0, high=np.inf, may_be_zero=True)
    conversion = scale and replace(scale, offset=0)
    heading = Heading(f"uncertainty of {heading.text}", quantity, unit, conversion)
    amount = columns.values(columns.column(heading, [constant.spread], constant=constant))
    return amount * np.abs(step.numbers) if relative else amount
