"""Write MathJax's reading of an equation as calls of ``templates/maths.typ``.

Each element of MathML has one rule. An element that has none is refused.
"""

import itertools
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from hydrobook.core import plain_text
from hydrobook.publish.pdf.mathjax import Equation, Node
from hydrobook.publish.pdf.typst_markup import array, colour, string
from hydrobook.runner.failures import UserError

_LONG = 120  # characters of TeX; such an equation may be wider than a line
_ROLES = {
    "BIN": "binary",
    "REL": "relation",
    "OPEN": "opening",
    "CLOSE": "closing",
    "PUNCT": "punctuation",
}
_ALPHABETS = {
    "bold": "bold",
    "double-struck": "bb",
    "fraktur": "frak",
    "calligraphic": "cal",
    "script": "scr",
    "sans-serif": "sans",
    "monospace": "mono",
}
_MARKS_OVER = {"―": "overline", "‾": "overline", "⏞": "overbrace", "⎴": "overbracket"}
_MARKS_UNDER = {"―": "underline", "_": "underline", "⏟": "underbrace", "⎵": "underbracket"}
_ACCENTS = {
    "^": "\N{COMBINING CIRCUMFLEX ACCENT}",
    "~": "\N{COMBINING TILDE}",
    "¯": "\N{COMBINING MACRON}",
    "˙": "\N{COMBINING DOT ABOVE}",
    "¨": "\N{COMBINING DIAERESIS}",
    "\N{COMBINING THREE DOTS ABOVE}": "\N{COMBINING THREE DOTS ABOVE}",
    "\N{COMBINING FOUR DOTS ABOVE}": "\N{COMBINING FOUR DOTS ABOVE}",
    "ˇ": "\N{COMBINING CARON}",
    "˘": "\N{COMBINING BREVE}",
    "´": "\N{COMBINING ACUTE ACCENT}",
    "`": "\N{COMBINING GRAVE ACCENT}",
    "˚": "\N{COMBINING RING ABOVE}",
    "→": "\N{COMBINING RIGHT ARROW ABOVE}",
    "←": "\N{COMBINING LEFT ARROW ABOVE}",
    "↔": "\N{COMBINING LEFT RIGHT ARROW ABOVE}",
}
_STRIKES = {
    "updiagonalstrike": "",
    "downdiagonalstrike": ", inverted: true",
    "horizontalstrike": ", angle: 90deg",
    "updiagonalarrow": "",
    "northeastarrow": "",
}
_SIDES = ("left", "right", "top", "bottom")
_EMS = {"em": 1, "ex": 0.431, "mu": 1 / 18, "px": 1 / 16, "pt": 0.1, "pc": 1.2}
_EMS |= {"in": 7.2, "cm": 7.2 / 2.54, "mm": 0.72 / 2.54}
_NAMED_SPACES = {"thinmathspace": "3mu", "mediummathspace": "4mu", "thickmathspace": "5mu"}
_LENGTH = re.compile(rf"([-+]?(?:\d+\.?\d*|\.\d+)) *({'|'.join(_EMS)})?")
_UNSEEN = re.compile("[\N{FUNCTION APPLICATION}-\N{INVISIBLE PLUS}]")


def markup(equation: Equation) -> str:
    """The equation in Typst's markup; or nothing, if it only defines commands."""
    try:
        if equation.tree is None:
            raise UserError(equation.fault)
        return _whole(equation, _unwrapped(equation.tree.children[0]))
    except UserError as error:
        tex = plain_text.one_line(equation.tex)
        raise UserError(f"the equation ${tex}$ cannot be set: {error}") from None


def _whole(equation: Equation, body: Node) -> str:
    if body.kind == "mrow" and not body.children:
        return ""
    if not equation.is_displayed:
        lines = map(_joined, _lines(body.children)) if _is_plain_row(body) else [_set(body)]
        call = "#within-line({});" if len(equation.tex) > _LONG else "#{};"
        return "#linebreak();".join(call.format(f"math.equation({line})") for line in lines)
    if body.kind == "mtable" and _tags(body):
        return f"#equation({_untagged(body)}, tags: {_tags(body)});"
    return f"#equation({_set(body)});"


