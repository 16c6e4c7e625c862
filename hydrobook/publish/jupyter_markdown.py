"""Markdown as JupyterLab reads it: the maths is set aside, and the rest is GitHub's dialect."""

import functools
import html
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any
from urllib.parse import quote

_FENCED_CODE = re.compile(r"^(`{3,}|~{3,})[^`\n]*\n.*?^\1`*$", re.MULTILINE | re.DOTALL)
_INLINE_CODE = re.compile(r"(?<!\\)(`+)[^\n]*?[^`\n]\1(?!`)")
_STAND_IN = re.compile(r"@@(\d+)@@")
_MARK = re.compile(r"\$\$?|\\(?:begin|end)\{[a-zA-Z]*\*?\}|\\[{}$]|[{}]|\n\s*|\\\\[()\[\]]|@@\d+@@")
_CLOSERS = {"$": "$", "$$": "$$", r"\\(": r"\\)", r"\\[": r"\\]"}


def to_html(markdown: str) -> str:
    r"""The page that JupyterLab hands to MathJax, with the TeX as it was written.

    >>> to_html(r"*a* $b*c*d$ \\(e\\)")
    '<p><em>a</em> $b*c*d$ \\(e\\)</p>\n'
    """
    markdown = re.sub(r"\r\n?", "\n", markdown)
    set_aside: list[str] = []
    prose = ""
    position = 0
    for start, end in equations(markdown):
        prose += f"{markdown[position:start]}@@{len(set_aside)}@@"
        set_aside.append(markdown[start:end])
        position = end
    prose += markdown[position:]

    def put_back(found: re.Match[str]) -> str:
        if int(found[1]) >= len(set_aside):
            return found[0]
        tex = set_aside[int(found[1])]
        if tex.startswith("\\\\"):  # Markdown needs the backslashes of \( and \) doubled
            tex = tex[1:-3] + tex[-2:]
        return html.escape(tex)

    return _STAND_IN.sub(put_back, _parser().render(prose))


def with_attachments(markdown: str, attachments: Mapping[str, Any]) -> str:
    """With each picture that was pasted into the cell, and stored beside its text, written in."""
    for name, bundle in attachments.items():
        for kind, data in bundle.items():
            address = f"data:{kind};base64,{''.join(''.join(data).split())}"
            for spelling in (name, name.replace(" ", "%20"), quote(name)):
                markdown = markdown.replace(f"attachment:{spelling}", address)
    return markdown


def without_code(markdown: str) -> str:
    """With a question mark in place of each character of code."""
    for code in (_FENCED_CODE, _INLINE_CODE):
        markdown = code.sub(lambda found: re.sub(".", "?", found[0]), markdown)
    return markdown


def equations(markdown: str) -> Iterator[tuple[int, int]]:
    """Where each equation starts and ends. Text that looks like a stand-in counts as one."""
    for code in (_FENCED_CODE, _INLINE_CODE):
        markdown = code.sub(lambda found: found[0].replace("$", "?"), markdown)
    marks = _MARK.finditer(markdown)
    for mark in marks:
        if _STAND_IN.fullmatch(mark[0]):
            yield mark.span()
        elif mark[0] in _CLOSERS or mark[0].startswith(r"\begin"):
            closer = _CLOSERS.get(mark[0], mark[0].replace("begin", "end", 1))
            end = _end(marks, closer)
            if end:
                yield mark.start(), end


def _end(marks: Iterator[re.Match[str]], closer: str) -> int | None:
    """After the first closer outside braces, or else the last one before a blank line."""
    depth = 0
    end = None
    for mark in marks:
        if mark[0] == closer:
            end = mark.end()
            if depth == 0:
                break
        elif mark[0].count("\n") > 1:
            break
        elif mark[0] == "{":
            depth += 1
        elif mark[0] == "}":
            depth = max(depth - 1, 0)
    return end


@functools.cache
def _parser() -> Any:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.gfm_autolink import gfm_autolink_plugin

    class Parser(MarkdownIt):
        def validateLink(self, url: str) -> bool:
            return True  # a pasted SVG has a data: address, and on paper nothing can run

    options = {"tasklists": True, "strikethrough_single_tilde": True}
    parser = Parser("commonmark", options).enable(["table", "strikethrough"])
    parser.use(gfm_autolink_plugin)
    parser.disable("text_join")
    parser.add_render_rule("text_special", _escaped_character)
    return parser


def _escaped_character(_renderer: Any, tokens: Sequence[Any], index: int, *_: Any) -> str:
    """An escaped dollar gets an element of its own, so that it cannot open an equation."""
    character = tokens[index].content
    return "<span>$</span>" if character == "$" else html.escape(character)
