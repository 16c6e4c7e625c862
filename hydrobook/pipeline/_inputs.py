"""The controls of the form: one for a number or a choice, and one for a file."""

import html
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import pandas as pd

from hydrobook._cells import _parameters, _tables, _widgets
from hydrobook._cells._typeset import literal
from hydrobook.pipeline import _fields
from hydrolib import _paths
from hydrolib.contract import InputError

_READABLE = ".csv,.tsv,.txt,.dat,.xlsx,.xlsm,.xls,.ods"
_SERIES = {
    "round": "Round bores, for the trend",
    "steel_40": "Steel, schedule 40",
    "steel_80": "Steel, schedule 80",
    "pe_sdr11": "PE, metric, SDR 11",
    "pe_sdr17": "PE, metric, SDR 17",
    "ips_dr11": "PE, inch (IPS), DR 11",
    "ips_dr17": "PE, inch (IPS), DR 17",
}
_COLUMNS = {
    "route": "distance along the pipe and elevation, from the intake on",
    "sieve": "grain size and the share that passes",
    "pump": "discharge and head",
}


def paragraph(text: str, kind: str = "") -> str:
    """Text as HTML. The `kind` "problem" is coloured, and read out by a screen reader."""
    if not text:
        return ""
    role = " role='alert'" if kind == "problem" else ""
    return f"<p class='{_tables.NO_MATHJAX} {kind}'{role}>{html.escape(text)}</p>"


class Entry:
    """A box or a drop-down, with room for what is wrong with it.

    A box holds text, since a browser's box for numbers changes what it cannot read.
    """

    def __init__(
        self,
        field: _fields.Field,
        declared: _parameters.Declared,
        start: Any,
        changed: Callable[[], None],
    ) -> None:
        self.field = field
        self.declared = declared
        self.start = start
        if isinstance(declared.default, str):
            names = declared.limits.split(", ")
            options = [(_SERIES.get(name, name), name) for name in names]
            self.control = widgets.Dropdown(options=options, value=start)
        else:
            self.control = widgets.Text(value=field.shown(start))
        self._untouched = self.control.value
        _widgets.label(self.control, literal(field.caption))
        self.control.add_class("hydrolib-entry")
        self.control.observe(lambda _: changed(), "value")
        self.problem = widgets.HTML()
        self.view = widgets.VBox([self.control, self.problem])

    def value(self) -> Any:
        """In SI. What a file has replaced is not read."""
        if self.control.disabled or self.control.value == self._untouched:
            return self.start
        if isinstance(self.declared.default, str):
            return self.control.value
        return self.field.read(self.control.value)


@dataclass(frozen=True, eq=False)
class File:
    """A file of the job. It has either its `table` or a `problem`."""

    name: str
    """For an upload, a plain file name. For a file that a parameter names, its whole path."""
    content: bytes | None = None
    """Of an upload, which is kept only in memory."""
    table: pd.DataFrame | None = None
    problem: str = ""


def named_file(path: str, table: pd.DataFrame) -> File:
    """The file that a parameter names, found as ``report.own_data`` finds it."""
    found = Path(os.path.expanduser(path))
    if not found.exists():
        found = _paths.find(str(found))
    return File(str(found.resolve()), table=table)


class FileEntry:
    """An upload button, what was read from the file, and a button that takes it away again."""

    def __init__(self, kind: str, start: File | None, changed: Callable[[], None]) -> None:
        self.kind = kind
        self.title = _fields.FILES[kind]
        self.file = start
        self.status = widgets.HTML()
        self.remove = widgets.Button(description="Remove", tooltip=f"Remove: {self.title}")
        self.remove.on_click(self._removed)
        self.control = self._upload_button()
        self._changed = changed
        self._buttons = widgets.HBox()
        self.view = widgets.VBox([self._buttons, self.status])
        self._show()

    def take(self, file: File | None) -> None:
        self.file = file
        self._show()
        self._changed()

    def _upload_button(self) -> Any:
        button = widgets.FileUpload(accept=_READABLE, description=self.title)
        button.observe(self._received, "value")
        return button

    def _removed(self, _button: object) -> None:
        self.control = self._upload_button()  # the old one would not take the same file again
        self.take(None)

    def _received(self, _change: object) -> None:
        from hydrobook import measurements

        if not self.control.value:
            return
        content, name = _widgets.uploaded(self.control)
        name = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name)[-100:].strip(". ~") or "upload"
        try:
            file = File(name, content, measurements.read(content, self.kind, name=name))
        except InputError as error:
            file = File(name, content, problem=str(error))
        self.take(file)

    def _show(self) -> None:
        self._buttons.children = [self.control, self.remove] if self.file else [self.control]
        if self.file is None:
            self.status.value = paragraph(f"Optional. It has {_COLUMNS[self.kind]}.", "quiet")
        elif self.file.table is None:
            self.status.value = paragraph(self.file.problem, "problem") + paragraph(
                "Mend the file and upload it again, or remove it. Options such as --column belong"
                " to the command 'hydrolib check', and not to this form.",
                "quiet",
            )
        else:
            table = self.file.table
            read = f"Read {len(table)} rows from {table.attrs.get('name', 'a table')}."
            replaced = "It takes the place of the boxes that are now grey."
            self.status.value = paragraph(" ".join([read, replaced, *table.attrs.get("notes", ())]))
