"""A worked case's code as it is printed: the arithmetic, without the lines that display it."""

import ast
import re


def for_print(source: str, *, brief: bool = False) -> str:
    """Without ``report.steps``, whose table follows. If `brief`, also without the assertions.

    >>> print(for_print("x = 1\\nreport.steps(('x', x, 'm', 'Eq 1'))\\nassert x == 1"))
    x = 1
    assert x == 1
    """
    try:
        tree = ast.parse(source)
    except SyntaxError:  # it has IPython's own syntax
        return source.strip()
    dropped: set[int] = set()
    for node in ast.walk(tree):
        body = getattr(node, "body", None)
        if not isinstance(body, list):
            continue
        kept = [each for each in body if not _is_plumbing(each, brief)]
        if kept:
            dropped |= _lines(body) - _lines(kept)
    lines = [line for number, line in enumerate(source.split("\n"), 1) if number not in dropped]
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines).strip())


def _is_plumbing(statement: ast.stmt, brief: bool) -> bool:
    if isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Call):
        return ast.unparse(statement.value.func) == "report.steps"
    return brief and isinstance(statement, ast.Assert)


def _lines(statements: list[ast.stmt]) -> set[int]:
    spans = (range(each.lineno, (each.end_lineno or each.lineno) + 1) for each in statements)
    return {line for span in spans for line in span}
