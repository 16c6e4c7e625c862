"""``hydrolib run``: execute what changed; publish each notebook's outputs whole or not at all."""

import json
import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from hydrobook.core import digitised_files, output_index, plain_text, run_settings, saving
from hydrobook.runner import (
    catalog,
    comparison,
    manifest_file,
    output_folder,
    parallel,
    result_notes,
)
from hydrobook.runner.failures import UserError
from hydrobook.runner.notebook_file import Notebook
from hydrobook.runner.run_limits import Limits
from hydrobook.runner.scorecard import summary, write
from hydrobook.runner.style_option import Style

INTERRUPTED = 130
_SCREEN = Style()


@dataclass
class _Plan:
    notebook: Notebook
    changes: dict[str, Any]
    style: Style
    recipe: dict[str, Any]
    previous: dict[str, Any] | None
    reason: str
    """Why it must run; nothing if it is up to date."""


def run(
    notebooks: Mapping[Notebook, dict[str, Any]],
    out: Path,
    formats: Sequence[str],
    limits: Limits,
    *,
    force: bool = False,
    store: bool = False,
    style: Style = _SCREEN,
    quiet: bool = False,
) -> int:
    """Run each notebook with its changed parameters. With `store`, also save its outputs in it.

    A `quiet` run tells only of what failed.
    """
    started = time.monotonic()
    catalog.check_added_data(notebooks)
    with output_folder.workspace(out) as staging:
        jobs = []
        for notebook, changes in notebooks.items():
            recipe = manifest_file.recipe(notebook, changes, style.recipe())
            previous, reason = _earlier_run(out / notebook.name, recipe, formats, force)
            jobs.append(_Plan(notebook, changes, style, recipe, previous, reason))
        due = [job for job in jobs if job.reason]
        # Longest first keeps the cores busy to the end; a notebook's size is mostly its figures.
        due.sort(key=lambda job: job.notebook.path.stat().st_size, reverse=True)

        def work(job: _Plan, stop: threading.Event) -> None:
            _run_one(job, staging, out, formats, limits, stop, store)

        unfinished, stopped = parallel.in_parallel(work, due, limits.jobs, "notebook")
        all_failed = bool(unfinished) and len(unfinished) == len(jobs)
        scorecard = None if all_failed else write(out)

    failed = {job.notebook.name: problem for job, problem in unfinished}
    for job in jobs:
        name = job.notebook.name
        if name not in failed and not quiet:
            _print_outcome(job, out / name)
        elif name in failed and not stopped:
            print(f"error: {name}: {failed[name]}", file=sys.stderr)
    if scorecard and not quiet:
        print(
            f"{len(due) - len(failed)} ran, {len(jobs) - len(due)} up to date, {len(failed)} not "
            f"finished, in {time.monotonic() - started:.1f} s. See {scorecard}"
        )
    if stopped:
        print("Interrupted. Unfinished notebooks keep their earlier outputs.", file=sys.stderr)
    return exit_status(stopped=stopped, failed=bool(failed))


def exit_status(*, stopped: bool, failed: bool) -> int:
    if stopped:
        return INTERRUPTED
    return 1 if failed else 0


def _print_outcome(job: _Plan, folder: Path) -> None:
    name = job.notebook.name
    state = f"ran ({job.reason})" if job.reason else "up to date"
    print(f"{name}: {state}{summary(folder)}", flush=True)
    for sentence in result_notes.read(folder):
        print(f"note: {name}: {sentence}", file=sys.stderr)
    for row in plain_text.read_csv(folder / "figures.csv"):
        if digitised_files.FAR in row.get("detail", ""):
            where = f"the digitised points of {name}, {row['figure']}"
            print(f"warning: {where}: {digitised_files.FAR}", file=sys.stderr)


def check(notebooks: Mapping[Notebook, dict[str, Any]], out: Path, limits: Limits) -> int:
    """Compare the stored numbers with a fresh run, writing nothing."""
    from hydrobook.runner.execution import execute

    def work(notebook: Notebook, stop: threading.Event) -> None:
        changes = notebooks[notebook]
        if manifest_file.is_of_a_whole_run(out / notebook.name):
            notebook = replace(notebook, left_out=())
        with tempfile.TemporaryDirectory(prefix="hydrolib-") as scratch:
            execute(notebook, changes, Path(scratch), [], limits, stop)
            problems = comparison.differences(out / notebook.name, Path(scratch))
        if len(problems) > 1:
            raise UserError(f"{problems[0]} (and {len(problems) - 1} more files)")
        if problems:
            raise UserError(problems[0])

    unfinished, stopped = parallel.in_parallel(work, list(notebooks), limits.jobs, "notebook")
    for notebook, problem in unfinished:
        print(f"error: {notebook.name}: {problem}", file=sys.stderr)
    matching = len(notebooks) - len(unfinished)
    print(f"{matching} of {len(notebooks)} notebooks match the numbers in {out}")
    return exit_status(stopped=stopped, failed=bool(unfinished))


