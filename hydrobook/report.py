"""What a notebook shows and saves: figures, tables, claims, results, explorers and exercises."""

import functools
import json
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NoReturn

import matplotlib.pyplot as plt
import pandas as pd
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hydrobook.core import (
    bibliography,
    item_names,
    parameters_cell,
    plain_text,
    run_settings,
    tabular,
    wanted_files,
)
from hydrobook.core.notes_file import Notes
from hydrobook.core.typesetting import Text
from hydrobook.notebook import (
    brief_errors,
    claim_ledger,
    documents,
    exercise_key,
    fit_table,
    noted_claims,
    noted_findings,
    old_values,
    own_table,
    refitting,
    showing,
    shown_tables,
    upload_control,
)
from hydrobook.notebook.digitised_points import DigitisedPoints
from hydrobook.notebook.explorer_controls import Choice, Fixed, Slider
from hydrobook.notebook.explorer_scene import Backdrop
from hydrobook.notebook.explorer_view import Explorer
from hydrobook.notebook.gallery import Gallery
from hydrobook.notebook.output_lists import OutputLists
from hydrobook.notebook.reader_runs import ReaderRuns
from hydrobook.notebook.verdict_rule import Either, Estimate
from hydrolib import locations
from hydrolib.contract import InputError

_REFITTED = "The model refitted to your file."
_MIXED = "This may mix old and new values of the parameters; use Run All Cells."