def _is_plain_row(node: Node) -> bool:
    return node.kind == "mrow" and not node.attributes["fenced"]


def _unwrapped(node: Node) -> Node:
    return _unwrapped(node.children[0]) if _is_plain_row(node) and len(node.children) == 1 else node


def _set(node: Node) -> str:
    """An expression in Typst's code mode."""
    if node.kind not in _RULES:
        raise UserError(f"there is no way to print MathML's <{node.kind}>")
    body = _RULES[node.kind](node)
    given = node.attributes
    if "mathsize" in given:
        body = f"text(size: {_length(given['mathsize'])}, {body})"
    if "mathcolor" in given:
        body = f"text(fill: {_colour(given['mathcolor'])}, {body})"
    if "mathbackground" in given and node.kind != "mspace":
        body = f"maths.framed({_sized(node, body)}, fill: {_colour(given['mathbackground'])})"
    if "border" in given.get("style", ""):
        body = _framed(_sized(node, body))
    return body


def _colour(name: str) -> str:
    found = colour(name)
    if not found:
        raise UserError(f"{name!r} is not a colour")
    return found


def _length(written: object) -> str:
    found = _LENGTH.fullmatch(_NAMED_SPACES.get(str(written), str(written)).strip())
    if not found:
        raise UserError(f"{written!r} is not a length that can be printed")
    return f"{float(found[1]) * _EMS[found[2] or 'em']:.3f}em"


def _sized(node: Node, body: str = "") -> str:
    """In the size that MathJax gave it, whatever Typst would choose there."""
    level = min(int(node.attributes["scriptlevel"]), 2)
    size = "display" if node.attributes["displaystyle"] else "inline"
    size = {1: "script", 2: "sscript"}.get(level, size)
    return f"math.{size}({body or _set(node)}, cramped: false)"


def _in_role(node: Node, body: str) -> str:
    if node.role == "OP":
        return f"math.op({body})"
    return f"math.class({string(_ROLES.get(node.role, 'normal'))}, {body})"


# Letters, numbers and signs


def _characters(node: Node) -> str:
    text = _UNSEEN.sub("", node.text)
    if not text:
        return "box()"
    is_symbol = len(text) == 1 and node.kind != "mtext"
    body = f"[#symbol({string(text)})]" if is_symbol else f"[#{string(text)}]"
    variant = node.attributes.get("data-mjx-variant") or node.attributes["mathvariant"]
    variant = node.attributes["mathvariant"] if "oldstyle" in variant else variant
    for name, function in _ALPHABETS.items():
        if name in variant:
            body = f"math.{function}({body})"
    is_italic = variant.endswith(("italic", "mathit"))
    return f"math.{'italic' if is_italic else 'upright'}({body})"


def _word(node: Node) -> str:
    return _in_role(node, _characters(node))


def _operator(node: Node) -> str:
    given = node.attributes
    if _UNSEEN.fullmatch(node.text):
        return "[]"
    body = _characters(node)
    if given["largeop"] and node.role == "OP":
        return f'math.class("large", {body})'
    if "minsize" in given:
        body = f'math.lr(math.class("opening", {body}), size: {_length(given["minsize"])})'
    if "lspace" in given or "rspace" in given:
        before, after = (_length(given.get(side, 0)) for side in ("lspace", "rspace"))
        return f'h({before}) + math.class("normal", {body}) + h({after})'
    return _in_role(node, body)


def _space(node: Node) -> str:
    width, height = (_length(node.attributes.get(name, 0)) for name in ("width", "height"))
    if "mathbackground" in node.attributes:  # a \rule
        fill = _colour(node.attributes["mathbackground"])
        return f"box(width: {width}, height: {height}, fill: {fill})"
    return f"h({width})"


# Rows


def _joined(nodes: Iterable[Node]) -> str:
    parts = [_set(node) for node in nodes]
    return parts[0] if len(parts) == 1 else f"{array(parts)}.sum(default: box())"


