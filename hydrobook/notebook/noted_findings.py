"""A notebook's findings: each cause of a difference, once, with its kind and its weight."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from hydrobook.core import bibliography, output_index, plain_text, units
from hydrobook.core.notes_file import Notes
from hydrobook.core.typesetting import Text
from hydrobook.notebook import page_parts
from hydrolib.contract import InputError

KINDS = ("rounding", "misprint", "inconsistency", "method", "query")
_NEEDED = ("kind", "says", "touches_conclusion", "weight")


@dataclass(frozen=True)
class Finding:
    """A row of ``findings.csv``."""

    key: str
    kind: str
    ours: bool
    """Our own finding, which needs no printed number that differs."""
    touches_conclusion: bool
    rows: int
    """How many rows of ``claims.csv`` differ because of it."""
    says: Text
    weight: Text
    plainly: Text = field(default_factory=Text)
    """The same in a student's words, if the notes have them."""

    @property
    def label(self) -> str:
        """Such as "Misprint" or "Method, our own finding"."""
        kind = self.kind.capitalize()
        return f"{kind}, our own finding" if self.ours else kind

    @property
    def bearing(self) -> str:
        if self.touches_conclusion:
            return "It touches the conclusion."
        return "It does not touch the conclusion."


def check(notes: Notes) -> None:
    """Refuse a finding that is incomplete, before any claim is judged."""
    if not isinstance(notes.get("findings"), dict):
        raise InputError(f"{notes.file}: give each entry under 'findings:' a key, not a dash")
    for key in notes.get("findings"):
        entry = notes.entry("findings", key, *_NEEDED)
        place = f"{notes.file}: {key!r} under 'findings:'"
        for name, value in entry.items():
            if name not in (*_NEEDED, "plainly", "ours"):
                known = ", ".join(_NEEDED)
                raise InputError(f"{place} has '{name}:', but takes only {known}, plainly and ours")
            if not isinstance(value, str) or not value.strip():
                raise InputError(f"{place} needs text after '{name}:'")
        if entry["kind"] not in KINDS:
            kinds = ", ".join(KINDS)
            raise InputError(f"{place} has the kind {entry['kind']!r}; choose one of {kinds}")
        for name in ("touches_conclusion", "ours"):
            if units.yes_or_no(entry.get(name, "no")) is None:
                raise InputError(f"{place} needs yes or no after '{name}:', not {entry[name]!r}")


def is_ours(notes: Notes, key: str) -> bool:
    return bool(units.yes_or_no(notes.entry("findings", key).get("ours", "no")))


def from_notes(notes: Notes, key: str, rows: int, values: Mapping[str, Any]) -> Finding:
    entry = notes.entry("findings", key)
    return Finding(
        key=key,
        kind=entry["kind"],
        ours=is_ours(notes, key),
        touches_conclusion=bool(units.yes_or_no(entry["touches_conclusion"])),
        rows=rows,
        says=notes.text(entry["says"], values),
        weight=notes.text(entry["weight"], values),
        plainly=notes.text(entry.get("plainly", ""), values),
    )


def write(folder: Path, findings: Sequence[Finding]) -> None:
    """Save them with their symbols between dollar signs, so that pages can set them."""
    rows = [
        (
            each.key,
            each.kind,
            "yes" if each.ours else "no",
            "yes" if each.touches_conclusion else "no",
            each.rows,
            each.says.marked(),
            each.weight.marked(),
        )
        for each in findings
    ]
    plain_text.write_csv(
        folder / output_index.FINDINGS, output_index.HEADERS[output_index.FINDINGS], rows
    )


def write_summary(folder: Path, notes: Notes, values: Mapping[str, Any]) -> None:
    summary = notes.get("summary")
    if not summary:
        return
    if not isinstance(summary, str):
        raise InputError(f"{notes.file} needs a sentence or two after 'summary:'")
    paper = bibliography.short(notes.get("paper")) if notes.get("paper") else ""
    row = (paper, notes.text(summary, values).marked())
    plain_text.write_csv(
        folder / output_index.SUMMARY, output_index.HEADERS[output_index.SUMMARY], [row]
    )


def as_html(findings: Sequence[Finding]) -> str:
    return page_parts.filled("findings.html", findings=findings)


def as_text(findings: Sequence[Finding]) -> str:
    lines = [
        f"{each.plainly} {each.label}. {each.says} {each.bearing} {each.weight}".lstrip()
        for each in findings
    ]
    return "\n".join(lines) or "No findings."
