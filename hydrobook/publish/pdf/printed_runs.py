"""The runs that PDFs are made from. They are kept, so that only what is stale runs again."""

import contextlib
import io
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hydrobook.core.notes_file import Notes
from hydrobook.publish.with_extension import WithExtension
from hydrobook.runner import run_command
from hydrobook.runner.failures import UserError
from hydrobook.runner.notebook_file import Notebook
from hydrobook.runner.run_limits import Limits
from hydrobook.runner.style_option import Style
from hydrolib.contract import InputError

_EXTENSION = "hydrobook.publish.pdf.print_extension"


@dataclass(frozen=True)
class Run:
    """A notebook, the parameters that were changed for it, and the folder of its outputs."""

    notebook: Notebook
    changes: dict[str, Any]
    folder: Path

    def value(self, name: str) -> str:
        """A parameter's value for a reader. A file is named without its folder."""
        value = self.notebook.values(self.changes)[name]
        if value is None:
            return "none"
        if isinstance(value, float):
            return f"{value:.10g}"
        return Path(str(value)).name if name.endswith("_file") else str(value)

    def changed(self, in_words: bool = False) -> str:
        """Such as "diameter = 0.3 m, law = haaland"; nothing at the defaults.

        `in_words` names each parameter by the first clause of its meaning.
        """
        settings = []
        for name in self.changes:
            declared = self.notebook.parameters.get(name)
            unit = declared.unit if declared else ""
            has_unit = isinstance(self.changes[name], int | float) and unit not in (
                "",
                "-",
                "fraction",
            )
            meaning = re.split("[,;:]", declared.meaning)[0] if declared and in_words else ""
            setting = f"{meaning or name} = {self.value(name)}"
            settings.append(f"{setting} {unit}" if has_unit else setting)
        return ", ".join(settings)


def update(
    changes: Mapping[Notebook, dict[str, Any]],
    out: Path,
    style: Style,
    limits: Limits,
    force: bool,
) -> int:
    """Run what is stale, with figures in `style`, and give the runner's status."""
    printed: dict[Notebook, dict[str, Any]] = {
        WithExtension(notebook.path, _EXTENSION): values for notebook, values in changes.items()
    }
    summary = io.StringIO()
    with contextlib.redirect_stdout(summary):
        status = run_command.run(printed, out, ["pdf"], limits, force=force, style=style)
    of_notebooks = tuple(f"{notebook.name}: " for notebook in changes)
    for line in summary.getvalue().splitlines():
        if line.startswith(of_notebooks):  # the rest points to a scorecard that nobody needs here
            print(line, flush=True)
    return status


def notes(notebook: Notebook) -> Notes:
    try:
        return Notes(notebook.name, {})
    except InputError as error:
        raise UserError(str(error)) from None
