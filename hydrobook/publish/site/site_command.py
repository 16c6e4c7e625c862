"""``hydrolib site``: the course as static pages that need no network."""

import functools
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hydrobook.core import plain_text, saving
from hydrobook.publish.site import site_sources
from hydrobook.publish.site.site_pdfs import Pdfs
from hydrobook.publish.with_extension import WithExtension
from hydrobook.runner import catalog, output_folder, run_command
from hydrobook.runner.failures import UserError
from hydrobook.runner.notebook_file import Notebook
from hydrobook.runner.run_limits import Limits
from hydrolib import locations

_FILE_LIST = ".hydrolib-site"
_FRAMES = ".hydrolib-frames"
_SPHINX = ".hydrolib-sphinx"


@dataclass(frozen=True)
class _CodeOnly(WithExtension):
    """Its frames are not drawn again when only the prose has changed."""

    @functools.cached_property
    def document(self) -> dict[str, Any]:
        document = WithExtension(self.path, self.module).document
        code = [cell for cell in document["cells"] if cell["cell_type"] == "code"]
        return document | {"cells": code}

    def depends_on(self, file: Path) -> bool:
        """A Report reads the notebook's own file, but only for the limits in its code."""
        return file.resolve() != self.path.resolve()


def build(out: Path, solutions: bool, limits: Limits) -> int:
    """Bring the outputs up to date, then build the pages from them."""
    if out.exists() and not (out / _FILE_LIST).exists() and any(out.glob("[!.]*")):
        raise UserError(f"{out} holds other files; give the site an empty folder with --out")
    notebooks = catalog.find()
    outputs = locations.home() / "outputs"
    status = _run(notebooks, outputs, limits)
    if status:
        return status

    kept = outputs / _SPHINX
    with output_folder.workspace(out) as staging, output_folder.workspace(kept) as scratch:
        pages = staging / "pages"
        pdfs = Pdfs(notebooks, outputs, limits)
        pdfs.run_notebooks()

        def write_pages(meanwhile: Callable[[], None]) -> None:
            source = scratch / "source"
            shutil.rmtree(source, ignore_errors=True)
            site_sources.write(source, notebooks, outputs, outputs / _FRAMES, pdfs.names, solutions)
            _mirror(source, kept / "source")
            _sphinx(kept, pages, limits.jobs, meanwhile)

        linked = set(pdfs.names)
        write_pages(meanwhile=pdfs.write)  # neither keeps every core busy
        if pdfs.names != linked:
            write_pages(meanwhile=lambda: None)

        for name in pdfs.names:
            site_sources.copy(pdfs.path(name), pages / site_sources.PRINT / name)
        for notebook in notebooks:
            for frame in (outputs / _FRAMES / notebook.name).glob("frames/*.webp"):
                site_sources.copy(frame, pages / "_static/frames" / frame.name)
        _publish(pages, out, staging / "old")
    kind = "with" if solutions else "without"
    print(f"Built the site {kind} solutions. Open {out / 'index.html'}")
    return 0


def _run(notebooks: list[Notebook], outputs: Path, limits: Limits) -> int:
    """The ordinary run gives the pages. A second one, which saves no figure, gives the frames."""
    status = run_command.run(
        {each: each.changes({}) for each in notebooks}, outputs, ["png"], limits
    )
    if status:
        return status
    print("Drawing the explorers' frames, where anything has changed.", flush=True)
    framed: dict[Notebook, dict[str, Any]] = {
        _CodeOnly(each.path, "hydrobook.publish.site.explorer_frames"): each.changes({})
        for each in notebooks
    }
    return run_command.run(framed, outputs / _FRAMES, [], limits, quiet=True)


def _mirror(fresh: Path, kept: Path) -> None:
    """Make `kept` like `fresh`. A file that is right keeps its date, so Sphinx need not read it."""
    for path in list(kept.rglob("*")):
        if path.is_file() and not (fresh / path.relative_to(kept)).is_file():
            path.unlink()
    for path in fresh.rglob("*"):
        if path.is_file():
            saving.write_whole(kept / path.relative_to(fresh), path.read_bytes())


def _sphinx(kept: Path, pages: Path, jobs: int, meanwhile: Callable[[], None]) -> None:
    """Write every page afresh, so that nothing of an earlier build can be published."""
    shutil.rmtree(pages, ignore_errors=True)
    command = [sys.executable, "-P", "-m", "sphinx", "--quiet", f"--jobs={jobs}", "--doctree-dir"]
    with subprocess.Popen([*command, kept / "trees", kept / "source", pages]) as sphinx:
        try:
            meanwhile()
            sphinx.wait()
        finally:
            sphinx.kill()
    if sphinx.returncode:
        raise UserError("Sphinx could not build the site; any earlier one is unchanged")


def _publish(pages: Path, out: Path, aside: Path) -> None:
    """Move the pages to `out`. Those of the last build go: they may be solutions, now unwanted."""
    made = (path for path in pages.rglob("*") if path.is_file())
    files = sorted(path.relative_to(pages).as_posix() for path in made)
    plain_text.write(pages / _FILE_LIST, "\n".join(files))
    listed = out / _FILE_LIST
    last = listed.read_text(encoding="utf-8").splitlines() if listed.exists() else []
    outdated = [name for name in set(last) - set(files) if out in (out / name).resolve().parents]
    kept = out.with_name(f"{out.name}-kept")  # outside the site, so that it is not put online
    output_folder.publish_and_record(pages, out, aside, [*outdated, *files, _FILE_LIST], kept)