class Report:
    """One notebook's record. Making it applies the figure style.

    `name` is the notebook's file name without ``.ipynb``. Captions, headings and claims come from
    ``data/notes/NAME.yaml``. With ``parameters=globals()``, a value outside the limits in the
    parameters cell is refused, captions can quote the notebook's variables, whatever may rest on a
    parameter's earlier value says so, and controls keep the variables that they were made with.

    Each method shows its item and writes it to `folder` at once; running a cell again replaces
    the item. Outside ``hydrolib run``, `folder` is under ``outputs/custom/interactive``.
    """

    def __init__(self, name: str, *, parameters: Mapping[str, Any] | None = None) -> None:
        self.name = plain_text.file_stem(name)
        brief_errors.show_briefly()
        variables = {} if parameters is None else parameters
        self._guard = old_values.Guard.of(variables)
        if parameters is not None:
            self._guard.set_up(parameters_cell.check_in_kernel(parameters, self._stored_parameters))
        self._origin = self._guard.now()

        self._notes = Notes(name, variables)
        wanted_files.refuse_strays(name, self._notes.wanted)
        self.folder = run_settings.output_folder(name)
        self.explorers: dict[str, Explorer] = {}
        self._lists = OutputLists(self.folder)
        self._own = ReaderRuns(on_a_papers_figures=bool(self._notes.get("paper")))
        self._gallery = Gallery(name, self._notes, self._lists, self._own)
        self._figure_origins: dict[str, old_values.Origin] = {}
        self._claims = claim_ledger.Ledger(self._notes, self.folder / "claims.csv")
        self._key = exercise_key.Key(name)
        for each in list(variables.values()):
            if isinstance(each, Report) and each.name == self.name:
                self._go_on_from(each)
        self._claims.save()

    def given(self, *inputs: tuple[str, float | str, str, str], digits: int = 4) -> None:
        """Show the inputs of a case, each as ``(symbol, value, unit, meaning)``.

        An example is ``("$D$", diameter, "m", "bore of the pipe")``. Nothing is saved.
        """
        self._guard.note()
        shown_tables.show_given(inputs, digits)

    def steps(self, *steps: tuple[str, float | str, str, str], digits: int = 4) -> None:
        """Show the steps of a worked case, each as ``(symbol, value, unit, source)``.

        An example is ``("$J$", J, "m/m", "Eq 6: clear water")``. Nothing is saved.
        """
        self._guard.note()
        shown_tables.show_steps(steps, digits)

    def figure(
        self,
        figure: Figure,
        number: int | str,
        *,
        basis: str | None = None,
        caption: str | None = None,
        detail: str = "",
        **values: Any,
    ) -> None:
        """Save and show a figure, with the numbers that it plots.

        `number` is the paper's, or a short name for a figure of our own. Without `basis` and
        `caption` they come from the notes, with `values` filling their ``{fields}``. `basis` is
        measured, equations, substitute, schematic or user. `detail` follows the basis on the
        figure: name the data and the parameter values there. Points from a file such as
        ``data/digitised/NAME/fig04.csv`` are added, with their distance from ours. Labelled series
        that only their colour tells apart are given dashes or markers.
        """
        plt.close(figure)
        caution = _MIXED if self._guard.note() else ""
        described = self._notes.describe("figures", number, basis, caption, values)
        self._gallery.add(figure, number, described, values, detail=detail, caution=caution)
        self._figure_origins[item_names.figure_stem(number)] = self._guard.now()

    def unavailable(self, number: int) -> None:
        """Record a figure of the paper for which nothing honest can be drawn."""
        self._gallery.add_unavailable(number, {})

    def table(
        self,
        table: pd.DataFrame,
        number: int | str,
        *,
        basis: str | None = None,
        caption: str | None = None,
        digits: int = 4,
        **values: Any,
    ) -> None:
        """Save a table's columns as CSV and LaTeX, and show them to `digits` significant digits.

        Without `basis` and `caption` they come from the notes, as do the choice and the headings
        of the columns.
        """

        def setter(columns: pd.DataFrame, labels: Mapping[str, Text]) -> tabular.Table:
            return tabular.shown(columns, digits, labels)

        self._add_table(table, number, basis, caption, values, setter)

    def document(
        self,
        name: str,
        title: str,
        sections: Mapping[str, str | Sequence[str] | pd.DataFrame],
        *,
        figures: Sequence[str] = (),
    ) -> None:
        """Show a report, and save it as ``NAME.html`` and ``NAME.md``.

        Each section is a paragraph, a list or a table, under its heading, all as plain text.
        `figures` names figures already drawn, to close the saved report. A report that may mix old
        and new values of the parameters is neither shown nor saved.
        """
        doubts = self._guard.doubts()
        for each in figures:
            if each not in self._gallery.captions:
                raise InputError(f"draw the figure {each!r} before the document that holds it")
            doubts |= self._guard.changed_since(self._figure_origins[each])
        if doubts:
            effect = "since the cells above ran, so the report is not saved"
            print(old_values.sentence(doubts, effect), file=sys.stderr)
            return
        stem = self.folder / plain_text.file_stem(name)
        captions = {each: self._gallery.captions[each] for each in figures}
        documents.write_report(stem, title, sections, captions)
        self._lists.record("documents", document=name, title=title)
        page, text = documents.as_page_and_text(sections, level=4)
        showing.document(title, page, text, Path(f"{stem}.html"))

    def judge(self, key: str, computed: Any, **values: Any) -> None:
        """Give the computed value for a claim in the notes, or one value for each of its cases.

        Compute it at the paper's values, not the reader's. `values` fill its ``{fields}``.
        A claim that ``needs`` a file stays untested without it, and if its value is None or NaN.
        """
        self._claims.enter(key, noted_claims.from_notes(self._notes, key, computed, values))

    def either(self, **values: float | Estimate | None) -> Either:
        """For `judge`, a value for each fair reading of a method: ``in_logs=a, directly=b``."""
        return Either({name.replace("_", " "): value for name, value in values.items()})

    def original(self, name: str, *kinds: str) -> pd.DataFrame | None:
        """The paper's own runs, read as one of `kinds`; None until a reader has added the file.

        It is ``data/original/NOTEBOOK/NAME.csv`` or ``.xlsx``, and the notes list it as wanted.
        ``attrs["label"]`` is its label for a legend.
        """
        wanted = self._wanted(name)
        if wanted.path is None:
            return None
        table = own_table.read(wanted.path, kinds, whose="the paper's runs")
        print(own_table.describe(table))
        return table

    def digitised(self, name: str) -> DigitisedPoints | None:
        """The points of a wanted figure such as "fig04"; None until a reader has added them.

        ``points.estimate(function)`` gives a value for `judge`, with its reading error.
        """
        wanted = self._wanted(name)
        return DigitisedPoints(wanted) if wanted.path else None

    def verdicts(self, *keys: str) -> None:
        """Show the claims with these keys. Without keys, count all and show those not yet shown."""
        rows = claim_ledger.shown(self._claims.to_show(keys))
        self._guard.note()
        if not keys:
            print(self._claims.counts())
        showing.table(tabular.shown(pd.DataFrame(rows), 5))

    def findings(self, *keys: str, **values: Any) -> None:
        """Show the findings in the notes with these keys, or all. `values` fill ``{fields}``."""
        found = self._claims.findings(keys, values)
        self._guard.note()
        showing.page(noted_findings.as_html(found), noted_findings.as_text(found))

    def references(self) -> None:
        """List the works that the notes name, from ``references.bib``.

        This ends a notebook. Figures, tables and reports of an earlier run that this one has not
        made again are moved to ``earlier/``, so that they cannot be taken for its own.
        """
        self._claims.record_findings()
        self._claims.record_article()
        if not self._guard.doubts():
            self._lists.set_aside_the_rest()
        keys = {*self._notes.cited, *self._notes.get("references")}
        showing.bullets(sorted(map(bibliography.full, keys)))

    def results(self, **results: tuple[float | None, str] | tuple[float | None, str, str]) -> None:
        """Show and save key results as ``name=(value, unit)``. ``hydrolib sweep`` gathers these.

        A third item is a note on the result. One that cannot be had is ``(None, unit, reason)``.
        """
        self._guard.note()
        shown_tables.add_results(results, self._lists)

    def explore(
        self,
        question: str,
        backdrop: Backdrop,
        draw: Callable[..., Mapping[str, object]],
        **controls: Slider | Choice | Fixed,
    ) -> None:
        """Show an explorer. Each Slider or Choice is a control, and an argument of `draw`.

        ``help(hydrobook.explorer)`` has the details.
        """
        held, origin = self._guard.hold(question, backdrop, draw, controls, shared=Report)
        backdrop, draw, controls = held
        explorer = Explorer(
            question, backdrop, draw, controls, run_settings.views_folder(self.name)
        )
        self.explorers[question] = explorer
        self._guard.watch(origin, explorer._set_note)
        display(explorer)

    def own_data(self, data_file: str | pd.DataFrame, *kinds: str) -> pd.DataFrame | None:
        """Read the reader's file, or their latest upload, as one of `kinds`; None without either.

        A DataFrame is read by the same rules as a file. ``attrs["kind"]`` is the kind found, and
        ``attrs["label"]`` the label for a legend.
        """
        self._own.kinds = kinds
        self._own.table = own_table.load(self.name, data_file, kinds)
        if self._own.table is not None:
            print(own_table.describe(self._own.table))
        return self._own.table

    def own_points(
        self,
        ax: Axes,
        x: str | Callable[[pd.DataFrame], Any],
        y: str | Callable[[pd.DataFrame], Any],
        *,
        where: Callable[[pd.DataFrame], Any] | None = None,
        by: str | None = None,
        drawn_for: Mapping[str, Any] | None = None,
        own_conditions: Mapping[str, float] | None = None,
    ) -> None:
        """Add the reader's points to a plot, if there is a file and it has what is needed.

        `x` and `y` are columns, or functions of the table. `where` picks rows, and each value of
        the column `by` gets its own marker. `drawn_for` gives the value, or the values, of each
        column that the plot's curves are for, and the figure says so if runs have others. A paper's
        notebook leaves those runs out. `own_conditions` stands in for columns that the file lacks.
        """
        self._own.draw(ax, x, y, where, by, drawn_for or {}, own_conditions or {})

    def own_span(self, column: str, low: float, high: float) -> tuple[float, float]:
        """The range from `low` to `high`, widened to hold the reader's values in this column."""
        return self._own.span(column, low, high)

    def refit(
        self, refit: Callable[[pd.DataFrame, Axes], pd.DataFrame], *, lowest_reynolds: float = 0
    ) -> None:
        """Apply ``refit(table, ax)`` to the reader's data, and show the upload control.

        It draws on `ax` and returns a table of fitted constants and errors. Friction runs below
        `lowest_reynolds` are kept from it, and the table says how many. If it refuses
        the data, the table gives that reason instead. The notes may have captions for the
        figure ``own_data`` and the table ``own_fit``.
        """
        if not self._own.kinds:
            raise InputError("call own_data(data_file, kind) before refit")
        if self._own.table is not None:
            figure, results = refitting.analyse(refit, lowest_reynolds, self._own.table)
            file = self._own.table.attrs["name"]
            picture = None if "own_data" in self._notes.get("figures") else _REFITTED
            table = None if "own_fit" in self._notes.get("tables") else f"The fit to {file}."
            if figure:
                self.figure(figure, "own_data", basis="user", caption=picture)
            setter = functools.partial(fit_table.shown, runs=self._own.table)
            self._add_table(results, "own_fit", "user", table, {"file": file}, setter)
        held, origin = self._guard.hold("upload", refit, shared=Report)
        analyse = functools.partial(refitting.analyse, held[0], lowest_reynolds)
        self._upload = upload_control.Upload(
            self.name, self._own.kinds, analyse, self._guard.upload_changed
        )
        self._guard.watch(origin.apart_from(old_values.UPLOAD), self._upload.set_note)
        display(self._upload)

    def check(self, number: int, answer: object) -> exercise_key.Feedback:
        """Mark the answer to an exercise. The result has `correct` and `message`; None may wait."""
        return self._key.check(number, answer)

    def hint(self, number: int) -> exercise_key.Feedback:
        """Give the next hint for an exercise."""
        return self._key.hint(number)

    def refuse(self, reason: str) -> NoReturn:
        """Refuse the input with an ``InputError``, which is shown without a traceback."""
        raise InputError(reason)

    def _add_table(
        self,
        table: pd.DataFrame,
        number: int | str,
        basis: str | None,
        caption: str | None,
        values: Mapping[str, Any],
        setter: shown_tables.Setter,
    ) -> None:
        caution = _MIXED if self._guard.note() else ""
        described = self._notes.describe("tables", number, basis, caption, values)
        shown_tables.add_table(
            table,
            number,
            described,
            values,
            setter=setter,
            caution=caution,
            notes=self._notes,
            lists=self._lists,
        )

    def _go_on_from(self, earlier: "Report") -> None:
        """When only the set-up cell is run again, later cells still need what the others gave."""
        if not self._guard.changed_since(earlier._origin):
            self.explorers = earlier.explorers
            self._lists.rows = earlier._lists.rows
        self._lists.earlier_files |= earlier._lists.earlier_files
        self._gallery.captions = earlier._gallery.captions
        self._figure_origins = earlier._figure_origins
        self._notes.cited |= earlier._notes.cited
        self._claims.go_on_from(earlier._claims)

    def _wanted(self, name: str) -> wanted_files.Wanted:
        self._notes.entry("wanted", name)
        return self._notes.wanted[name]

    def _stored_parameters(self) -> str:
        path = locations.find(f"notebooks/{self.name}.ipynb")
        return parameters_cell.cell_source(json.loads(path.read_bytes())) if path.is_file() else ""
