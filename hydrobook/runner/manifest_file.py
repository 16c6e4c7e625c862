"""``manifest.json``: what an output folder was made from, and whether it still holds."""

import functools
import hashlib
import importlib.metadata
import json
import platform
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from hydrobook.core import digitised_files, plain_text
from hydrobook.core.saving import file_hash
from hydrobook.runner.notebook_file import Notebook
from hydrolib import locations

NAME = "manifest.json"
_FORMAT_VERSION = 1
_SHAPE = {
    "parameters": dict,
    "packages": dict,
    "inputs": dict,
    "files_read": dict,
    "outputs": dict,
    "formats": list,
}
_CAUSES = {  # the first that applies is the one given
    "source": "its source changed",
    "parameters": "its parameters changed",
    "left_out": "other cells are asked for",
    "style": "its style changed",
    "digitised": "its digitised points changed",
    "data": "a data file changed",
    "library": "the library changed",
    "packages": "package versions changed",
}


class CorruptError(ValueError):
    """A manifest is there but cannot be trusted."""


def recipe(
    notebook: Notebook, changes: Mapping[str, Any], style: str | None = None
) -> dict[str, Any]:
    """Everything known before a run that decides its results."""
    cells = [
        (cell["cell_type"], cell["source"], cell["metadata"].get("tags") or [])
        for cell in notebook.document["cells"]
    ]
    code = "".join(source for _, source, _ in cells)  # a copy's Report may keep the first name
    digitised = {
        f"{path.parent.name}/{path.name}": file_hash(path)
        for path in digitised_files.files()
        if path.parent.name == notebook.name or f'"{path.parent.name}"' in code
    }
    inputs: dict[str, Any] = {
        "source": hashlib.sha256(json.dumps(cells).encode()).hexdigest(),
        "library": _tree_hash(*locations.PACKAGES, suffixes=(".py", ".mplstyle", ".html", ".md")),
        "data": _tree_hash(
            locations.SHIPPED / "data",
            locations.home() / "data",
            suffixes=(".csv", ".xlsx", ".yaml"),
        ),
        "style": style,
    }
    if digitised:
        inputs["digitised"] = digitised
    if notebook.left_out:
        inputs["left_out"] = list(notebook.left_out)
    return {"parameters": notebook.values(changes), "packages": _packages(), "inputs": inputs}


def describe(
    folder: Path, recipe: Mapping[str, Any], formats: Sequence[str], reads: Mapping[str, str]
) -> dict[str, Any]:
    """The manifest of the outputs that are in `folder`."""
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return {
        "format_version": _FORMAT_VERSION,
        **recipe,
        "files_read": portable(reads),
        "formats": list(formats),
        "figures": plain_text.read_csv(folder / "figures.csv"),
        "outputs": {path.relative_to(folder).as_posix(): file_hash(path) for path in files},
    }


def load(folder: Path) -> dict[str, Any] | None:
    """The manifest of an output folder; None if it has none."""
    try:
        manifest = json.loads((folder / NAME).read_text(encoding="utf-8"))
    except (FileNotFoundError, NotADirectoryError):
        return None
    except (OSError, ValueError, RecursionError):
        raise CorruptError from None
    if not (
        isinstance(manifest, dict)
        and manifest.get("format_version") == _FORMAT_VERSION
        and all(isinstance(manifest.get(key), kind) for key, kind in _SHAPE.items())
        and all(_inside(name) for name in manifest["outputs"])
    ):
        raise CorruptError
    return manifest


def is_of_a_whole_run(folder: Path) -> bool:
    """Whether the folder has a manifest, and that says that no cell was left out."""
    try:
        manifest = load(folder)
    except CorruptError:
        return False
    return manifest is not None and "left_out" not in manifest["inputs"]


def changed_input(manifest: Mapping[str, Any], recipe: Mapping[str, Any]) -> str:
    """Why results made under `manifest` no longer hold; nothing if they do."""
    then = {**manifest, **manifest["inputs"]}
    now = {**recipe, **recipe["inputs"]}
    # A package that was installed since cannot have changed the results.
    now["packages"] = {name: now["packages"].get(name) for name in then["packages"]}
    for key, cause in _CAUSES.items():
        if then.get(key) != now.get(key):
            return cause
    return changed_file(manifest["files_read"])


def changed_file(files_read: Mapping[str, str]) -> str:
    name = _first_changed(locations.home(), files_read)
    return f"{name} changed" if name else ""


def changed_output(manifest: Mapping[str, Any], folder: Path, formats: Iterable[str]) -> str:
    for kind in formats:
        if kind not in manifest["formats"]:
            return f"it has no {kind} figures yet"
    name = _first_changed(folder, manifest["outputs"])
    return f"{name} is missing or altered" if name else ""


def portable(reads: Mapping[str, str]) -> dict[str, str]:
    """Name the workbook's own files relative to it, so that it can be moved."""
    home = locations.home()
    named = {}
    for name in sorted(reads, key=Path):
        path = Path(name)
        if path.is_relative_to(home):
            named[path.relative_to(home).as_posix()] = reads[name]
        else:
            named[str(path)] = reads[name]
    return named


def _first_changed(folder: Path, hashes: Mapping[str, str]) -> str:
    for name, known in hashes.items():
        if file_hash(folder / name) != known:
            return name
    return ""


def _inside(name: str) -> bool:
    return not Path(name).anchor and ".." not in Path(name).parts


def _tree_hash(*folders: Path, suffixes: tuple[str, ...]) -> str:
    hashes = []
    for folder in dict.fromkeys(folders):  # each once: in a clone, two of them are the same
        for path in sorted(folder.rglob("*")):
            if path.suffix.lower() not in suffixes or path.name.startswith("~$"):
                continue
            relative = path.relative_to(folder)
            if not {".ipynb_checkpoints", "digitised"} & set(relative.parts):
                hashes.append((relative.as_posix(), file_hash(path)))
    return hashlib.sha256(json.dumps(hashes).encode()).hexdigest()


@functools.cache
def _packages() -> dict[str, str]:
    # On import, a package such as setuptools adds its own copies of others to the path.
    folders = [each for each in sys.path if not (Path(each).parent / "__init__.py").exists()]
    versions: dict[str, str] = {}
    for distribution in importlib.metadata.distributions(path=folders):
        metadata = distribution.metadata
        if metadata:  # of two with one name, the first on the path is the one that is imported
            versions.setdefault(metadata["Name"].lower(), metadata["Version"])
    return {"python": platform.python_version(), **dict(sorted(versions.items()))}
