"""Turn the files that a page names into links, and say which files the site must then hold.

An author's prose or link offers a file. Code, and what a run wrote, can name a private file by
the way, so there only the templates count. Answers are never offered.
"""

import os
import posixpath
import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from bs4 import BeautifulSoup, NavigableString, Tag

from hydrolib import locations

TEMPLATES = "data/examples"
_FOLDER_ON_SITE = "_files"
_DATA = r"\.(?:csv|tsv|txt|dat|xls[xm]?|ods|ya?ml|json|toml|npy|npz|parquet|zip|mplstyle)"
_PATH_IN_TEXT = re.compile(rf"((?<![\w./-])[\w.-]+(?:/[\w.-]+)+{_DATA}(?![\w/-]|\.\w))", re.I)
_ANSWERS = re.compile(r"exercises/.*\.ya?ml|solutions/.*", re.I)
# A reader's own results, and what they took from a paper. Our pages name these only as places.
_PRIVATE = re.compile(r"(outputs/(custom|export)|data/(original|digitised))/.*", re.I)
_GENERATED_PAGES = ("index", "outputs/README")


def templates() -> list[str]:
    """The paths of those that come with the workbook."""
    return sorted(
        f"{TEMPLATES}/{each.name}" for each in locations.SHIPPED.glob(f"{TEMPLATES}/*.csv")
    )


class Page:
    """A page, such as ``notebooks/mine``. `files` has what it links, by the address on the site."""

    def __init__(self, name: str) -> None:
        self.files: dict[str, Path] = {}
        self._name = name
        self._folder = posixpath.dirname(name)
        self._templates = templates()

    def link(self, body: BeautifulSoup) -> None:
        for link in body.select("a[href]:not(.internal, .headerlink)"):
            if self._readdress(link, "href"):
                link["download"] = ""
        for picture in body.select("img[src]"):
            self._readdress(picture, "src")
        for code in body.select("code:not(a *)"):
            self._link_code(code, body)
        for text in body.find_all(string=_PATH_IN_TEXT):
            if type(text) is NavigableString and not text.find_parent(("a", "form", "textarea")):
                self._link_text(text, body)

    def target(self, address: str) -> str | None:
        """The path in the workbook of the file that an author's link or picture leads to."""
        parts = urlsplit(address.partition("#")[0].replace("[", "%5B").replace("]", "%5D"))
        if parts.scheme or parts.netloc:
            return None
        return self._existing(posixpath.join(self._folder, unquote(parts.path)))

    def _readdress(self, element: Tag, attribute: str) -> bool:
        path = self.target(str(element[attribute]))
        if path is None or path.endswith(".html") or element.find_parent(class_="cell_output"):
            return False
        element[attribute] = self._offer(path)
        return True

    def _link_code(self, code: Tag, body: BeautifulSoup) -> None:
        """Backticks that hold a path and nothing else."""
        name = code.get_text().strip("\"'")
        if name.rstrip("/") == TEMPLATES:
            code.wrap(body.new_tag("a", href=self._from_here(f"{TEMPLATES}/index.html")))
        elif re.fullmatch(rf".+{_DATA}", name, re.I):
            path = self._named(name, code, is_prose=self._is_prose(code))
            if path:
                code.wrap(body.new_tag("a", href=self._offer(path), download=""))

    def _link_text(self, text: NavigableString, body: BeautifulSoup) -> None:
        pieces: list[Tag | str] = []
        for piece in _PATH_IN_TEXT.split(text):
            is_path = _PATH_IN_TEXT.fullmatch(piece)
            path = self._named(piece, text, is_prose=self._is_prose(text)) if is_path else None
            if path:
                link = body.new_tag("a", href=self._offer(path), download="")
                link.string = piece
                pieces.append(link)
            else:
                pieces.append(piece)
        text.replace_with(*pieces)

    def _is_prose(self, element: Tag | NavigableString) -> bool:
        is_code = element.find_parent(("pre", "code")) or element.find_parent(class_="cell_output")
        return not is_code and self._name not in _GENERATED_PAGES

    def _named(self, name: str, element: Tag | NavigableString, is_prose: bool) -> str | None:
        folders = ["", self._folder, "data"] if "/" in name else self._folders_near(element)
        found = (self._existing(posixpath.join(folder, name)) for folder in folders)
        path = next(filter(None, found), None)
        if path is None or _PRIVATE.fullmatch(path):
            return None
        return path if is_prose or path in self._templates else None

    def _folders_near(self, element: Tag | NavigableString) -> Iterator[str]:
        """Where a bare name is sought: in the data folders that its section names, if any."""
        section = element.find_parent("section")
        codes = [code.get_text() for code in section.select("code")] if section else []
        named = [each for each in codes if re.fullmatch(r"(\.\./)?data/[^.]+", each)]
        if named and self._folder != "data":
            yield from (each.removeprefix("../") for each in named)
            return
        yield self._folder
        if self._folder != "docs":  # the manual's file names are only examples
            yield "data"
        yield from ("data/printed", TEMPLATES)

    def _existing(self, path: str) -> str | None:
        """The path made plain, if it is that of a file in the workbook which is not an answer."""
        path = posixpath.normpath(path)
        if "\\" in path or Path(path).anchor or any(part[:1] == "." for part in path.split("/")):
            return None
        if _ANSWERS.fullmatch(path) and self._folder != "solutions":
            return None
        try:
            return path if os.path.isfile(locations.find(path)) else None
        except OSError:  # such as a name that is too long
            return None

    def _offer(self, path: str) -> str:
        address = f"{_FOLDER_ON_SITE}/{path}"
        self.files[address] = locations.find(path)
        return self._from_here(address)

    def _from_here(self, address: str) -> str:
        return quote("../" * self._name.count("/") + address)
