"""Find the notebooks that a user names, and refuse names that fit nothing."""

import difflib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from hydrobook.core import digitised_files, wanted_files
from hydrobook.runner.failures import UserError
from hydrobook.runner.notebook_file import Notebook
from hydrolib import locations


def is_custom(changes: Mapping[Notebook, dict[str, Any]]) -> bool:
    """Whether these runs differ from those of the workbook's notebooks as they are saved."""
    folder = locations.find("notebooks").resolve()
    for notebook, values in changes.items():
        is_the_workbooks = notebook.path.resolve().parent == folder
        if values != (notebook.changes({}) if is_the_workbooks else {}):
            return True
    return False


def as_jobs(changes: Mapping[Notebook, dict[str, Any]]) -> dict[Notebook, dict[str, Any]]:
    """The same runs, in which a notebook that has a user's values leaves out its lesson."""
    jobs = {}
    for notebook, values in changes.items():
        if is_custom({notebook: values}):
            jobs[notebook.without_the_lesson(values)] = values
        else:
            jobs[notebook] = values
    return jobs


def find(names: Iterable[str] = ()) -> list[Notebook]:
    """The notebooks named by path or by a unique part of the name; all of them without names."""
    folder = locations.find("notebooks")
    known = [Notebook(path) for path in sorted(folder.glob("[!.]*.ipynb"))]
    named = [_find_one(name, known) for name in names]
    chosen = list(dict.fromkeys(named)) or known  # each once, in the order given
    if not chosen:
        raise UserError(f"there is no notebook in {folder}")
    if len({notebook.name for notebook in chosen}) < len(chosen):
        raise UserError(
            "two of these notebooks have the same name and would share an output folder"
        )
    return chosen


def check_names(given: Iterable[str], notebooks: list[Notebook]) -> None:
    """Refuse a parameter that none of the notebooks takes; papermill would only warn."""
    for name in given:
        known = sorted({each for notebook in notebooks for each in notebook.parameters})
        if name not in known:
            raise UserError(f"unknown parameter {name!r}{_nearest(name, known)}")


def check_added_data(chosen: Iterable[Notebook]) -> None:
    """Refuse a file of digitised points, or of a paper's own runs, that no notebook would find."""
    names = {path.stem for path in locations.find("notebooks").glob("*.ipynb")}
    names |= {each.name for each in chosen}
    folders = (digitised_files.folder(), wanted_files.folder())
    for path in [*digitised_files.files(), *wanted_files.runs_files()]:
        if path.parent.name not in names or path.parents[1] not in folders:
            guess = _nearest(path.parent.name, _words(names))
            raise UserError(f"{path} must be in a folder with a notebook's whole name{guess}")


def _find_one(name: str, known: list[Notebook]) -> Notebook:
    path = Path(name)
    if path.suffix == ".ipynb" and path.is_file():
        return Notebook(path.resolve())
    part = name.removesuffix(".ipynb").lower()
    exact = [each for each in known if part == each.name.lower()]
    by_first_words = [each for each in known if each.name.lower().startswith(f"{part}_")]
    by_words = [each for each in known if f"_{part}_" in f"_{each.name.lower()}_"]
    by_any_part = [each for each in known if part in each.name.lower()]
    matches = exact or by_first_words or by_words or by_any_part
    if len(matches) > 1:
        raise UserError(f"{name!r} matches {', '.join(each.name for each in matches)}; say more")
    if not matches:
        words = _words(each.name for each in known)
        raise UserError(f"unknown notebook {name!r}{_nearest(part, words)}")
    return matches[0]


def _words(names: Iterable[str]) -> dict[str, str]:
    """Each name, and each word in one, with the name that it stands for."""
    words = {}
    for name in sorted(names):
        for word in name.split("_"):
            words[word] = name
        words[name] = name
    return words


def _nearest(name: str, known: list[str] | dict[str, str]) -> str:
    close = difflib.get_close_matches(name.lower(), known, n=1, cutoff=0.5)
    if not close:
        return "; 'hydrolib list' shows what there is"
    meant = known[close[0]] if isinstance(known, dict) else close[0]
    return f"; did you mean {meant}?"
