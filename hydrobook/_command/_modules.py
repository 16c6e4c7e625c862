"""A user's own modules, which lie beside the notebooks."""

import contextlib
import importlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

_IMPORT = re.compile(
    r"^[ \t]*(?:from (?P<package>\w+)[\w.]* import (?:\([^)]*\)|.*)|import (?P<modules>.*))",
    re.MULTILINE,
)


@contextlib.contextmanager
def importable(folder: Path) -> Iterator[None]:
    """Let this process import from `folder`, as a notebook's kernel can."""
    sys.path.append(str(folder))
    importlib.invalidate_caches()
    try:
        yield
    finally:
        sys.path.remove(str(folder))


def import_lines(code: str, folder: Path) -> list[str]:
    """The statements in `code` that import a module from `folder`."""
    return [found[0].strip() for found in _IMPORT.finditer(code) if _named_files(found, folder)]


def files(code: str, folder: Path) -> list[Path]:
    """The Python files in `folder` that `code` imports, and those that they import in turn."""
    needed: list[Path] = []
    unread = [code]
    while unread:
        for found in _IMPORT.finditer(unread.pop()):
            for path in _named_files(found, folder):
                if path not in needed:
                    needed.append(path)
                    unread.append(path.read_text(encoding="utf-8-sig", errors="replace"))
    return needed


def _named_files(statement: re.Match[str], folder: Path) -> list[Path]:
    """The file of each module, and all the files of each package, that lies in `folder`."""
    if statement["package"]:
        names = [statement["package"]]
    else:
        without_comment = statement["modules"].partition("#")[0]
        names = re.findall(r"(?:^|,)\s*(\w+)", without_comment)
    paths: list[Path] = []
    for name in names:
        paths += folder.glob(f"{name}.py")
        paths += sorted(folder.glob(f"{name}/**/[!.]*.py"))
    return [path for path in paths if ".ipynb_checkpoints" not in path.parts]
