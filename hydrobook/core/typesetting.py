"""Text with symbols in it, written once as ``$C_d$`` and set for pages, LaTeX and figures.

Words and symbols are kept apart, so that a user's text is never read as maths.
"""

import html
import re
import unicodedata
from dataclasses import dataclass

from hydrobook.core import plain_text

# Pandoc's rule, under which "$5 or $6" is not maths.
_MATHS = re.compile(r"(?<!\\)\$(?=\S)([^$]*[^\s$\\])\$(?!\d)")
_TOKEN = re.compile(r"\\[A-Za-z]+ ?|\\.|.", re.DOTALL)
_SIGNS = {
    "times": "×", "cdot": "·", "pm": "±", "leq": "≤", "geq": "≥", "approx": "≈", "propto": "∝",
    "infty": "∞", "to": "→", "prime": "′", "circ": "°", "ast": "*", "lambda": "λ",
    "varepsilon": "ε", "varphi": "φ", ",": " ", ";": " ", "!": "", "left": "", "right": "",
}  # fmt: skip
_AS_TEX_DRAWS = {"phi": "ϕ", "epsilon": "ϵ"}  # beside an equation, φ would look like another symbol
_ACCENTS = {"bar": "\u0304", "overline": "\u0304", "dot": "\u0307", "hat": "\u0302"}
_IN_LATEX = {
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "\n": " ", "\u00a0": "~", "−": "$-$",
    "√": r"$\surd$", "′": "$'$", '"': r"\texttt{\char34}",
    **{sign: f"$\\{name}$" for name, sign in _SIGNS.items() if sign and sign in "≤≥≈∝∞λ"},
    **{character: "\\" + character for character in "&%$#_{}"},
    **{character: "{" + character + "}" for character in "[]*"},
}  # fmt: skip


@dataclass(frozen=True)
class Piece:
    text: str
    maths: bool = False
    citation: str = ""
    """The key in ``references.bib`` of the work that `text` names."""


@dataclass(frozen=True)
class Text:
    pieces: tuple[Piece, ...] = ()

    def __bool__(self) -> bool:
        return any(piece.text for piece in self.pieces)

    def __add__(self, other: "Text | str") -> "Text":
        return Text(self.pieces + (literal(other) if isinstance(other, str) else other).pieces)

    def __str__(self) -> str:
        return "".join(_spelt(p.text, tags=False) if p.maths else p.text for p in self.pieces)

    def html(self) -> str:
        """Plain tags, which need no MathJax and survive copying into a word processor."""
        return "".join(
            _spelt(p.text, tags=True) if p.maths else html.escape(p.text) for p in self.pieces
        )

    def __html__(self) -> str:
        """What a jinja2 template shows."""
        return self.html()

    def markdown(self) -> str:
        return "".join(
            _spelt(p.text, tags=True).replace("*", "&#42;")
            if p.maths
            else plain_text.markdown(p.text)
            for p in self.pieces
        )

    def latex(self) -> str:
        parts = []
        for piece in self.pieces:
            parts.append(f"${piece.text}$" if piece.maths else _latex(piece.text))
            if piece.citation:
                parts.append(rf"~\cite{{{piece.citation}}}")
        return "".join(parts)

    def marked(self) -> str:
        """As matplotlib and `typeset` read it."""
        return "".join(
            f"${p.text}$" if p.maths else p.text.replace("$", r"\$") for p in self.pieces
        )


def literal(text: str) -> Text:
    return Text((Piece(text),))


def typeset(marked: str) -> Text:
    """Read ``$...$`` as maths, and ``\\$`` as a dollar sign."""
    parts = enumerate(_MATHS.split(marked))
    return Text(tuple(Piece(part.replace(r"\$", "$"), bool(at % 2)) for at, part in parts if part))


def joined(*texts: Text | str) -> Text:
    """The texts that are not empty, with spaces between them."""
    present = (literal(text) if isinstance(text, str) else text for text in texts if text)
    return Text(tuple(piece for text in present for piece in (Piece(" "), *text.pieces))[1:])


def number(shown: str) -> Text:
    """A formatted number, with any power of ten set as one."""
    found = re.fullmatch(r"(-?[\d.]+)e([+-]\d+)", shown)
    if found:
        return typeset(rf"${found[1]}\times 10^{{{int(found[2])}}}$")
    return typeset(f"${shown}$") if re.fullmatch(r"-[\d.]+", shown) else literal(shown)


def wrapped(marked: str, width: int) -> str:
    """Break a figure's text into lines of about `width` characters, never inside a symbol."""
    lines: list[str] = []
    for word in re.findall(r"(?:\\\$|\$[^$]*\$|[^ \n])+", marked):
        if lines and len(str(typeset(f"{lines[-1]} {word}"))) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return "\n".join(lines)


def _spelt(maths: str, tags: bool) -> str:
    """A symbol in Unicode. It knows letters, signs, accents, roots and scripts, not formulas."""
    tokens = _TOKEN.findall(maths)[::-1]

    def item(upright: bool) -> str:
        token = tokens.pop() if tokens else ""
        name = token[1:].strip() if token.startswith("\\") else ""
        if token == "{":
            inside = ""
            while tokens and tokens[-1] != "}":
                inside += item(upright)
            del tokens[-1:]
            return inside
        if token in ("_", "^"):
            script = item(upright)
            if tags:
                tag = "sub" if token == "_" else "sup"
                return f"<{tag}>{script}</{tag}>"
            return script if script in "*′°" else token + script
        if name in ("mathrm", "text"):
            return item(True)
        if name == "sqrt":
            under = item(upright)
            return f"√({under})" if len(re.sub("<.*?>", "", under)) > 1 else f"√{under}"
        if name in _ACCENTS:
            return re.sub("(</i>)?$", _ACCENTS[name] + r"\1", item(upright), count=1)
        sign = _SIGNS.get(name, _greek(name)) if name else token
        if not tags:
            return sign
        sign = _AS_TEX_DRAWS.get(name, sign)
        italic = sign.isalpha() and len(sign) == 1 and not upright
        return f"<i>{sign}</i>" if italic else html.escape(sign.replace("-", "−"))

    spelt = ""
    while tokens:
        spelt += item(False)
    return spelt.replace("</i><i>", "")


def _greek(name: str) -> str:
    try:
        return unicodedata.lookup(f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name}")
    except KeyError:
        return f"{name} " if name.isalpha() else name  # ln, log and the like


def _latex(text: str) -> str:
    """Text that pdflatex accepts. A character that its fonts lack is given by its code point."""

    def one(character: str) -> str:
        if character in _IN_LATEX:
            return _IN_LATEX[character]
        if re.match("[α-ξπρσ-ωΓΔΘΞΠΣΦΨΩ]", character):
            letter = unicodedata.name(character).split()[-1]
            return f"$\\{letter.lower() if character.islower() else letter.title()}$"
        if re.match("[ -~°±²³µ·×À-ÏÑ-Ýß-ïñ-ýÿČčĚěŁłŃńŘřŚśŠšŽžŒœ–—‘’“”…€]", character):
            return character
        return f"{{[}}U+{ord(character):04X}{{]}}"

    return "".join(map(one, text))
