"""What a reader of the key results must be told: their own notes, and laws used out of range."""

from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from hydrobook.core import output_index, plain_text


def shown_by(sources: Collection[str], shown: Iterable[tuple[str, str]]) -> list[str]:
    """Of a kernel's warnings, those that cells with these sources showed, each once."""
    return list(dict.fromkeys(message for source, message in shown if source in sources))


def record_warnings(folder: Path, warnings: Iterable[str]) -> None:
    rows = [[each] for each in warnings]
    if rows:
        plain_text.write_csv(folder / output_index.WARNINGS, ["range_warning"], rows)


def read(folder: Path) -> list[str]:
    """The sentences for an output folder."""
    warnings = [
        row.get("range_warning", "") for row in plain_text.read_csv(folder / output_index.WARNINGS)
    ]
    return sentences(plain_text.read_csv(folder / "results.csv"), warnings)


def sentences(results: Iterable[Mapping[str, str]], warnings: Iterable[str]) -> list[str]:
    """One for each note, which several results may share, and one for each warning."""
    names: dict[tuple[bool, str], list[str]] = {}
    for row in results:
        is_empty = not row.get("value")
        note = row.get("note", "")
        if is_empty or note:
            names.setdefault((is_empty, note), []).append(row.get("result", ""))

    found = []
    for (is_empty, note), sharing in names.items():
        subject = ", ".join(sharing)
        if is_empty:
            subject = f"No value for {subject}"
        found.append(f"{subject}: {note}" if note else subject)
    found += [f"Extrapolation: {each}" for each in warnings]
    return [plain_text.one_line(each).removesuffix(".") + "." for each in found]
