"""Keep what a notebook shows apart from what its reader assigns in other cells."""

import copy
import io
import pickle
import re
import sys
from collections.abc import Iterable, Mapping
from types import ModuleType
from typing import Any

import cloudpickle
import numpy as np
from ipywidgets import Widget
from matplotlib.artist import Artist

from hydrobook._cells import _settings


class Guard:
    """The parameters as the set-up cell saw them, and what each control was made from."""

    def __init__(self, owner: object, variables: Mapping[str, Any], names: Iterable[str]) -> None:
        self._variables = variables
        self._parameters = {name: copy.deepcopy(variables.get(name)) for name in names}
        self._shared = (type(owner), type, ModuleType, Widget, Artist)
        self._held: dict[tuple[str, str], tuple[Any, ...]] = {}

    def changed(self) -> list[str]:
        """The parameters that no longer have the values that the set-up cell saw."""
        now = self._variables.get
        return [name for name, then in self._parameters.items() if not _equal(now(name), then)]

    def note(self) -> None:
        if names := self.changed():
            _say(names, "since the set-up cell ran, so what follows may mix old and new values")

    def hold(self, control: str, *parts: Any) -> tuple[Any, ...]:
        """Copies of a control's functions, which keep the variables as they are now.

        A cell that is run again unedited gets its earlier copies, if those variables have changed.
        """
        if _settings.headless() or not self._variables:
            self.note()
            return parts
        key, fresh = (control, self._variables.get("In", [""])[-1]), _copied(parts, self._shared)
        then, now = _read_by(self._held.get(key, ())), _read_by(fresh)
        if names := [name for name in then if then[name] != now.get(name, then[name])]:
            _say(names, "since this control was first made, so it keeps the earlier values")
        else:
            self.note()
            self._held[key] = fresh
        return self._held[key]


def _equal(first: Any, second: Any) -> bool:
    return repr(first) == repr(second) or np.array_equal(first, second)


def _say(names: list[str], effect: str) -> None:
    subject = f"{' and '.join(sorted(names))} {'have' if len(names) > 1 else 'has'}"
    cure = "keep changes in the parameters cell, and run from the top with Run All Cells"
    print(f"Note: {subject} changed {effect}; {cure}.", file=sys.stderr)


def _read_by(parts: Iterable[Any]) -> dict[str, str]:
    """The notebook's variables that copied functions carry, as they print."""
    return {
        name: re.sub(r" at 0x\w+", "", repr(value))
        for part in parts
        for name, value in getattr(part, "__globals__", {}).items()
        if not name.startswith("__")
    }


def _copied(parts: tuple[Any, ...], shared: tuple[type, ...]) -> tuple[Any, ...]:
    """cloudpickle copies a notebook's function together with the variables that it uses."""
    kept: dict[int, Any] = {}

    class Packer(cloudpickle.Pickler):
        def persistent_id(self, value: Any) -> int | None:
            if not isinstance(value, shared):
                return None
            kept[id(value)] = value
            return id(value)

    class Unpacker(pickle.Unpickler):
        def persistent_load(self, key: int) -> Any:
            return kept[key]

    buffer = io.BytesIO()
    try:
        Packer(buffer).dump(parts)
        return Unpacker(io.BytesIO(buffer.getvalue())).load()
    except Exception:  # a user's function may hold what cannot be copied, such as a connection
        return parts
