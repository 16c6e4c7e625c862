"""A table as a page, as Markdown and as LaTeX."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from hydrobook.core import plain_text, rendering, typesetting
from hydrobook.core.typesetting import Text

NO_MATHJAX = "tex2jax_ignore mathjax_ignore"
NO_WIDER_THAN_THE_TEXT = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}"


@dataclass(frozen=True)
class Table:
    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    numeric: Sequence[bool]

    def __str__(self) -> str:
        return "".join("|".join(map(str, row)) + "\n" for row in (self.header, *self.rows))

    def html(self) -> str:
        return rendering.render(
            __package__,
            "table.html",
            header=self.header,
            rows=self.rows,
            sides=self._sides(),
            no_maths=NO_MATHJAX,
        )

    def __html__(self) -> str:
        """What a jinja2 template shows."""
        return self.html()

    def markdown(self) -> str:
        header = [cell.markdown() for cell in self.header]
        rows = [[cell.markdown() for cell in row] for row in self.rows]
        return markdown_table(header, rows, self._sides())

    def latex(self, caption: Text) -> str:
        """Needs booktabs. With graphicx too, a table that is wider than the text shrinks to fit."""
        import pandas as pd  # which the quick commands do without

        header = [cell.latex() for cell in self.header]
        rows = [[cell.latex() for cell in row] for row in self.rows]
        columns = "".join(side[0] for side in self._sides())
        styler = pd.DataFrame(rows, columns=header).style.hide()
        lines = [
            r"\begin{table}",
            r"\centering",
            rf"\caption{{{caption.latex()}}}",
            r"\providecommand{\resizebox}[3]{#3}",
            NO_WIDER_THAN_THE_TEXT + "{%",
            styler.to_latex(column_format=columns, hrules=True).strip() + "}",
            r"\end{table}",
        ]
        return "\n".join(lines) + "\n"

    def _sides(self) -> list[str]:
        return ["right" if numeric else "left" for numeric in self.numeric]


def markdown_table(
    header: Sequence[str], rows: Sequence[Sequence[str]], sides: Sequence[str] = ()
) -> str:
    """The cells are Markdown already. They are not padded, as one long note would widen all."""
    from tabulate import DataRow, TableFormat, tabulate  # slow to import, and seldom needed

    rule = "|" + "".join(
        "---:|" if side == "right" else "---|" for side in sides or ["left"] * len(header)
    )
    line = DataRow("|", "|", "|")
    layout = TableFormat(None, lambda *_: rule, None, None, line, line, 1, None)
    cells = [[str(cell) for cell in row] for row in rows]
    return tabulate(cells, header, layout, stralign=None, disable_numparse=True)


def cell(value: object, digits: int = 4) -> Text:
    """A number to `digits` significant digits, or text as it is."""
    if isinstance(value, Text):
        return value
    if isinstance(value, str):
        return typesetting.literal(value)
    return typesetting.number(plain_text.plain(value, digits))


def shown(frame: Any, digits: int = 4, labels: Mapping[str, Text] | None = None) -> Table:
    """A DataFrame, with `labels` as the typeset form of headings and cells. Other text is kept."""

    def labelled(value: object) -> Text:
        label = labels.get(value) if labels and isinstance(value, str) else None
        return label or cell(value, digits)

    return Table(
        [labelled(str(name)) for name in frame.columns],
        [list(map(labelled, row)) for row in frame.astype(object).itertuples(index=False)],
        [kind.kind in "biufc" for kind in frame.dtypes],
    )
