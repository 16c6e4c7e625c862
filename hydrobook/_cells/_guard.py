"""Say so whenever what a notebook shows may rest on a parameter's value from before a change.

The rule is coarse. When any parameter changes, every variable that a cell has made is old,
whatever it was made from. A cell that uses an old variable gets a note, and what it makes is old
too. Running from the top makes each variable again before it is used, and so clears the notes.
"""

import copy
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from types import ModuleType
from typing import Any

import numpy as np
from IPython import get_ipython
from ipywidgets import Widget
from matplotlib.artist import Artist

from hydrobook._cells import _copies, _settings, _variables

_CURE = "keep changes in the parameters cell, and run from the top with Run All Cells"


@dataclass(frozen=True)
class Origin:
    """The parameters under which something was made, and those whose old values it may hold."""

    parameters: Mapping[str, Any]
    mixed: frozenset[str] = frozenset()


class Guard:
    """Watches one notebook's variables for the life of its kernel, through every new Report."""

    def __init__(self, variables: Mapping[str, Any]) -> None:
        self._variables = variables
        self._at_set_up = Origin({})
        self._from_above_the_set_up = set(variables)
        self._origins: dict[str, Origin] = {}
        self._controls: list[tuple[Origin, Callable[[str], None]]] = []
        self._held: dict[tuple[str, str], tuple[_copies.Copies, Origin]] = {}
        self._source = ""
        self._used: set[str] = set()
        self._made: set[str] = set()
        self._mixed: set[str] = set()
        self._noted = False
        self._following = False

    @classmethod
    def of(cls, variables: Mapping[str, Any]) -> "Guard":
        """The guard of these variables. In a live notebook it is told of each cell that runs."""
        shell = get_ipython()
        if not shell or shell.user_ns is not variables or _settings.headless():
            return cls(variables)
        for callback in shell.events.callbacks["pre_run_cell"]:
            if isinstance(getattr(callback, "__self__", None), cls):
                return callback.__self__
        guard = cls(variables)
        guard._following = True
        shell.events.register("pre_run_cell", guard._before_cell)
        shell.events.register("post_run_cell", guard._after_cell)
        return guard

    def set_up(self, names: Iterable[str]) -> None:
        """Take the present values of these parameters as the ones that the notebook is run with."""
        self._at_set_up = Origin({name: copy.deepcopy(self._variables.get(name)) for name in names})
        self._held.clear()

    def now(self) -> Origin:
        """The origin of what is being made."""
        values = {name: self._variables.get(name) for name in self._at_set_up.parameters}
        return Origin(copy.deepcopy(values), frozenset(self.doubts()))

    def changed_since(self, origin: Origin) -> set[str]:
        """The parameters on which something of this origin may be out of date."""
        now = self._variables.get
        changed = {name for name, then in origin.parameters.items() if not _equal(now(name), then)}
        return changed | origin.mixed

    def doubts(self) -> set[str]:
        """The parameters whose old and new values the running cell may mix."""
        return self._mixed | self.changed_since(self._at_set_up)

    def note(self) -> bool:
        """Whether the running cell may mix values. If so, say it, once a cell."""
        names = self.doubts()
        if names and not self._noted:
            effect = "since the cells above ran, so what follows may mix old and new values"
            print(sentence(names, effect), file=sys.stderr)
            self._noted = self._following
        return bool(names)

    def hold(self, control: str, *parts: Any, shared: type) -> tuple[tuple[Any, ...], Origin]:
        """Copies of a control's functions, which keep the variables as they are now.

        A cell that is run again unedited gets its earlier copies, if those variables have changed.
        """
        self.note()
        if _settings.headless() or not self._variables:
            return parts, self.now()
        key = (control, self._source)
        fresh = _copies.copied(parts, self._variables, (shared, type, ModuleType, Widget, Artist))
        if key in self._held:
            earlier, origin = self._held[key]
            names = [
                name
                for name, then in earlier.variables.items()
                if fresh.variables.get(name, then) != then
            ]
            if names and not origin.mixed:
                effect = "since this control was first made, so it keeps the earlier values"
                print(sentence(names, effect), file=sys.stderr)
                return earlier.parts, origin
        self._held[key] = (fresh, self.now())
        return fresh.parts, self.now()

    def watch(self, origin: Origin, show: Callable[[str], None]) -> None:
        """Give a control on the screen a note, or nothing, now and after every cell."""
        self._controls.append((origin, show))
        show(self._note_on_control(origin))

    def _note_on_control(self, origin: Origin) -> str:
        names = self.changed_since(origin)
        effect = "since the cells above ran, so this control may use old values"
        return sentence(names, effect) if names else ""

    def _changed_since_used(self) -> set[str]:
        """The parameters that have changed since the running cell's variables were made."""
        known = self._used & self._origins.keys() & self._variables.keys()
        return {changed for name in known for changed in self.changed_since(self._origins[name])}

    def _before_cell(self, info: Any) -> None:
        self._source = info.raw_cell
        self._used, self._made = _variables.used_and_made(_as_python(info.raw_cell))
        self._mixed = self._changed_since_used()
        self._noted = False
        if self._mixed:
            self.note()

    def _after_cell(self, result: Any) -> None:
        if result is not None and result.success:  # a cell that failed may have left the old values
            mixed = self._mixed | self._changed_since_used()  # the cell may have changed one itself
            origin = Origin(self.now().parameters, frozenset(mixed))
            for name in self._made - self._from_above_the_set_up - origin.parameters.keys():
                self._origins[name] = origin
        self._mixed = set()
        for origin, show in self._controls:
            show(self._note_on_control(origin))


def sentence(names: Iterable[str], effect: str) -> str:
    listed = sorted(names)
    verb = "have" if len(listed) > 1 else "has"
    return f"Note: {' and '.join(listed)} {verb} changed {effect}; {_CURE}."


def _as_python(cell: str) -> str:
    try:
        return get_ipython().transform_cell(cell)
    except SyntaxError:
        return ""


def _equal(first: Any, second: Any) -> bool:
    if repr(first) == repr(second):
        return True
    try:
        return np.array_equal(first, second)
    except ValueError:  # lists of uneven length
        return False
