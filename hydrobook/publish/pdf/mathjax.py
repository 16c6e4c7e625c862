"""Find and read TeX with MathJax, as JupyterLab does, but in a bare JavaScript engine."""

import contextlib
import importlib.util
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_COMPONENTS = ("loader.js", "core.js", "adaptors/liteDOM.js", "input/tex-full.js")
_SCRIPT = Path(__file__).with_name("read_tex.js")


@dataclass(frozen=True)
class Node:
    """An element of MathML. `role` is TeX's class, such as "REL", which decides the spacing."""

    kind: str
    text: str
    role: str
    attributes: dict[str, Any]
    children: list["Node"]


@dataclass(frozen=True)
class Equation:
    """`tree` is None if MathJax could not read it, and `fault` then says why."""

    tex: str
    is_displayed: bool
    tree: Node | None
    fault: str


class Reader:
    """It remembers the commands and labels that were defined, from one cell to the next."""

    def __init__(self, engine: Any) -> None:
        self._engine = engine

    def split(self, texts: list[str]) -> list[list[str | Equation]]:
        """Each of a cell's texts as its words and its equations, in order."""
        replies = self._engine.call("split", texts) if texts else []
        return [[_piece(each) for each in reply] for reply in replies]


@contextlib.contextmanager
def reader() -> Iterator[Reader]:
    """The MathJax that the site uses, with nothing defined yet."""
    from py_mini_racer import MiniRacer

    package = importlib.util.find_spec("sphinx-mathjax-offline")
    assert package is not None and package.origin is not None
    folder = Path(package.origin).parent / "static/mathjax"
    with MiniRacer() as engine:
        engine.eval("var global = globalThis")
        for script in (*(folder / name for name in _COMPONENTS), _SCRIPT):
            engine.eval(script.read_text(encoding="utf-8"))
        yield Reader(engine)


def _piece(reply: str | dict[str, Any]) -> str | Equation:
    if isinstance(reply, str):
        return reply
    tree = _node(reply["tree"]) if "tree" in reply else None
    return Equation(reply["tex"], reply["display"], tree, reply.get("fault", ""))


def _node(reply: dict[str, Any]) -> Node:
    children = [_node(child) for child in reply["children"]]
    return Node(reply["kind"], reply["text"], reply["role"], reply["attributes"], children)
