"""What a notebook shows and saves: figures, tables, claims, results, explorers and exercises."""

import base64
import functools
import html
import json
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NoReturn

import matplotlib.pyplot as plt
import pandas as pd
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hydrobook._cells import (
    _claims,
    _digitised,
    _documents,
    _exercises,
    _figures,
    _guard,
    _index,
    _layout,
    _legends,
    _own_points,
    _parameters,
    _published,
    _references,
    _refusals,
    _settings,
    _styles,
    _tables,
    _text,
    _upload,
)
from hydrobook._cells._notes import Notes
from hydrobook._cells._typeset import Text, joined, literal
from hydrobook.explorer import Choice, Explorer, Slider
from hydrolib import _paths
from hydrolib.contract import InputError, RangeWarning

_REFITTED = "The model refitted to your file."
_python_warning = warnings.formatwarning


def require(name: str, value: object, low: float, high: float, unit: str = "") -> None:
    """Refuse a notebook parameter that is not one number from `low` to `high`.

    With a `unit` of m, fraction, kg/m3, m2/s, rad or C, the message names the likely slip.

    >>> require("diameter", 500, 0.02, 2, "m")
    Traceback (most recent call last):
    hydrolib.contract.InputError: diameter = 500 must be from 0.02 to 2 [m] (give metres, not mm)
    """
    _parameters.require(name, value, low, high, unit)


