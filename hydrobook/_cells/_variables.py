"""The notebook's variables that a cell's code uses, and those that it makes."""

import ast
from collections.abc import Iterator

_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


def used_and_made(source: str) -> tuple[set[str], set[str]]:
    """The names that the code takes from other cells, and the names that it assigns.

    Imports are in neither set. Code that cannot be parsed will not run, so it has no names.
    """
    try:
        statements = ast.parse(source).body
    except (SyntaxError, ValueError):
        return set(), set()
    made_anywhere = {name for statement in statements for name in _made(statement)}
    used: set[str] = set()
    made_so_far: set[str] = set()
    for statement in statements:
        if isinstance(statement, _DEFINITIONS):  # its body runs later, when the cell is done
            used |= _used(statement) - made_anywhere
        elif isinstance(statement, ast.Assign):  # in x = 2 * x, the old x is used
            parts = [statement.value, *statement.targets]
            used |= {name for part in parts for name in _used(part)} - made_so_far
        else:
            used |= _used(statement) - made_so_far
        if isinstance(statement, ast.AugAssign):
            used |= set(_made(statement)) - made_so_far
        made_so_far.update(_made(statement))
    return used, made_anywhere


def _used(code: ast.AST) -> set[str]:
    """The names that are read, but for those that the code itself binds."""
    read: set[str] = set()
    bound: set[str] = set()
    for node in ast.walk(code):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
            read.add(node.id)
        elif isinstance(node, ast.Name):
            bound.add(node.id)
        elif isinstance(node, ast.arg):
            bound.add(node.arg)
        elif isinstance(node, _DEFINITIONS):
            bound.add(node.name)
    return read - bound


def _made(code: ast.AST) -> Iterator[str]:
    """The names assigned outside functions and comprehensions, whose own names are local."""
    if isinstance(code, _DEFINITIONS):
        yield code.name
    elif isinstance(code, ast.Name) and isinstance(code.ctx, ast.Store):
        yield code.id
    elif not isinstance(code, ast.comprehension | ast.Lambda):
        for child in ast.iter_child_nodes(code):
            yield from _made(child)
