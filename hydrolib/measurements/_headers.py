"""From the text of a header cell to the quantity and unit that it names."""

import contextlib
import functools
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace

from hydrolib.measurements import _quantities as q
from hydrolib.measurements import _units
from hydrolib.measurements._quantities import Quantity
from hydrolib.measurements._report import quote
from hydrolib.measurements._units import Conversion

Vocabulary = tuple[Quantity, ...]

_LONGEST = 100
_LOOKALIKES = str.maketrans(
    dict.fromkeys("º˚", "°")
    | dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\xad", "")
    | {"∆": "δ", "⁄": "/", "∕": "/", "ⁿ": "^n"}
)
_GREEK = str.maketrans(
    {"α": "alpha", "γ": "gamma", "δ": "delta", "ε": "epsilon", "θ": "theta", "λ": "lambda"}
    | {"ν": "nu", "ρ": "rho", "τ": "tau", "\u0307": "dot"}
)
_SUPERSCRIPT = re.compile(r"(?<!\^)([⁻⁺]?[⁰¹²³⁴-⁹]+)")
_MEASURED = re.compile(
    r"(?<![a-z])[(\[]?(?:measured|meas|experimental|exp|observed|obs)[)\]]?(?![a-z])", re.IGNORECASE
)
_BREAK = re.compile(r"(?=[ _,:;/(\[{%°‰-])|$")
_BRACKETED = re.compile(r"[(\[{](.*)[)\]}]")
_FILLER = re.compile(r"[\s_\-.,:'\"()\[\]{}$\\]")
_MULTIPLIER = re.compile(r"[x×*·/] ?\(?1(?:0|e)", re.IGNORECASE)
_FRICTION_FORMS = (q.DARCY, q.FANNING)


@dataclass(frozen=True)
class Heading:
    """A column that names a known quantity. With no conversion, its numbers cannot be used."""

    text: str
    quantity: Quantity
    unit: str = ""
    conversion: Conversion | None = None

    @property
    def problem(self) -> str:
        """Why there is no conversion, and how to supply one."""
        name, example = self.quantity.name, self.quantity.example
        fix = quote(f"{name} [{example}]" if example else name)
        if not self.unit:
            return (
                f"no unit is given; put it in the header, as in {fix}, "
                "or add the line '# units: SI' above the header"
            )
        if _MULTIPLIER.match(self.unit):
            return f"{quote(self.unit)} could multiply or divide; write the full values under {fix}"
        return f"{quote(self.unit)} is not a known unit of {name}; write the header as in {fix}"


def parse(text: str, vocabulary: Vocabulary) -> Heading | None:
    """The quantity that `text` names, by the longest name that leaves a unit or nothing over.

    >>> heading = parse("Pipe diameter, D (mm)", (q.DIAMETER.also("d"),))
    >>> heading.quantity.name, heading.conversion.scale
    ('diameter', 0.001)
    """
    if len(text) > _LONGEST:
        return None
    plain = _MEASURED.sub("", normalise(text)).strip(" _#*:")
    unusable = None
    for cut in sorted({match.start() for match in _BREAK.finditer(plain)}, reverse=True):
        for quantity in _named(_key(plain[:cut]), vocabulary):
            for unit, certain in _unit_readings(plain[cut:]):
                heading = _with_unit(Heading(text, quantity), unit)
                if heading.conversion or not unit:
                    return heading
                if certain and unusable is None:
                    unusable = heading
    return unusable


def add_unit(heading: Heading, cell: str, vocabulary: Vocabulary) -> Heading:
    """`heading` with the unit that a row of units gives it."""
    unit = bare_unit(cell)
    if not unit or heading.quantity.unit == _units.TEXT:
        return heading
    if not heading.unit:
        found = parse(f"{heading.text} [{unit}]", vocabulary)
        return replace(found, text=heading.text) if found else _with_unit(heading, unit)
    if unit == "-" or _with_unit(heading, unit).conversion == heading.conversion:
        return heading
    return replace(heading, unit=f"{heading.unit}, then {unit}", conversion=None)


def bare_unit(cell: str) -> str:
    text = normalise(cell[:_LONGEST]).strip("# ")
    bracketed = _BRACKETED.fullmatch(text)
    return bracketed[1].strip() if bracketed else text


def normalise(text: str) -> str:
    """One spelling for characters that look alike."""
    with contextlib.suppress(UnicodeError):  # UTF-8 that was once opened as a code page
        text = text.encode("cp1252").decode("utf-8-sig")
    text = _SUPERSCRIPT.sub(r"^\1", text.translate(_LOOKALIKES))
    return " ".join(unicodedata.normalize("NFKC", text).replace("−", "-").split())


def _with_unit(heading: Heading, unit: str) -> Heading:
    target = heading.quantity.unit
    if not unit:
        return replace(heading, conversion=None if _units.is_dimensional(target) else Conversion())
    return replace(heading, unit=unit, conversion=_units.conversion(unit, target))


def _unit_readings(rest: str) -> Iterator[tuple[str, bool]]:
    """What the text after a name may say, and whether it is surely meant as a unit."""
    rest = rest.strip(" _,:;")
    bracketed = _BRACKETED.fullmatch(rest.removeprefix("/").strip())
    if bracketed:
        yield re.sub(r"(?i)^in (?=\w)(?!.*/)", "", bracketed[1].strip()), True
    elif _MULTIPLIER.match(rest):
        yield rest, True
    else:
        yield rest, False
        if shorter := re.fullmatch(r"(?i)(?:in[ _]|[/-]) ?(.+)", rest):
            yield shorter[1], False


def _key(name: str) -> str:
    return _FILLER.sub("", name.casefold().translate(_GREEK)).replace("over", "/")


def _named(key: str, vocabulary: Vocabulary) -> list[Quantity]:
    """The quantities called `key`, or by two names at once, as in 'Reynolds number Re'."""
    names = _names(vocabulary)
    if key in names:
        return names[key]
    for cut in range(1, len(key)):
        if max(cut, len(key) - cut) < 4:  # two short symbols make a third, as u and v do
            continue
        first, second = names.get(key[:cut], []), names.get(key[cut:], [])
        for one, other in ((first, second), (second, first)):
            for quantity in one:
                qualifies = quantity in _FRICTION_FORMS and q.FRICTION_FACTOR in other
                if quantity in other or qualifies or (q.LETTER_D in other and _is_size(quantity)):
                    return [quantity]
    return []


def _is_size(quantity: Quantity) -> bool:
    return quantity.name in (q.DIAMETER.name, q.GRAIN_DIAMETER.name)


@functools.cache
def _names(vocabulary: Vocabulary) -> dict[str, list[Quantity]]:
    names: dict[str, list[Quantity]] = {}
    for quantity in vocabulary:
        for key in dict.fromkeys(map(_key, [quantity.name, *quantity.aliases.split(",")])):
            names.setdefault(key, []).append(quantity)
    return names
