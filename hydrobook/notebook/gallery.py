"""A notebook's figures: each is captioned, stamped, saved, listed and shown."""

import sys
from collections.abc import Mapping
from typing import Any

from matplotlib.figure import Figure

from hydrobook.core import digitised_files, item_names, plain_text, run_settings
from hydrobook.core.notes_file import Description, Notes
from hydrobook.core.typesetting import Text, joined
from hydrobook.notebook import (
    digitised_overlay,
    documents,
    figure_files,
    figure_styles,
    greyscale,
    legend_placing,
    print_layout,
    showing,
    slide_wording,
)
from hydrobook.notebook.output_lists import OutputLists
from hydrobook.notebook.reader_runs import ReaderRuns
from hydrolib.contract import InputError


class Gallery:
    """Making it applies the figure style."""

    def __init__(self, notebook: str, notes: Notes, lists: OutputLists, own: ReaderRuns) -> None:
        self.captions: dict[str, Text] = {}
        """The whole caption of each figure that is drawn, by the stem of its files."""
        self._notebook = notebook
        self._notes = notes
        self._lists = lists
        self._own = own
        self._folder = lists.folder
        self._paper = notes.cite(notes.get("paper")) if notes.get("paper") else Text()
        self._distances: dict[str, list[tuple]] = {}
        if notes.bases():
            digitised_files.check(notebook, notes.bases())
        self._style = figure_styles.use()

    def add(
        self,
        figure: Figure,
        number: int | str,
        described: Description,
        values: Mapping[str, Any],
        *,
        detail: str,
        caution: str,
    ) -> None:
        entry = described.entry
        basis = described.basis
        if basis not in figure_files.BASES:
            raise InputError(f"basis = {basis!r} must be one of {', '.join(figure_files.BASES)}")
        stem = item_names.figure_stem(number)
        title = item_names.title("Figure", number)
        digitised = self._overlay(figure, stem) if basis != "schematic" else ""
        if "unavailable" in entry and not any(axes.has_data() for axes in figure.axes):
            return self.add_unavailable(number, values)

        noted = self._notes.text(entry.get("detail", ""), values)
        remarks = joined(detail, *self._own.remarks_on(figure), digitised, caution)
        details = joined(noted, remarks)
        source = joined(self._credit(number), f"Basis: {basis}.", details)
        added = joined("The legend marks the digitised points." if digitised else "")
        if self._style:
            added = joined(added, print_layout.fit(figure, self._style))
        elif run_settings.formats():
            figure_files.use_saved_resolution(figure)
            greyscale.tell_lines_apart(figure)
            figure_files.stamp(figure, source)
            if digitised:
                legend_placing.rearrange(figure, grow=True)

        text = joined(described.caption, added)
        whole = joined(text, source)
        self.captions[stem] = whole
        about = figure_files.About(title, str(whole), str(source))
        path = self._folder / "figures" / stem
        pictures = figure_files.save(figure, path, run_settings.formats(), about)
        self._record(stem, basis, text, details, figure_files.axis_labels(figure))
        if self._style:
            documents.write_captions(self._folder, self.captions)

        width = min(round(figure.get_figwidth() * 105), 800)
        showing.picture(title, pictures.get("png"), f"{title}. {text}", width)
        on_slides = slide_wording.of_figure(
            title,
            described,
            added=added,
            credit=self._credit(number),
            detail=noted,
            remarks=remarks,
        )
        showing.caption(title, whole if self._style else text, on_slides)
        if digitised:
            showing.table(digitised_files.distances(self._folder, stem))

    def add_unavailable(self, number: int | str, values: Mapping[str, Any]) -> None:
        entry = self._notes.entry("figures", number, "unavailable")
        reason = self._notes.text(entry["unavailable"], values)
        self._record(item_names.figure_stem(number), "unavailable", reason, Text(), "")
        showing.caption(f"{item_names.title('Figure', number)} (basis: unavailable)", reason)

    def _credit(self, number: int | str) -> Text:
        if self._paper and isinstance(number, int):
            return joined("After", self._paper + f", Fig {number}.")
        return Text()

    def _overlay(self, figure: Figure, stem: str) -> str:
        """Add any digitised points to the figure, and give what its stamp must say of them."""
        files = digitised_files.files(self._notebook)
        files = [path for path in files if digitised_files.figure_and_panel(path)[0] == stem]
        if not files:
            return ""
        self._distances[stem], far = digitised_overlay.overlay(figure, files, self._own.label)
        rows = (row for each in self._distances.values() for row in each)
        plain_text.write_csv(self._folder / digitised_files.LIST, digitised_files.COLUMNS, rows)
        credit = "With points digitised from the published figure."
        if far:
            credit += f" {digitised_files.FAR}"
            print(f"{stem}: {credit}", file=sys.stderr)
        return credit

    def _record(self, stem: str, basis: str, caption: Text, detail: Text, axes: str) -> None:
        self._lists.record(
            "figures",
            figure=stem,
            basis=basis,
            caption=str(caption),
            detail=str(detail),
            axes=axes,
            typeset=caption.marked(),
        )
