"""A form that sizes a line without code, in JupyterLab and in the app."""

from pathlib import Path
from typing import Any

import ipywidgets as widgets

from hydrobook._cells import _settings, _widgets
from hydrobook.pipeline import _answer, _fields
from hydrobook.pipeline._inputs import Entry, FileEntry, named_file, paragraph
from hydrobook.pipeline._job import Job, read_job
from hydrobook.pipeline._sizing import Sizing, size
from hydrolib.contract import InputError, extrapolating

_STYLE = Path(__file__).with_name("form.css")
_BUTTON = "Size the line"
_EXAMPLE_PUMP = "The verdict also tries a pump, which is an example until you describe yours."


class Form:
    """Inputs that start from a `job`, a button, and the report. Show it as a cell's last line.

    It changes nothing in the notebook and keeps nothing on disk. What was typed into or uploaded to
    an `earlier` form is carried over, unless the job has since changed that very input.

    After the button, `sizing` is the answer and `downloads` holds the files on offer, by name.
    They are None and empty if the input was refused, or has been changed since.
    """

    def __init__(self, job: Job, earlier: object = None) -> None:
        self.sizing: Sizing | None = None
        self.downloads: dict[str, bytes] = {}
        self._job = job
        self._entries: dict[str, Entry] = {}
        self._files: dict[str, FileEntry] = {}
        self._view = None
        if not _settings.headless():
            self._view = self._build_view()
            if isinstance(earlier, Form):
                self._carry_over(earlier)
            self._inputs_changed()

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        bundle = _widgets.bundle(self._view) if self._view else {}
        bundle["text/plain"] = "Run in JupyterLab, or with 'hydrolib app design', to use the form."
        return bundle

    def _build_view(self) -> Any:
        declared = _fields.declarations()
        for field in _fields.ALL:
            start = self._job.parameters[field.name]
            self._entries[field.name] = Entry(
                field, declared[field.name], start, self._inputs_changed
            )
        for kind in _fields.FILES:
            file = None
            if kind in self._job.tables:
                file = named_file(self._job.parameters[f"{kind}_file"], self._job.tables[kind])
            self._files[kind] = FileEntry(kind, file, self._inputs_changed)

        self._folds = {}
        for title, fields in _fields.FOLDED.items():
            fold = widgets.Accordion([self._grid(fields)])
            fold.set_title(0, title)
            fold.selected_index = None
            self._folds[title] = fold
        self._button = widgets.Button(description=_BUTTON, button_style="primary")
        self._button.on_click(self._pressed)
        self._message = widgets.HTML()
        self._result = widgets.HTML()
        uploads = widgets.Box([each.view for each in self._files.values()])
        parts = [
            widgets.HTML(f"<style>{_STYLE.read_text('utf-8')}</style>"),
            self._grid(_fields.FIRST),
            uploads.add_class("hydrolib-grid"),
            self._grid((_fields.WATER_LEVEL,)),
            *self._folds.values(),
            widgets.HTML(paragraph(_EXAMPLE_PUMP, "quiet")),
            self._button,
            self._message,
            self._result,
        ]
        return widgets.VBox(parts).add_class("hydrolib-form")

    def _grid(self, fields: tuple[_fields.Field, ...]) -> Any:
        views = [self._entries[field.name].view for field in fields]
        return widgets.Box(views).add_class("hydrolib-grid")

    def _carry_over(self, earlier: "Form") -> None:
        for name, entry in earlier._entries.items():
            if entry.start == self._entries[name].start:
                self._entries[name].control.value = entry.control.value
        for kind, upload in earlier._files.items():
            name = f"{kind}_file"
            uploaded = upload.file is None or upload.file.content is not None
            if uploaded and earlier._job.parameters[name] == self._job.parameters[name]:
                self._files[kind].take(upload.file)

    def _inputs_changed(self) -> None:
        """Set aside what a file replaces, and never leave an answer beside other inputs."""
        given = {kind for kind, each in self._files.items() if each.file}
        for entry in self._entries.values():
            entry.control.disabled = entry.field.replaced_by in given
        level = self._entries[_fields.WATER_LEVEL.name]
        level.control.disabled = "route" not in given
        level.view.layout.display = None if "route" in given else "none"
        if self.sizing:
            self._clear(paragraph(f"The inputs have changed. Press '{_BUTTON}' again."))

    def _clear(self, message: str) -> None:
        self.sizing = None
        self.downloads = {}
        self._result.value = ""
        self._message.value = message

    def _pressed(self, _button: object) -> None:
        self._clear(paragraph("Sizing the line..."))
        try:
            with extrapolating():  # the report's notes name each extrapolation
                sizing = size(self._typed_job())
                files = {kind: each.file for kind, each in self._files.items() if each.file}
                answer = _answer.answer(sizing, files)
        except InputError as error:
            self._clear(paragraph(f"Not sized: {str(error).rstrip('.')}.", "problem"))
            return
        except Exception as error:  # a widget would otherwise fail in silence
            self._clear(paragraph(f"The workbook failed on this job: {error!r}.", "problem"))
            raise
        self.sizing = sizing
        self.downloads = answer.downloads
        self._message.value = ""
        self._result.value = answer.page

    def _typed_job(self) -> Job:
        values, problems = self._typed_values()
        self._mark(problems)
        reasons = list(problems.values())
        tables = {}
        for kind, upload in self._files.items():
            values[f"{kind}_file"] = upload.file.name if upload.file else ""
            if upload.file and upload.file.table is None:
                reasons.append(f"{upload.file.name} could not be read, so mend it or remove it")
            elif upload.file:
                tables[kind] = upload.file.table
        if reasons:
            raise InputError(". ".join(reasons))
        return read_job(values, **tables)

    def _typed_values(self) -> tuple[dict[str, Any], dict[str, str]]:
        """Each value in SI, and what is wrong with any, both by the parameter's name."""
        values: dict[str, Any] = {}
        problems = {}
        for name, entry in self._entries.items():
            try:
                values[name] = entry.value()
            except InputError as error:
                values[name] = entry.start  # so that the limits of the others can be checked
                problems[name] = f"{entry.field.label} {error}"
        for name, entry in self._entries.items():
            if name in problems or isinstance(entry.declared.default, str):
                continue
            try:
                entry.field.check(entry.declared, values)
            except InputError as error:
                problems[name] = f"{entry.field.label} {error}"
            else:
                values[name] = type(entry.declared.default)(values[name])
        return values, problems

    def _mark(self, problems: dict[str, str]) -> None:
        """Put each problem under its box, and open any fold that hides one."""
        for name, entry in self._entries.items():
            problem = f"{problems[name]}." if name in problems else ""
            entry.problem.value = paragraph(problem, "problem")
        for title, fields in _fields.FOLDED.items():
            if any(field.name in problems for field in fields):
                self._folds[title].selected_index = 0
