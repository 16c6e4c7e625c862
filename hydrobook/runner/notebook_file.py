"""A notebook as the commands see it: its cells, its parameters and their values."""

import ast
import contextlib
import json
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from hydrobook.core import parameters_cell
from hydrobook.runner.failures import UserError
from hydrobook.runner.parameter_values import Parameter, beside

INJECTED = "injected-parameters"
_LESSON_ONLY = "lesson-only"
_KEPT_FOR = "kept-for-"


@dataclass(frozen=True)
class Notebook:
    path: Path
    left_out: tuple[int, ...] = field(default=(), kw_only=True)
    """The places of the cells that are neither run nor kept in the executed notebook."""

    @property
    def name(self) -> str:
        return self.path.stem

    @cached_property
    def content(self) -> bytes:
        """Its file, which is read only once."""
        return self.path.read_bytes()

    @cached_property
    def document(self) -> dict[str, Any]:
        """The notebook's JSON without outputs or injected parameters, each source as one string."""
        cells = [cell for cell in self._parsed["cells"] if not _is_injected(cell)]
        return self._parsed | {"cells": cells}

    @cached_property
    def injected(self) -> dict[str, Any]:
        """The values that papermill put into it, if it is an executed notebook."""
        sources = [cell["source"] for cell in self._parsed["cells"] if _is_injected(cell)]
        source = "\n".join(sources)
        refusal = UserError(f"{self.name}: its cell tagged {INJECTED} may hold only plain values")
        try:
            found = parameters_cell.declared(source)
            statements = ast.parse(source).body
        except SyntaxError:
            raise refusal from None
        if not all(parameters_cell.declared(ast.unparse(each)) for each in statements):
            raise refusal
        return {name: each.default for name, each in found.items()}

    @cached_property
    def _parsed(self) -> dict[str, Any]:
        try:
            document = json.loads(self.content.decode("utf-8-sig"))
            document["metadata"].pop("widgets", None)
            for cell in document["cells"]:
                cell["source"] = "".join(cell["source"])
                cell.setdefault("metadata", {})
                if cell["cell_type"] == "code":
                    cell.update(outputs=[], execution_count=None)
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise UserError(f"{self.path} is not a valid notebook: {error}") from None
        return document

    @cached_property
    def code_cells(self) -> list[tuple[str, list[str]]]:
        """The source and the tags of each code cell that is not empty."""
        return [
            (cell["source"], cell["metadata"].get("tags") or [])
            for cell in self.document["cells"]
            if cell["cell_type"] == "code" and cell["source"].strip()
        ]

    @cached_property
    def code(self) -> str:
        """All its code cells as plain Python, but for any that cannot be parsed."""
        from IPython.core.inputtransformer2 import TransformerManager  # it is slow to import

        found = []
        for source, _ in self.code_cells:
            body = re.sub(r"\A\s*%%.*", "", source)  # what a magic such as %%time would run
            with contextlib.suppress(SyntaxError, ValueError):
                python = TransformerManager().transform_cell(body)
                ast.parse(python)
                found.append(python)
        return "\n".join(found)

    @cached_property
    def title(self) -> str:
        cells = self.document["cells"]
        prose = (cell["source"] for cell in cells if cell["cell_type"] == "markdown")
        heading = re.search(r"^# (.+)", "\n".join(prose), re.MULTILINE)
        return heading[1] if heading else self.name

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        """The literal assignments of the cell tagged ``parameters``."""
        try:
            found = parameters_cell.declared(parameters_cell.cell_source(self.document))
        except SyntaxError as error:
            raise UserError(f"{self.name}: its parameters cell is not Python: {error}") from None
        return {name: Parameter(**vars(each)) for name, each in found.items()}

    def depends_on(self, file: Path) -> bool:
        """Whether a change in this file, which its kernel has read, calls for another run."""
        return True

    def without_the_lesson(self, changed: Collection[str]) -> "Notebook":
        """It leaves out the cells tagged ``lesson-only``, unless kept for a `changed` parameter."""
        keeping = {_KEPT_FOR + name for name in changed}
        left_out = []
        for place, cell in enumerate(self.document["cells"]):
            tags = cell["metadata"].get("tags") or []
            if _LESSON_ONLY in tags and keeping.isdisjoint(tags):
                left_out.append(place)
        return replace(self, left_out=tuple(left_out))

    def values(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        """The value of every parameter in a run with these changes."""
        return {name: each.default for name, each in self.parameters.items()} | dict(changes)

    def check_limits(self, changes: Mapping[str, Any]) -> None:
        limited = [each for each in self.parameters.values() if each.limits]
        try:
            parameters_cell.check(limited, self.values(changes))
        except (ValueError, TypeError, ArithmeticError) as error:
            raise UserError(f"{self.name}: {error}") from None

    def changes(self, given: Mapping[str, Any], but: Collection[str] = ()) -> dict[str, Any]:
        """The values that differ from its defaults, `but` for some that will be given later.

        They are those of `given` that it takes, and then any that were injected into it.
        """
        changes = {
            name: value for name, value in self.injected.items() if name not in self.parameters
        }
        for name, parameter in self.parameters.items():
            if name in given:
                value = parameter.convert(given[name])
            elif name in self.injected and name not in but:
                value = parameter.convert(beside(self.path, name, self.injected[name]))
            else:
                continue
            if value != parameter.default:
                changes[name] = value
        return changes


def _is_injected(cell: Mapping[str, Any]) -> bool:
    return INJECTED in (cell["metadata"].get("tags") or ())
