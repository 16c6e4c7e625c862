"""A notebook's captions, headings, claims and findings, from ``data/notes/NAME.yaml``."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import yaml

from hydrobook.core import bibliography, item_names, plain_text, typesetting, units, wanted_files
from hydrobook.core.typesetting import Piece, Text
from hydrolib import locations
from hydrolib.contract import InputError

_FIELD = re.compile(r"(\{\w+(?::[^{}]+)?\}|(?<!\w)@\w+)")


class FieldError(InputError):
    """A text quotes a name that has no value, or one that its format does not suit."""


@dataclass(frozen=True)
class Description:
    """A figure's or a table's entry in the notes, with the basis and the caption that hold."""

    entry: dict[str, Any]
    basis: str
    caption: Text
    plainly: Text = field(default_factory=Text)
    """What a slide says in place of the notes' caption, if they have it."""


class Notes:
    """Every value is kept as text, so that a printed 0.0170 keeps its last digit."""

    def __init__(self, notebook: str, variables: Mapping[str, Any]) -> None:
        self.file = f"data/notes/{notebook}.yaml"
        self._variables = variables
        self.cited: set[str] = set()
        path = locations.find(self.file)
        loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
        try:
            self._notes = yaml.load(path.read_bytes(), loader) or {} if path.is_file() else {}
        except yaml.YAMLError as error:
            raise InputError(f"{self.file} is not valid YAML: {error}") from None
        if not isinstance(self._notes, dict):
            raise InputError(f"{self.file} must have sections such as 'figures:' and 'claims:'")
        entries = {name: self.entry("wanted", name, "from", "holds") for name in self.get("wanted")}
        self.wanted = wanted_files.find(notebook, entries)
        self._notes = self._with_the_readers_files(self._notes)

    def _with_the_readers_files(self, part: Any) -> Any:
        """Under ``with:``, a wanted file names the lines that hold once it is there."""
        if isinstance(part, list):
            return [self._with_the_readers_files(each) for each in part]
        if not isinstance(part, dict):
            return part
        lines = {key: value for key, value in part.items() if key != "with"}
        for name, changes in reversed(part.get("with", {}).items()):  # so the first one rules
            if name not in self.wanted:
                raise InputError(f"{self.file} has {name!r} under 'with:', but not under 'wanted:'")
            if self.wanted[name].path:
                lines |= changes
        return {key: self._with_the_readers_files(value) for key, value in lines.items()}

    def get(self, section: str) -> Any:
        return self._notes.get(section) or {}

    def says_yes(self, name: str) -> bool:
        """Whether a line such as ``in_report: yes`` is there."""
        answer = units.yes_or_no(str(self._notes.get(name, "no")))
        if answer is None:
            raise InputError(f"{self.file} needs yes or no after '{name}:'")
        return answer

    def bases(self) -> dict[str, str]:
        """The basis of each figure, by the stem of its files."""
        return {
            item_names.figure_stem(key): entry.get("basis", "unavailable")
            for key, entry in self.get("figures").items()
            if isinstance(entry, dict)
        }

    def entry(self, section: str, key: int | str, *needed: str) -> dict[str, Any]:
        entry = self.get(section).get(str(key))
        if not isinstance(entry, dict):
            raise InputError(f"{self.file} has no entry {key!r} under '{section}:'")
        for name in needed:
            if name not in entry:
                raise InputError(f"{self.file}: {key!r} under '{section}:' needs '{name}:'")
        return entry

    def describe(
        self,
        section: str,
        key: int | str,
        basis: str | None,
        caption: str | None,
        values: Mapping[str, Any],
    ) -> Description:
        """A `basis` or a `caption` that is given rules. With both, no entry is needed."""
        if basis is not None and caption is not None:
            return Description({}, basis, typesetting.literal(caption))
        entry = self.entry(section, key, "basis", "caption")
        if caption is None:
            noted = self.text(entry["caption"], values)
            plainly = self.text(entry.get("plainly", ""), values)
            return Description(entry, basis or entry["basis"], noted, plainly)
        return Description(entry, basis or entry["basis"], typesetting.literal(caption))

    def text(self, template: str, values: Mapping[str, Any]) -> Text:
        """Set ``$symbols$``, and outside them fill in ``{name:format}`` and ``@citation``."""
        pieces: list[Piece] = []
        for piece in typesetting.typeset(" ".join(template.split())).pieces:
            if piece.maths:
                pieces.append(piece)
                continue
            for at, part in enumerate(_FIELD.split(piece.text)):
                is_field = at % 2 == 1
                pieces += self._field(part, values).pieces if is_field else [Piece(part)]
        return Text(tuple(pieces))

    def cite(self, key: str) -> Text:
        self.cited.add(key)
        return Text((Piece(bibliography.short(key), citation=key),))

    def works(self) -> set[str]:
        """The key of every work that the notes name, whether or not a cell has quoted it."""
        fields = _FIELD.findall(json.dumps(self._notes, ensure_ascii=False).replace("\\n", " "))
        cited = {field[1:] for field in fields if field.startswith("@")}
        paper = [self.get("paper")] if self.get("paper") else []
        return {*paper, *self.get("references"), *cited}

    def _field(self, field: str, values: Mapping[str, Any]) -> Text:
        if field.startswith("@"):
            return self.cite(field[1:])
        name, _, form = field[1:-1].partition(":")
        if name not in values and name not in self._variables:
            raise FieldError(f"{self.file} asks for {field}, but {name} was not given")
        value = values[name] if name in values else self._variables[name]
        if isinstance(value, Text):
            return value
        if isinstance(value, str):
            return typesetting.literal(plain_text.one_line(value))
        try:
            return _formatted(value, form)
        except (TypeError, ValueError):
            kind = "None" if value is None else f"of type {type(value).__name__}"
            raise FieldError(f"{self.file} asks for {field}, but {name} is {kind}") from None


def _formatted(value: Any, form: str) -> Text:
    if form in plain_text.SHOWN_UNITS:
        unit = form if form == "°" else f" {form}"
        return typesetting.literal(plain_text.plain(value / plain_text.SHOWN_UNITS[form]) + unit)
    return typesetting.number(format(value, form) if form else plain_text.plain(value))
