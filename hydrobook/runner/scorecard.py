"""The scorecard and gallery of an output folder.

It is built from the notebooks and the CSV and PNG files, which git tracks, so that running one
notebook in a fresh clone keeps the others on the page.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from markupsafe import Markup

from hydrobook.core import digitised_files, item_names, plain_text, rendering, saving
from hydrobook.core.tabular import Table, markdown_table
from hydrobook.core.typesetting import Text, literal, typeset
from hydrobook.notebook.verdict_rule import VERDICTS
from hydrobook.runner import outcomes, result_notes
from hydrobook.runner.failures import UserError
from hydrobook.runner.notebook_file import Notebook

_MARK = "<!-- Written by 'hydrolib run'"
_LISTS = ("claims.csv", "figures.csv", "results.csv")


def write(out: Path) -> Path:
    """Write README.md, or SCORECARD.md beside a README.md of the user's own."""
    for path in (out / "README.md", out / "SCORECARD.md"):
        if not path.exists() or path.read_bytes().startswith(_MARK.encode()):
            saving.save(path, page(out).encode())
            return path
    return out


def summary(folder: Path) -> str:
    """Counts for the closing summary of a run."""
    figures = plain_text.read_csv(folder / "figures.csv")
    drawn = [row for row in figures if row.get("basis") != "unavailable"]
    counts = _verdicts(folder)
    text = ""
    if drawn:
        text += f"; figures: {len(drawn)}"
    if counts:
        text += "; claims: " + ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS)
    return text


def page(out: Path) -> str:
    """The page as Markdown."""
    entries = [
        _Entry(folder)
        for folder in sorted(out.iterdir())
        if any((folder / name).is_file() for name in _LISTS)
    ]
    with_findings = [
        each
        for each in entries
        if each.outcome.paper or each.outcome.findings or each.outcome.unexplained()
    ]
    header = ["Notebook", "Reproduced", "Differs", "Not testable"]
    header += ["Figures by basis", "Would gain from digitising"]
    sources = [source for each in entries for source in each.outcome.sources]
    return rendering.render(
        __package__,
        "scorecard.md",
        mark=_MARK,
        entries=entries,
        with_findings=with_findings,
        wanted_table=_wanted_table(sources),
        settled_table=_settled_table(sources),
        counts_table=_table(header, [each.counts_row() for each in entries]),
    )


@dataclass(frozen=True)
class _Picture:
    """A row of ``figures.csv``, ready to be shown."""

    name: str
    basis: str
    caption: str
    shown: Text
    is_drawn: bool
    distances: Table

    @property
    def would_gain_from_digitising(self) -> bool:
        """A figure that is unavailable says in its caption whether points could stand in for it."""
        lacks_points = self.basis in ("equations", "substitute") or "data/digitised" in self.caption
        is_the_papers = item_names.figure_number(self.name) is not None
        return lacks_points and is_the_papers and not self.distances.rows


class _Entry:
    """What the page says of one notebook's folder."""

    def __init__(self, folder: Path) -> None:
        self.name = folder.name
        self.link, self.title = _link_and_title(folder)
        self.outcome = outcomes.read(folder)
        self.notes = result_notes.read(folder)
        self.figures = [
            _picture(folder, row) for row in plain_text.read_csv(folder / "figures.csv")
        ]

    def address(self, file: str) -> Markup:
        return Markup(quote(f"{self.name}/{file}"))

    def counts_row(self) -> list[str]:
        verdicts = [
            str(self.outcome.counts[each] if self.outcome.rows else "") for each in VERDICTS
        ]
        bases = Counter(each.basis for each in self.figures)
        figures = ", ".join(f"{count} {basis}" for basis, count in sorted(bases.items()))
        gaining = ", ".join(each.name for each in self.figures if each.would_gain_from_digitising)
        return [self.link, *verdicts, plain_text.markdown(figures), gaining]

    def findings_table(self) -> Markup:
        rows = []
        for finding in self.outcome.findings:
            answer = "**Yes.**" if finding.touches_conclusion else "No."
            weight = f"{answer} {finding.weight.markdown()}"
            kind = plain_text.markdown(finding.label)
            rows.append([finding.says.markdown(), kind, weight, str(finding.rows)])
        return _table(["Finding", "Kind", "Touches the conclusion?", "Rows that differ"], rows)

    def differences_table(self) -> Markup:
        kinds = {finding.key: finding.kind for finding in self.outcome.findings}
        rows = []
        for row in self.outcome.having("differs"):
            kind = literal(kinds.get(row.finding, "not yet explained"))
            cells = (row.claim, row.where, row.printed, row.computed, kind, row.note)
            rows.append([cell.markdown() for cell in cells])
        return _table(["Claim that differs", "Where", "Printed", "Computed", "Kind", "Note"], rows)


def _wanted_table(sources: Sequence[outcomes.WantedFile]) -> Markup:
    """The files that claims wait for, with the one that would settle most first."""
    wanted = [each for each in sources if each.waiting]
    rows = []
    for each in sorted(wanted, key=lambda each: -len(each.waiting)):
        file = plain_text.markdown(each.file)
        if each.present:
            file += " (there, but it does not settle these)"
        where = each.where_to_get_it.markdown()
        rows.append([file, str(len(each.waiting)), where, each.holds.markdown()])
    header = ["File", "Claims it would settle", "Where to get it", "Columns or axes"]
    return _table(header, rows) if rows else Markup()


def _settled_table(sources: Sequence[outcomes.WantedFile]) -> Markup:
    rows = []
    for source in sources:
        for row in source.settled:
            cells = (
                row.claim,
                row.printed,
                row.computed,
                literal(row.verdict),
                literal(source.file),
            )
            rows.append([cell.markdown() for cell in cells])
    return _table(["Claim", "Printed", "Computed", "Verdict", "File"], rows) if rows else Markup()


def _picture(folder: Path, row: dict[str, str]) -> _Picture:
    name = row.get("figure", "")
    caption = row.get("caption", "")
    return _Picture(
        name=name,
        basis=row.get("basis", ""),
        caption=caption,
        shown=typeset(row["typeset"]) if "typeset" in row else literal(caption),
        is_drawn=(folder / "figures" / f"{name}.png").is_file(),
        distances=digitised_files.distances(folder, name),
    )


def _link_and_title(folder: Path) -> tuple[Markup, Text]:
    """Of the workbook's own notebook if this is its ``outputs/``, or else of the copy that ran."""
    name = plain_text.markdown(folder.name)
    file = f"{folder.name}.ipynb"
    places = {
        f"../notebooks/{file}": folder.parent.parent / "notebooks" / file,
        f"{folder.name}/{file}": folder / file,
    }
    for address, path in places.items():
        if path.is_file():
            return Markup(f"[{name}]({quote(address)})"), _title(path)
    return Markup(name), literal(folder.name)


def _title(path: Path) -> Text:
    try:
        title = Notebook(path).title
    except (UserError, OSError):  # a damaged notebook must not cost the others their scorecard
        title = path.stem
    return literal(title) if title == path.stem else typeset(title)


def _verdicts(folder: Path) -> Counter[str]:
    return Counter(row.get("verdict", "") for row in plain_text.read_csv(folder / "claims.csv"))


def _table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> Markup:
    """The cells are Markdown already."""
    return Markup(markdown_table(header, rows))