def _earlier_run(
    folder: Path, recipe: dict[str, Any], formats: Sequence[str], force: bool
) -> tuple[dict[str, Any] | None, str]:
    """Its manifest, and why it will not do, if it will not."""
    try:
        previous = manifest_file.load(folder)
    except manifest_file.CorruptError:
        return None, f"its {manifest_file.NAME} was corrupt"
    if force:
        return previous, "forced"
    if previous is None:
        return None, "first run"
    reason = manifest_file.changed_input(previous, recipe)
    return previous, reason or manifest_file.changed_output(previous, folder, formats)


def _run_one(
    job: _Plan,
    staging: Path,
    out: Path,
    formats: Sequence[str],
    limits: Limits,
    stop: threading.Event,
    store: bool,
) -> None:
    from hydrobook.runner.execution import execute  # Jupyter is slow to import

    name = job.notebook.name
    fresh = staging / "new" / name
    folder = out / name
    if folder == job.notebook.path.parent:
        raise UserError("its outputs would replace the notebook itself; choose another --out")
    executed = execute(
        job.notebook, job.changes, fresh, formats, limits, stop, job.style.environment()
    )
    try:  # a notebook without notes cannot know beforehand which figures it will draw
        drawn = plain_text.read_csv(fresh / "figures.csv")
        digitised_files.check(name, {row.get("figure", ""): row.get("basis", "") for row in drawn})
    except ValueError as error:
        raise UserError(str(error)) from None
    plain_text.write(fresh / f"{name}.ipynb", executed.text)
    result_notes.record_warnings(fresh, executed.warnings)

    same_case = not job.previous or job.previous["parameters"] == job.recipe["parameters"]
    kept = _keep_what_agrees(folder, fresh) if same_case else set()
    manifest = manifest_file.describe(fresh, job.recipe, formats, executed.reads)
    made = set(manifest["outputs"])
    listed = output_index.own_files(folder)
    _protect_users_files(folder, manifest["outputs"], job.previous, listed)
    if job.previous:
        outdated = _settle_leftovers(manifest, job.previous, folder)
    else:
        outdated = sorted(listed - made)

    plain_text.write(fresh / manifest_file.NAME, json.dumps(manifest, indent=1) + "\n")
    changed = [*outdated, *sorted(made - kept)]
    written = job.previous["outputs"] if job.previous else {}
    for file in changed:
        saving.keep_if_changed(folder / file, written.get(file))
    output_folder.publish(fresh, folder, staging / "old" / name, [*changed, manifest_file.NAME])
    if store:
        _store(job.notebook, executed.text)


def _store(notebook: Notebook, executed: str) -> None:
    if notebook.path.read_bytes() != notebook.content:
        raise UserError(
            f"{notebook.path} was changed while it ran, so it is left as it is; refresh it again"
        )
    saving.write_whole(notebook.path, executed.encode())


def _keep_what_agrees(folder: Path, fresh: Path) -> set[str]:
    """Take a stored file in place of a fresh one that differs from it only by round-off."""
    made = (path.relative_to(fresh).as_posix() for path in fresh.rglob("*") if path.is_file())
    kept = {file for file in made if comparison.agrees(folder / file, fresh / file)}
    for file in kept:
        shutil.copyfile(folder / file, fresh / file)
    return kept


def _protect_users_files(
    folder: Path, made: dict[str, str], previous: dict[str, Any] | None, listed: set[str]
) -> None:
    """Refuse to put a new output in the place of a different file that no run made."""
    if previous is None and (folder / manifest_file.NAME).exists():
        return  # a corrupt manifest still marks the folder as ours
    ours = set(listed)
    if previous:
        ours.update(previous["outputs"])
    if listed:
        ours.add(f"{folder.name}.ipynb")
    for file, digest in made.items():
        if file not in ours and saving.file_hash(folder / file) not in (None, digest):
            raise UserError(f"{folder / file} was not made by a run; move it or use another --out")


def _settle_leftovers(
    manifest: dict[str, Any], previous: dict[str, Any], folder: Path
) -> list[str]:
    """Of the earlier outputs that this run did not make, return those that must go.

    The same figures in formats that were not asked for stay, and join `manifest`. A file that the
    user edited is theirs now.
    """
    made = manifest["outputs"]
    earlier = previous["outputs"]
    others = {file: known for file, known in earlier.items() if file not in made}
    intact = {
        file: known for file, known in others.items() if saving.file_hash(folder / file) == known
    }
    same_numbers = all(earlier.get(file) == made[file] for file in made if file.endswith(".csv"))
    if not same_numbers or manifest_file.changed_input(previous, manifest):
        return list(intact)
    made.update(intact)
    if intact == others:
        present = {*manifest["formats"], *previous["formats"]}
        manifest["formats"] = [kind for kind in run_settings.FORMATS if kind in present]
    return []
