"""Write Typst's markup so that text stays text, and set it as a PDF."""

import hashlib
import re
import shutil
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from PIL import ImageColor

from hydrobook.publish.pdf import fonts
from hydrobook.runner.failures import UserError

_TEMPLATES = Path(__file__).with_name("templates")


@dataclass(frozen=True)
class Sheet:
    """A scratch folder for one document. Typst can read nothing outside it.

    `origins` pairs a place, such as a cell, with the markup that came from it, for a message.
    """

    folder: Path
    origins: list[tuple[str, str]] = field(default_factory=list)

    def picture(self, content: bytes, alt: str = "", name: str = "") -> str:
        """Put a picture's file in the folder, and give the expression that shows it."""
        name = name or hashlib.sha256(content).hexdigest()
        (self.folder / name).write_bytes(content)
        return f"image({string('/' + name)}, alt: {string(alt)})"


def string(text: str) -> str:
    r"""A string literal, in which nothing is markup.

    >>> print(string('#1 "a" \\ $'))
    "#1 \u{22}a\u{22} \u{5c} $"
    """
    text = text.encode(errors="replace").decode()  # a file's name may not be valid Unicode
    escaped = re.sub(r'["\\\x00-\x1f\x7f]', lambda found: f"\\u{{{ord(found[0]):x}}}", text)
    return f'"{escaped}"'


def array(items: Iterable[str]) -> str:
    return "(" + "".join(f"{item}, " for item in items) + ")"


def colour(css: str) -> str:
    """The expression for a colour of CSS; or nothing, if it is not one.

    >>> colour("teal"), colour("inherit")
    ('rgb(0, 128, 128)', '')
    """
    try:
        return f"rgb{tuple(min(part, 255) for part in ImageColor.getrgb(css))}"
    except ValueError:
        return ""


def content(parts: Iterable[str]) -> str:
    """Pieces of markup as one argument, each a paragraph."""
    return "[\n" + "\n\n".join(parts) + "\n]"


def pdf(source: str, sheet: Sheet) -> bytes:
    """The document, undated and in fonts that came with the packages: the same bytes anywhere."""
    import typst

    shutil.copytree(_TEMPLATES, sheet.folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    main = sheet.folder / "main.typ"
    main.write_text(source, encoding="utf-8")
    chosen = fonts.chosen(source, sheet.origins, sheet.folder / "fonts")
    try:
        return typst.compile(main, root=sheet.folder, font_paths=chosen)
    except typst.TypstError as error:
        raise UserError(f"it could not be typeset: {error.message}") from None
