"""What a slide says of a figure or a table: a caption, and in small print what it rests on."""

from hydrobook.core.notes_file import Description
from hydrobook.core.typesetting import Piece, Text, joined, literal
from hydrobook.notebook import page_parts
from hydrobook.notebook.explorer_scene import separated

_BASES = {
    "measured": "Measured data.",
    "equations": "From the equations.",
    "substitute": "Other data stand in for the paper's.",
    "schematic": "An illustration only.",
    "user": "From the user's own data.",
}


def of_figure(
    title: str, described: Description, *, added: Text, credit: Text, detail: Text, remarks: Text
) -> dict[str, str]:
    """The notes' ``plainly:`` stands in for their caption and `detail`, but not for their sources.

    `added` and `remarks` are what this run has to add to the caption and to the small print.
    """
    if described.plainly:
        detail = _sources(described, detail)
    words = joined(described.plainly or described.caption, added)
    small_print = joined(_basis(described), credit, detail, remarks)
    return {"legend": _caption(title, words), "credit": _caption("", small_print)}


def of_table(title: str, described: Description, caution: str) -> dict[str, str]:
    words = described.caption
    if described.plainly:
        words = joined(described.plainly, _sources(described, Text()))
    # A paper's printed constants have the basis "equations" too, so that one would mislead.
    basis = "" if described.basis == "equations" else _basis(described)
    return {"caption": _caption(title, joined(words, basis, caution))}


def _basis(described: Description) -> str:
    return _BASES.get(described.basis, f"Basis: {described.basis}.")


def _sources(described: Description, detail: Text) -> Text:
    """The works that the caption and the detail cite, and the plain words do not."""
    cited: dict[Piece, None] = dict.fromkeys(described.caption.pieces + detail.pieces)
    works = [
        Text((each,)) for each in cited if each.citation and each not in described.plainly.pieces
    ]
    if not works:
        return Text()
    return (
        literal("References: " if len(works) > 1 else "Reference: ") + separated(works, "; ") + "."
    )


def _caption(title: str, words: Text) -> str:
    """A title is kept only if it is a number, by which other slides can name it."""
    return page_parts.filled("caption.html", title="" if "(" in title else title, words=words)
