"""``hydrolib assignment``: write the exercises as an nbgrader source folder."""

import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path

from hydrobook._command import _catalog, _install
from hydrobook._command._catalog import Notebook, UserError


def add_options(add: Callable[..., object]) -> None:
    add("notebooks", nargs="+", metavar="NOTEBOOK", help="a path, or a unique part of a name")
    add("--seed", type=int, required=True, metavar="N", help="decides the numbers; keep it secret")
    add(
        "--out",
        type=Path,
        required=True,
        metavar="DIR",
        help="the nbgrader course folder; COURSE/source/NAME also names the assignment",
    )
    _install.add_option(add)


def run(options: argparse.Namespace) -> int:
    from hydrobook._command import _assignment_cells, _assignment_draw, _assignment_read

    notebooks = _catalog.find(options.notebooks)
    folder = _source_folder(options.out, notebooks)
    files, warnings = {}, []
    for notebook in notebooks:
        exercises = _assignment_draw.draw(_assignment_read.read(notebook), options.seed)
        text = _assignment_cells.source_notebook(notebook, exercises, options.seed, options.install)
        files[folder / f"{notebook.name}.ipynb"] = text.encode("utf-8")
        warnings += [
            f"warning: {each} is not varied: its answer is the one in the practice key"
            for each in exercises
            if not each.entry.get("vary") and each.has_practice_answer()
        ]
    _write_new(files)
    for warning in warnings:
        print(warning, file=sys.stderr)
    print(f"Wrote {folder}. It holds the answers: do not hand it out.")
    print(f'For the students\' copy, run  nbgrader generate_assignment "{folder.name}"')
    print(f"in {folder.parents[1]}")
    return 0


def _source_folder(out: Path, notebooks: list[Notebook]) -> Path:
    """COURSE/source/ASSIGNMENT, which is where nbgrader looks. `out` may be any of the three."""
    out = Path(os.path.abspath(out))
    if out.parent.name == "source":
        return out
    name = "_".join(["homework", *sorted(each.name.split("_")[0] for each in notebooks)])
    return (out if out.name == "source" else out / "source") / name


def _write_new(files: dict[Path, bytes]) -> None:
    """Write the files that are missing, or none if one would replace something else."""
    missing = [path for path in files if not os.path.lexists(path)]
    for path, content in files.items():
        if path not in missing and not (path.is_file() and path.read_bytes() == content):
            raise UserError(
                f"{path} is already there and differs, so nothing was written; "
                "move it, or name another assignment with --out COURSE/source/NAME"
            )
        if blocking := [folder for folder in path.parents if folder.is_file()]:
            raise UserError(f"{blocking[0]} is a file, not a folder")
    made = []
    try:
        for path in missing:
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                made.append(path)
                file.write(files[path])
    except BaseException:  # half a file would be taken for the user's own next time
        for path in made:
            path.unlink()
        raise
