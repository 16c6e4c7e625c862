"""Reduce a page to the plain HTML that pandoc reads, with its maths and colours already set.

Whatever is Typst's markup by then stands in ``<code class="typst">``.
"""

import re
from collections.abc import Collection

from bs4 import BeautifulSoup, NavigableString, Tag

from hydrobook.publish.pdf import typst_maths
from hydrobook.publish.pdf.mathjax import Equation, Reader
from hydrobook.publish.pdf.typst_markup import colour
from hydrobook.runner.failures import UserError

_KEPT = {
    *("p", "div", "blockquote", "pre", "hr", "h1", "h2", "h3", "h4", "h5", "h6"),
    *("ul", "ol", "li", "dl", "dt", "dd", "figure", "figcaption"),
    *("table", "caption", "thead", "tbody", "tfoot", "tr", "th", "td"),
    *("a", "b", "strong", "i", "em", "u", "s", "del", "sub", "sup", "code", "q", "br", "img"),
}
_SAME_AS = {
    **dict.fromkeys(("center", "details", "summary", "section", "article", "aside"), "div"),
    **dict.fromkeys(("header", "footer", "nav", "address", "form", "fieldset"), "div"),
    **dict.fromkeys(("kbd", "tt", "samp"), "code"),
    **dict.fromkeys(("cite", "dfn", "var"), "em"),
    "strike": "s",
    "ins": "u",
}
_NEVER_SEEN = ("script", "style", "title", "template", "noscript")
_WITHOUT_MATHS = ("script", "noscript", "style", "textarea", "pre", "code")
_DRAWN = "svg, canvas, math, object, embed, code.language-mermaid"
_LOOKS = {
    ("font-weight", "bold"): "strong",
    ("font-weight", "700"): "strong",
    ("font-style", "italic"): "emph",
    ("text-decoration", "underline"): "underline",
    ("text-decoration", "line-through"): "strike",
}
_TAG_LOOKS = {"b": "strong", "strong": "strong", "i": "emph", "em": "emph", "u": "underline"}
_BLOCKS = ("p", "div", "ul", "ol", "table", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6")
_ADVICE = "show it as a picture, or tag the cell remove-cell"


class Page:
    """Its equations are read at once, even hidden ones, which may define commands for others.

    Without `has_tex`, dollars are only dollars, and TeX is in ``<code class="DisplayMath">``.
    """

    def __init__(self, html: str, reader: Reader, has_tex: bool) -> None:
        self._soup = BeautifulSoup(f"<body>{html}", "html5lib")  # it mends tags as a browser does
        self._equations: list[tuple[Tag, Equation]] = []
        texts = list(filter(_may_have_tex, _texts(self._soup))) if has_tex else self._marked_tex()
        for text, pieces in zip(texts, reader.split(list(map(str, texts))), strict=True):
            text.replace_with(*map(self._stand_in, pieces))

    def _marked_tex(self) -> list[NavigableString]:
        texts = []
        for code in self._soup.select("code.DisplayMath"):
            texts.append(NavigableString(rf"\[{code.get_text()}\]"))
            code.replace_with(texts[-1])
        return texts

    def _stand_in(self, piece: str | Equation) -> str | Tag:
        if isinstance(piece, str):
            return piece
        code = self._soup.new_tag("code")
        self._equations.append((code, piece))
        return code

    def printable(self, left_out: Collection[str]) -> BeautifulSoup:
        """Without what is hidden, or has one of the classes in `left_out`."""
        soup = self._soup
        self._drop_the_unseen(left_out)
        self._replace_the_live()
        for code in soup.find_all(["code", "kbd", "tt", "samp"]):
            if not code.find_parent("pre"):
                code.attrs.pop("class", None)
        for code, equation in self._equations:
            if _is_within(code, soup):
                code["class"] = "typst"
                code.string = typst_maths.markup(equation)
        for element in soup.find_all(True):
            self._apply_looks(element)
        for element in soup.find_all(True):
            element.name = _SAME_AS.get(element.name, element.name)
            if element.name not in _KEPT:
                element.unwrap()
        return soup

    def _drop_the_unseen(self, left_out: Collection[str]) -> None:
        has_script = self._soup.find("script") is not None
        for element in self._soup.find_all(True):
            is_hidden = element.has_attr("hidden") or _style(element).get("display") == "none"
            is_left_out = any(name in left_out for name in element.get_attribute_list("class"))
            if is_hidden or is_left_out or element.name in _NEVER_SEEN:
                element.extract()
        is_blank = not self._soup.get_text().strip() and not self._soup.find(["img", "code"])
        if has_script and is_blank:
            raise UserError(f"only a browser can draw what its script shows; {_ADVICE}")

    def _replace_the_live(self) -> None:
        drawn = self._soup.select_one(_DRAWN)
        if drawn:
            what = "Mermaid diagram" if drawn.name == "code" else f"<{drawn.name}>"
            raise UserError(f"only a browser can draw its {what}; {_ADVICE}")
        for box in self._soup.find_all("input"):
            if box.get("type") in ("checkbox", "radio"):
                box.replace_with("☑" if box.has_attr("checked") else "☐")
            elif box.get("type") != "hidden":
                box.replace_with(str(box.get("value", "")))
        for player in self._soup.find_all(["iframe", "video", "audio"]):
            source = player if player.has_attr("src") else player.find("source") or player
            address = str(source.get("src", ""))
            link = self._soup.new_tag("a", href=address)
            link.string = f"[Not on paper: {address if len(address) < 200 else player.name}]"
            player.replace_with(link)

    def _apply_looks(self, element: Tag) -> None:
        """Put each of its pieces of text in the colours and the type that it asks for."""
        style = _style(element)
        looks = [look for (name, value), look in _LOOKS.items() if style.get(name) == value]
        if element.name in _TAG_LOOKS and element.find(_BLOCKS):  # pandoc would not carry it over
            looks.append(_TAG_LOOKS[element.name])
            element.name = "div"
        ink = colour(style.get("color") or str(element.get("color", "")))
        if ink:
            looks.append(f"text(fill: {ink})")
        marked = "yellow" if element.name == "mark" else ""
        ground = colour(style.get("background-color") or style.get("background") or marked)
        if ground:
            looks.append(f"highlight(fill: {ground})")
        if not looks:
            return
        words = [text for text in _texts(element) if text.strip() and not text.find_parent("code")]
        equations = [code for code, _ in self._equations if _is_within(code, element)]
        for piece in (*words, *equations):
            if not piece.find_parent("pre"):
                piece.insert_before(self._typst("".join(f"#{look}[" for look in looks)))
                piece.insert_after(self._typst("];" * len(looks)))

    def _typst(self, markup: str) -> Tag:
        code = self._soup.new_tag("code", attrs={"class": "typst"})
        code.string = markup
        return code


def _is_within(inner: Tag, outer: Tag) -> bool:
    return any(parent is outer for parent in inner.parents)


def _texts(element: Tag) -> list[NavigableString]:
    """Its pieces of text, which leaves out comments."""
    return [each for each in element.descendants if type(each) is NavigableString]


def _may_have_tex(text: NavigableString) -> bool:
    if not re.search(r"[$\\]", text) or text.find_parent(_WITHOUT_MATHS):
        return False
    return text.find_parent(class_="mathjax_ignore") is None


def _style(element: Tag) -> dict[str, str]:
    rules = (rule.partition(":") for rule in str(element.get("style", "")).lower().split(";"))
    return {name.strip(): value.replace("!important", "").strip() for name, _, value in rules}