def _lines(nodes: Sequence[Node]) -> list[list[Node]]:
    lines: list[list[Node]] = [[]]
    for node in nodes:
        if node.attributes.get("linebreak") == "newline":
            lines.append([])
        else:
            lines[-1].append(node)
    return lines


def _row(node: Node) -> str:
    if node.attributes["fenced"]:
        return _fenced(node)
    lines = _lines(node.children)
    if len(lines) == 1:
        return _joined(node.children)
    return _stacked([_sized(node, _joined(line)) for line in lines if line], "0.3em")


def _stacked(lines: Sequence[str], gap: str) -> str:
    return f"maths.table({array(array([line]) for line in lines)}, row-gap: {gap})"


def _is_stretchy(node: Node) -> bool:
    return node.kind == "mo" and bool(node.attributes["stretchy"])


def _fenced(node: Node) -> str:
    r"""Between ``\left`` and ``\right``, or the like. Either bracket may be missing."""
    inside = list(node.children)
    opening = closing = "box()"
    if inside and _is_stretchy(inside[0]):
        opening = _set(replace(inside.pop(0), role="OPEN"))
    if inside and _is_stretchy(inside[-1]):
        closing = _set(replace(inside.pop(), role="CLOSE"))
    if opening == closing == "box()":  # the brackets of a binomial have a size of their own
        return _joined(inside)
    parts = [f"math.mid({_set(each)})" if _is_stretchy(each) else _set(each) for each in inside]
    return f"math.lr({array([opening, *parts, closing])}.sum())"


def _inside(node: Node) -> str:
    return _set(node.children[0])


def _style(node: Node) -> str:
    return _sized(node.children[0])


def _group(node: Node) -> str:
    return _in_role(node, _inside(node))


# Fractions, roots and scripts


def _fraction(node: Node) -> str:
    above, below = node.children
    if re.fullmatch(r"0[a-z]*", str(node.attributes.get("linethickness"))):
        return _stacked([_sized(above), _sized(below)], "0.1em")
    return f"math.frac({_set(above)}, {_set(below)})"


def _root(node: Node) -> str:
    index = _set(node.children[1]) if node.kind == "mroot" else "none"
    return f"math.root({index}, {_inside(node)})"


def _attached(base: str, places: Iterable[str], scripts: Iterable[Node]) -> str:
    pairs = zip(places, scripts, strict=False)
    given = [f"{place}: {_set(script)}" for place, script in pairs if script.kind != "none"]
    return f"math.attach({', '.join([base, *given])})"


def _scripts(node: Node) -> str:
    base, *scripts = node.children
    places = ["t"] if node.kind in ("msup", "mover") else ["b", "t"]
    return _attached(f"math.scripts({_set(base)})", places, scripts)


def _scripts_on_both_sides(node: Node) -> str:
    base, *scripts = node.children
    after = list(itertools.takewhile(lambda each: each.kind != "mprescripts", scripts))
    before = scripts[len(after) + 1 :]
    if len(after) > 2 or len(before) > 2:
        raise UserError("it has several pairs of scripts on one side")
    places = [*["br", "tr"][: len(after)], "bl", "tl"]
    return _attached(_set(base), places, [*after, *before])


def _limits(node: Node) -> str:
    base, *scripts = node.children
    if base.attributes["movablelimits"] and not node.attributes["displaystyle"]:
        return _scripts(node)
    mark = _unwrapped(scripts[0])
    if node.kind != "munderover" and mark.kind == "mo":
        marks = _MARKS_OVER if node.kind == "mover" else _MARKS_UNDER
        if mark.text in marks:
            return f"math.{marks[mark.text]}({_set(base)})"
        if node.kind == "mover" and mark.attributes["accent"] and mark.text in _ACCENTS:
            return f'math.accent({_set(base)}, "\\u{{{ord(_ACCENTS[mark.text]):x}}}")'
    arrow = _unwrapped(base.children[0]) if base.kind == "mstyle" else base
    body = f"math.stretch({_set(arrow)})" if _is_stretchy(arrow) else _set(base)
    return _attached(f"math.limits({body})", ["t"] if node.kind == "mover" else ["b", "t"], scripts)


