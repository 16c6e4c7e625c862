"""The fonts that a PDF is set in, and the characters that they lack."""

import functools
import importlib.util
import re
import shutil
import sys
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from hydrobook.runner.failures import UserError

# Matplotlib's two warnings, for plain text and for maths.
_LACKING_IN_FIGURE = re.compile(r"Glyph (\d+) \(.*\) missing from|a glyph for .*\[U\+(\w+)\]")


def chosen(source: str, origins: Sequence[tuple[str, str]], scratch: Path) -> Any:
    """Typst's list of the fonts that came with the packages, or of this computer's too.

    `origins` pairs a place, such as a cell, with the part of `source` that came from it.
    """
    import typst

    def described(character: str) -> str:
        places = (place for place, text in origins if character in text)
        return f"{next(places, 'the document')} has {_named(character)}"

    folders = _folders(scratch)
    packaged = typst.Fonts(include_system_fonts=False, font_paths=folders)
    lacking = _lacking(_unusual(source), packaged)
    if not lacking:
        return packaged
    installed = typst.Fonts(include_system_fonts=True, font_paths=folders)
    nowhere = _lacking(lacking, installed)
    if nowhere:
        raise UserError(f"{described(nowhere[0])}, which no font on this computer can show")
    print(
        f"note: {described(lacking[0])}, so this computer's own fonts are used,"
        " and another computer may give other pages",
        file=sys.stderr,
    )
    return installed


def check_figures(warnings: str, place: str) -> None:
    """Refuse a cell whose warnings say that a figure has a box in place of a character."""
    found = _LACKING_IN_FIGURE.search(warnings)
    if found:
        character = _named(chr(int(found[1]) if found[1] else int(found[2], 16)))
        raise UserError(f"{place} draws a figure with {character}, which the figure's font lacks")


def _named(character: str) -> str:
    names = (f"U+{ord(part):04X} {unicodedata.name(part, '')}".strip() for part in character)
    return f"the character {character!r} ({', '.join(names)})"


def _unusual(text: str) -> list[str]:
    """Its characters beyond ASCII, each with its accents, since one font must have them all."""
    marks = "".join(each for each in set(text) if unicodedata.category(each).startswith("M"))
    accented = f".[{marks}]+|" if marks else ""
    return sorted(set(re.findall(rf"{accented}[^\s -~]", text)))


def _lacking(characters: list[str], fonts: Any) -> list[str]:
    """Typst itself is asked, since for the archival PDF/A it refuses to set an empty box."""
    import typst

    def can_set(some: list[str]) -> bool:
        try:
            typst.compile(
                b'#text(font: "Noto Emoji", sys.inputs.words)',
                font_paths=fonts,
                sys_inputs={"words": "\n".join(some)},
                pdf_standards="a-2b",
                timestamp=0,
            )
        except typst.TypstError:
            return False
        return True

    if not characters or can_set(characters):
        return []
    return [character for character in characters if not can_set([character])]


def _folders(scratch: Path) -> list[Any]:
    """Noto's, and those of matplotlib's that the figures use. Its others hold boxes or symbols."""
    scratch.mkdir(exist_ok=True)
    for pattern in ("DejaVu*.ttf", "STIXGeneral*.ttf"):
        for font in (_package("matplotlib") / "mpl-data/fonts/ttf").glob(pattern):
            shutil.copyfile(font, scratch / font.name)
    return [scratch, _package("manimgx_fonts")]


@functools.cache
def _package(name: str) -> Path:
    package = importlib.util.find_spec(name)
    assert package is not None and package.origin is not None
    return Path(package.origin).parent
