"""A cell's Markdown, spelt so that MyST reads its maths as JupyterLab does."""

import re

from hydrobook.publish import jupyter_markdown

_DOLLARS = {r"\\(": "$", r"\\[": "$$"}
_BARS = {"|": r"\vert ", r"\|": r"\Vert "}


def from_jupyter(markdown: str) -> str:
    r"""Only the equations and the dollar signs change.

    >>> print(from_jupyter(r"| \\(a\\) | $|b|$ | \\$5 | `\\(c\\)` |"))
    | $a$ | $\vert b\vert $ | \$5 | `\\(c\\)` |
    """
    prose = jupyter_markdown.without_code(markdown)
    equations = list(jupyter_markdown.equations(prose))
    for start, end in equations:
        prose = prose[:start] + "?" * (end - start) + prose[end:]

    edits = [(*found.span(), r"\$") for found in re.finditer(r"\\\\\$", prose)]
    for start, end in equations:
        line = prose[prose.rfind("\n", 0, start) + 1 :].partition("\n")[0]
        edits.append((start, end, _equation(markdown[start:end], may_be_in_a_table="|" in line)))
    for start, end, text in sorted(edits, reverse=True):
        markdown = markdown[:start] + text + markdown[end:]
    return markdown


def _equation(tex: str, may_be_in_a_table: bool) -> str:
    """MyST knows only dollars, and ends a table's cell at any bar."""
    if tex[:3] in _DOLLARS:
        tex = _DOLLARS[tex[:3]] + tex[3:-3] + _DOLLARS[tex[:3]]
    if may_be_in_a_table:
        tex = re.sub(r"\\?\|", lambda bar: _BARS[bar[0]], tex)
    return tex