class Report:
    """One notebook's record. Making it applies the figure style.

    `name` is the notebook's file name without ``.ipynb``. Captions, headings and claims come from
    ``data/notes/NAME.yaml``, or from the arguments; `paper` is a short citation for a notebook
    without that file. With ``parameters=globals()``, a value outside the limits in the parameters
    cell is refused, captions can quote the notebook's variables, an item that is made after a
    parameter has changed says so, and controls keep the variables that they were made with.

    Each method shows its item and writes it to `folder` at once; running a cell again replaces
    the item. Outside ``hydrolib run``, `folder` is under ``outputs/custom/interactive``.
    """

    def __init__(
        self, name: str, paper: str = "", *, parameters: Mapping[str, Any] | None = None
    ) -> None:
        self.name = _text.file_stem(name)
        _refusals.show_briefly()
        variables, names = parameters or {}, []
        if parameters is not None:
            names = _parameters.check_in_kernel(parameters, self._stored_parameters)
        self._guard = _guard.Guard(self, variables, names)
        self._notes = Notes(name, variables)
        cited = not paper and self._notes.get("paper")
        self._paper = self._notes.cite(cited) if cited else literal(paper)
        self.paper = str(self._paper)
        self.folder = _settings.output_folder(name)
        self.explorers: dict[str, Explorer] = {}
        self._lists: dict[str, dict[str, dict[str, Any]]] = {}
        self._captions: dict[str, Text] = {}
        self._claims = _claims.Ledger(self._notes, self.folder / "claims.csv")
        self._key = _exercises.Key(name)
        self._distances: dict[str, list[tuple]] = {}
        if noted := self._notes.bases():
            _published.check(name, noted)
        self._own: pd.DataFrame | None = None
        self._kinds: tuple[str, ...] = ()
        for earlier in _index.own_files(self.folder):  # they may come from other parameters
            (self.folder / earlier).unlink(missing_ok=True)
        for each in list(variables.values()):
            if isinstance(each, Report) and each.name == self.name and not each._guard.changed():
                self._go_on_from(each)
        self._style = _styles.use()
        warnings.formatwarning = _short_warning

    def figure(
        self,
        figure: Figure,
        number: int | str,
        basis: str | None = None,
        caption: str | None = None,
        *,
        detail: str = "",
        **values: Any,
    ) -> None:
        """Save and show a figure, with the numbers that it plots.

        `number` is the paper's, or a short name for a figure of our own. Without `basis` and
        `caption` they come from the notes, with `values` filling their ``{fields}``. `basis` is
        measured, equations, substitute, schematic or user. `detail` follows the basis on the
        figure: name the data and the parameter values there. Points from a file such as
        ``data/digitised/NAME/fig04.csv`` are added, with their distance from ours.
        """
        plt.close(figure)
        self._guard.note()
        entry, basis, text = self._described("figures", number, basis, caption, values)
        if basis not in _figures.BASES:
            raise InputError(f"basis = {basis!r} must be one of {', '.join(_figures.BASES)}")
        stem, title = _names("fig{:02d}", "Figure", number)
        digitised = self._overlay(figure, stem) if basis != "schematic" else ""
        if "unavailable" in entry and not any(axes.has_data() for axes in figure.axes):
            return self._unavailable(number, self._notes.text(entry["unavailable"], values))
        noted = self._notes.text(entry.get("detail", ""), values)
        details = joined(noted, detail, self._own_credit(figure), digitised)
        text = joined(text, "The legend marks the digitised points." * bool(digitised))
        after = joined("After", self._paper + f", Fig {number}.")
        source = joined(
            after if self._paper and isinstance(number, int) else "", f"Basis: {basis}.", details
        )
        if self._style:
            text = joined(text, _layout.fit(figure, self._style))
        elif _settings.formats():
            _figures.stamp(figure, source)
            if digitised:
                _legends.rearrange(figure, grow=True)
        whole = self._captions[stem] = joined(text, source)
        about = _figures.About(title, str(whole), str(source))
        pictures = _figures.save(figure, self.folder / "figures" / stem, _settings.formats(), about)
        self._record_figure(stem, basis, text, details, _figures.axis_labels(figure))
        if self._style:
            _documents.write_captions(self.folder, self._captions)
        bundle = {"text/plain": f"<{title}>"}
        width = min(round(figure.get_figwidth() * 105), 800)
        shown: dict[str, Any] = {"width": width, "alt": f"{title}. {text}"}
        if "png" in pictures:
            bundle["image/png"] = base64.b64encode(pictures["png"]).decode()
            if not _settings.headless():  # JupyterLab gives a plain picture no alternative text
                bundle["text/html"] = _text.html_picture(bundle["image/png"], **shown)
        display(bundle, metadata={"image/png": shown}, raw=True)
        _show_caption(title, whole if self._style else text)
        if digitised:
            _show_table(_published.distances(self.folder, stem))

    def unavailable(self, number: int, reason: str | None = None) -> None:
        """Record a figure of the paper for which nothing honest can be drawn."""
        noted = reason is None and self._notes.entry("figures", number, "unavailable")
        self._unavailable(
            number, self._notes.text(noted["unavailable"], {}) if noted else literal(reason or "")
        )

    def table(
        self,
        table: pd.DataFrame,
        number: int | str,
        basis: str | None = None,
        caption: str | None = None,
        *,
        digits: int = 4,
        **values: Any,
    ) -> None:
        """Save a table's columns as CSV and LaTeX, and show them to `digits` significant digits.

        Without `basis` and `caption` they come from the notes, as do the choice and the headings
        of the columns.
        """
        self._guard.note()
        stem, title = _names("table{}", "Table", number)
        entry, basis, text = self._described("tables", number, basis, caption, values)
        text = joined(text, f"Basis: {basis}.")
        table = table[list(entry["columns"])] if "columns" in entry else table
        written = entry.get("labels", {}) | entry.get("columns", {})
        labels = {name: self._notes.text(label, values) for name, label in written.items()}
        shown, folder = _tables.shown(table, digits, labels), self.folder / "tables"
        _text.write_csv(
            folder / f"{stem}.csv", map(str, shown.header), table.itertuples(index=False)
        )
        _text.write(folder / f"{stem}.tex", shown.latex(text))
        self._record("tables", table=stem, basis=basis, caption=str(text))
        _show_caption(title, text)
        _show_table(shown)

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
        `figures` names figures already drawn, to close the saved report.
        """
        if missing := [each for each in figures if each not in self._captions]:
            raise InputError(f"draw the figure {missing[0]!r} before the document that holds it")
        self._guard.note()
        captions = {each: self._captions[each] for each in figures}
        stem = self.folder / _text.file_stem(name)
        page, text = _documents.write_report(stem, title, sections, captions)
        self._record("documents", document=name, title=title)
        _show(f"<h3>{html.escape(title)}</h3>{page.replace('h3>', 'h4>')}", f"{title}\n\n{text}")

    def judge(self, key: str, computed: Any, **values: Any) -> None:
        """Give the computed value for a claim in the notes, or one value for each of its cases.

        Compute it at the paper's values, not the reader's. `values` fill its ``{fields}``.
        """
        self._claims.enter(key, _claims.from_notes(self._notes, key, computed, values))

    def claim(
        self,
        claim: str,
        where: str,
        printed: str,
        computed: float | None,
        note: str = "",
        *,
        tolerance: tuple[float, str] | None = None,
    ) -> None:
        """Judge a printed number that is not in the notes.

        `printed` is text: "0.0171", or a bound such as "<= 10". A number is reproduced within half
        a unit of its last digit, unless `tolerance` gives another size and the reason for it. With
        `computed` None the verdict is not_testable, and `note` says why.
        """
        allowed = None if tolerance is None else (tolerance[0], literal(tolerance[1] or ""))
        judged = _claims.judge(literal(claim), where, printed, computed, allowed, literal(note))
        self._claims.enter(claim, [judged])

    def verdicts(self, *keys: str) -> None:
        """Show the claims with these keys. Without keys, count all and show those not yet shown."""
        rows = [vars(each) for each in self._claims.to_show(keys)]
        self._guard.note()
        if not keys:
            print(self._claims.counts())
        _show_table(_tables.shown(pd.DataFrame(rows), 5))

    def references(self) -> None:
        """List the works that the notes name, from ``references.bib``."""
        keys = {*self._notes.cited, *self._notes.get("references")}
        works = sorted(map(_references.full, keys))
        items = "".join(f"<li>{html.escape(each)}</li>" for each in works)
        _show(f"<ul>{items}</ul>", "\n".join(works))

    def results(self, **results: tuple[float, str]) -> None:
        """Show and save key results as ``name=(value, unit)``. ``hydrolib sweep`` gathers these."""
        rows = [
            {"result": name, "value": float(value), "unit": unit}
            for name, (value, unit) in results.items()
        ]
        self._guard.note()
        for row in rows:
            self._record("results", **row)
        _show_table(_tables.shown(pd.DataFrame(rows)))

    def explore(
        self,
        question: str,
        backdrop: Callable[[Axes], object],
        draw: Callable[..., Mapping[str, object]],
        **controls: Slider | Choice,
    ) -> None:
        """Show an explorer; each keyword is a control and an argument of `draw`."""
        backdrop, draw, controls = self._guard.hold(question, backdrop, draw, controls)
        explorer = Explorer(question, backdrop, draw, controls, self.folder / "views")
        self.explorers[question] = explorer
        display(explorer)

    def own_data(self, data_file: str | pd.DataFrame, *kinds: str) -> pd.DataFrame | None:
        """Read the reader's file, or their latest upload, as one of `kinds`; None without either.

        A DataFrame is read by the same rules as a file. ``attrs["kind"]`` is the kind found, and
        ``attrs["label"]`` the label for a legend.
        """
        self._kinds = kinds
        self._own = _upload.load(self.name, data_file, kinds)
        if self._own is not None:
            print(_upload.describe(self._own))
        return self._own

    def own_points(
        self,
        ax: Axes,
        x: str | Callable[[pd.DataFrame], Any],
        y: str | Callable[[pd.DataFrame], Any],
        *,
        where: Callable[[pd.DataFrame], Any] | None = None,
        by: str | None = None,
    ) -> None:
        """Add the reader's points to a plot, if there is a file and it has what is needed.

        `x` and `y` are columns, or functions of the table. `where` picks rows, and each value of
        the column `by` gets its own marker.
        """
        if self._own is not None:
            _own_points.draw(ax, self._own, x, y, where, by)

    def refit(
        self, refit: Callable[[pd.DataFrame, Axes], pd.DataFrame], *, lowest_reynolds: float = 0
    ) -> None:
        """Apply ``refit(table, ax)`` to the reader's data, and show the upload control.

        It draws on `ax` and returns a table of fitted constants and errors. Friction runs below
        `lowest_reynolds` are kept from it, and the table says how many. If it raises
        ``ValueError``, the table gives that reason instead. The notes may have captions for the
        figure ``own_data`` and the table ``own_fit``.
        """
        if not self._kinds:
            raise InputError("call own_data(data_file, kind) before refit")
        if self._own is not None:
            figure, results = _upload.analyse(refit, lowest_reynolds, self._own)
            file = self._own.attrs["name"]
            picture = None if "own_data" in self._notes.get("figures") else _REFITTED
            table = None if "own_fit" in self._notes.get("tables") else f"The fit to {file}."
            if figure:
                self.figure(figure, "own_data", "user", picture)
            self.table(results, "own_fit", "user", table, file=file)
        [held] = self._guard.hold("upload", refit)
        analyse = functools.partial(_upload.analyse, held, lowest_reynolds)
        self._upload = _upload.Upload(self.name, self._kinds, analyse)
        display(self._upload)

    def check(self, number: int, answer: object) -> _exercises.Feedback:
        """Mark the answer to an exercise. The result has `correct` and `message`; None may wait."""
        return self._key.check(number, answer)

    def hint(self, number: int) -> _exercises.Feedback:
        """Give the next hint for an exercise."""
        return self._key.hint(number)

    def refuse(self, reason: str) -> NoReturn:
        """Stop the notebook with a ``ValueError``, which Jupyter shows without a traceback."""
        raise InputError(reason)

    def _go_on_from(self, earlier: "Report") -> None:
        """When only the set-up cell is run again, later cells still need what the others gave."""
        self.explorers, self._captions = earlier.explorers, earlier._captions
        self._notes.cited |= earlier._notes.cited
        self._claims.go_on_from(earlier._claims)

    def _stored_parameters(self) -> str:
        path = _paths.find(f"notebooks/{self.name}.ipynb")
        return _parameters.cell_source(json.loads(path.read_bytes())) if path.is_file() else ""

    def _described(
        self,
        section: str,
        number: int | str,
        basis: str | None,
        caption: str | None,
        values: Mapping[str, Any],
    ) -> tuple[dict[str, Any], str, Text]:
        """An item's entry in the notes, its basis and its caption."""
        if basis is not None and caption is not None:
            return {}, basis, literal(caption)
        entry = self._notes.entry(section, number, "basis", "caption")
        text = self._notes.text(entry["caption"], values) if caption is None else literal(caption)
        return entry, basis or entry["basis"], text

    def _overlay(self, figure: Figure, stem: str) -> str:
        """Add any digitised points to the figure, and give what its stamp must say of them."""
        files = _published.files(self.name)
        files = [path for path in files if _published.figure_and_panel(path)[0] == stem]
        if not files:
            return ""
        self._distances[stem], far = _digitised.overlay(figure, files, self._own_label())
        rows = (row for each in self._distances.values() for row in each)
        _text.write_csv(self.folder / _published.LIST, _published.COLUMNS, rows)
        credit = "With points digitised from the published figure." + f" {_published.FAR}" * far
        if far:
            print(f"{stem}: {credit}", file=sys.stderr)
        return credit

    def _own_label(self) -> str:
        return self._own.attrs["label"] if self._own is not None else ""

    def _own_credit(self, figure: Figure) -> str:
        own = self._own_label()
        labels = [artist.get_label() for axes in figure.axes for artist in axes.get_children()]
        drawn = own and any(str(label).startswith(own) for label in labels)
        return f"With {own}.".replace(r"\$", "$") if drawn else ""

    def _unavailable(self, number: int | str, reason: Text) -> None:
        stem, title = _names("fig{:02d}", "Figure", number)
        self._record_figure(stem, "unavailable", reason, Text(), "")
        _show_caption(f"{title} (basis: unavailable)", reason)

    def _record_figure(self, stem: str, basis: str, caption: Text, detail: Text, axes: str) -> None:
        self._record(
            "figures", figure=stem, basis=basis, caption=str(caption), detail=str(detail),
            axes=axes, typeset=caption.marked(),
        )  # fmt: skip

    def _record(self, kind: str, /, **row: Any) -> None:
        """Add a row to ``<kind>.csv``, in place of any with the same first cell."""
        rows = self._lists.setdefault(kind, {})
        rows[next(iter(row.values()))] = row
        _text.write_csv(self.folder / f"{kind}.csv", row, (each.values() for each in rows.values()))


def _names(pattern: str, word: str, number: int | str) -> tuple[str, str]:
    """The file stem and the title of a numbered or a named item."""
    if isinstance(number, str):
        return _text.file_stem(number), f"{word} ({number.replace('_', ' ')})"
    return pattern.format(number), f"{word} {number}"


def _show(page: str, text: str) -> None:
    markup = f"<div class='{_tables.NO_MATHJAX}'>{page}</div>"
    display({"text/html": markup, "text/plain": text}, raw=True)


def _show_caption(title: str, caption: Text) -> None:
    _show(f"<p><b>{html.escape(title)}.</b> {caption.html()}</p>", f"{title}. {caption}")


def _show_table(table: _tables.Table) -> None:
    _show(table.html(), str(table))


def _short_warning(
    message: Warning | str, category: type[Warning], *args: Any, **kwargs: Any
) -> str:
    """A range warning without the kernel's temporary file name."""
    if issubclass(category, RangeWarning):
        return f"Extrapolation: {message}.\n"
    return _python_warning(message, category, *args, **kwargs)