# Boxes


def _enclosed(node: Node) -> str:
    body = _inside(node)
    sides: list[str] = []
    for notation in node.attributes.get("notation", "longdiv").split():
        if notation in _STRIKES:
            body = f"math.cancel({body}{_STRIKES[notation]})"
        elif notation in (*_SIDES, "box"):
            sides += _SIDES if notation == "box" else [notation]
        else:
            raise UserError(f"there is no way to print the enclosure {notation!r}")
    return _framed(_sized(node, body), sides) if sides else body


def _framed(body: str, sides: Iterable[str] = _SIDES) -> str:
    return f"maths.framed({body}, sides: {array(map(string, sides))})"


def _padded(node: Node) -> str:
    width = str(node.attributes.get("width", ""))
    before = str(node.attributes.get("lspace", 0))
    if width == "0":
        shift = float(before.removesuffix("width")) if before.endswith("width") else 0
        return f"maths.overlapping({_style(node)}, {shift})"
    if width.startswith("+"):
        before = _length(before)
        return f"h({before}) + {_inside(node)} + h({_length(width)} - {before})"
    return _inside(node)


def _phantom(node: Node) -> str:
    return f"hide({_inside(node)})"


# Tables


def _cells(row: Node) -> list[Node]:
    return row.children[1:] if row.kind == "mlabeledtr" else row.children


def _tags(table: Node) -> str:
    """The number of each row; or nothing, if no row has one."""
    rows = table.children
    tags = [_inside(row.children[0]) if row.kind == "mlabeledtr" else "[]" for row in rows]
    return array(tags) if set(tags) - {"[]"} else ""


def _untagged(table: Node) -> str:
    """A function that sets the table, with the numbers that it is given."""
    rows = [_cells(row) for row in table.children]
    width = max(map(len, rows), default=0)

    def listed(name: str, default: str, count: int) -> list[str]:
        """MathML repeats the last of a list that is too short."""
        values = str(table.attributes.get(name) or default).split()
        return (values + values[-1:] * count)[: max(count, 0)]

    def lines(name: str, count: int) -> str:
        kinds = listed(name, "none", count - 1)
        return array(str(index) for index, kind in enumerate(kinds, 1) if kind != "none")

    sides = listed("columnalign", "center", width)
    cells = array(array(map(_cell, row, sides)) for row in rows)
    row_gaps = listed("rowspacing", "1ex", len(rows) - 1) or ["0"]
    return (
        f"maths.table.with({cells},"
        f" gaps: {array(map(_length, listed('columnspacing', '0.8em', width - 1)))},"
        f" row-gap: calc.min({', '.join(map(_length, row_gaps))}),"
        f" hline: {lines('rowlines', len(rows))}, vline: {lines('columnlines', width)})"
    )


def _cell(cell: Node, side: str) -> str:
    return f"maths.aligned({_sized(cell)}, {string(side)})"


def _table(node: Node) -> str:
    body = f"{_untagged(node)}(tags: {_tags(node) or '()'})"
    if node.attributes.get("frame") in ("solid", "dashed"):
        return _framed(body)
    return body


_RULES: dict[str, Callable[[Node], str]] = {
    "mi": _word,
    "mn": _word,
    "mtext": _word,
    "mo": _operator,
    "mspace": _space,
    "mrow": _row,
    "TeXAtom": _group,
    "mstyle": _style,
    "mtd": _inside,
    "maction": _inside,
    "mfrac": _fraction,
    "msqrt": _root,
    "mroot": _root,
    "msub": _scripts,
    "msup": _scripts,
    "msubsup": _scripts,
    "mmultiscripts": _scripts_on_both_sides,
    "munder": _limits,
    "mover": _limits,
    "munderover": _limits,
    "menclose": _enclosed,
    "mpadded": _padded,
    "mphantom": _phantom,
    "mtable": _table,
}
