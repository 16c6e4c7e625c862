"""The ``hydrolib`` command. Each subcommand imports what it needs, so that a quick one is quick."""

import argparse
import importlib.metadata
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from hydrobook.core import plain_text, run_settings
from hydrobook.publish import install_cell
from hydrobook.publish.homework import assignment_command
from hydrobook.runner import (
    catalog,
    check_command,
    failures,
    parameter_files,
    run_command,
    run_limits,
    style_option,
    sweep_grid,
)
from hydrobook.runner.failures import UserError
from hydrobook.runner.notebook_file import Notebook
from hydrobook.runner.parameter_values import Parameter
from hydrobook.runner.run_limits import Limits
from hydrolib import locations


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command. The status is 0, 1 if work failed, 2 for bad input or 130 if interrupted."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        options = _parser().parse_args(arguments)
        return options.command(options)
    except BrokenPipeError:  # the output was piped to a reader that has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (UserError, OSError) as error:
        message = failures.explained(error) if isinstance(error, OSError) else str(error)
        print(f"error: {plain_text.one_line(message)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return run_command.INTERRUPTED


def _run(options: argparse.Namespace) -> int:
    changes = _changes(options)
    style = style_option.chosen(options.style, options.width)
    default = locations.home() / "outputs"
    if catalog.is_custom(changes) or style.name:
        default = default / "custom"
    out = (options.out or default).resolve()
    if not options.whole:
        changes = catalog.as_jobs(changes)
    if options.check:
        return run_command.check(changes, out, _limits(options))
    formats = _formats(options.formats)
    return run_command.run(
        changes, out, formats, _limits(options), force=options.force, style=style
    )


def _refresh(options: argparse.Namespace) -> int:
    if locations.workbook() is None:
        raise UserError("refresh rewrites a workbook's notebooks; run it inside one")
    changes = {each: each.changes({}) for each in catalog.find(options.notebooks)}
    out = (locations.home() / "outputs").resolve()
    return run_command.run(
        changes, out, run_settings.FORMATS, _limits(options), force=True, store=True
    )


def _list(options: argparse.Namespace) -> int:
    for notebook in catalog.find(options.notebooks):
        print(f"{notebook.name}: {notebook.title}")
        values = notebook.values(notebook.injected)
        rows = [_listed(each, values[name]) for name, each in notebook.parameters.items()]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        for row in rows:
            padded = [text.ljust(width) for text, width in zip(row, widths, strict=True)]
            print("   ", "  ".join(padded).rstrip())
    return 0


def _listed(parameter: Parameter, value: Any) -> list[str]:
    """Its name, value, unit, and meaning with limits."""
    unit = f"[{parameter.unit}]" if parameter.unit else ""
    meaning = parameter.meaning
    if parameter.limits:
        meaning += " {" + parameter.limits + "}"
    return [parameter.name, repr(value), unit, meaning]


def _sweep(options: argparse.Namespace) -> int:
    from hydrobook.runner.sweep_command import command, default_folder, grid_or_sample

    [notebook] = catalog.find([options.notebook])
    flags: dict[str, list[str]] = {}
    for name, *values in options.parameter:
        flags.setdefault(name, []).extend(values)
    given = _given(options, [notebook], flags)
    chosen = grid_or_sample(notebook, given, options.max_cases, options.samples)
    out = options.out or default_folder(notebook)
    return command(notebook, chosen, out.resolve(), _limits(options), options.force)


def _init(options: argparse.Namespace) -> int:
    from hydrobook.publish.scaffold.init_command import init

    return init(options.folder, options.solutions, options.install)


def _site(options: argparse.Namespace) -> int:
    from hydrobook.publish.site.site_command import build

    out = options.out or locations.home() / "site"
    return build(out.resolve(), options.solutions, _limits(options))


def _app(options: argparse.Namespace) -> int:
    from hydrobook.publish.app.app_command import serve

    return serve(_changes(options), options.port, not options.no_browser)


def _export(options: argparse.Namespace) -> int:
    from hydrobook.publish.pdf.export_command import export

    return export(
        _changes(options),
        options.to,
        options.out,
        _limits(options),
        paper=options.paper,
        answers=options.answers,
        force=options.force,
    )


def _new(options: argparse.Namespace) -> int:
    from hydrobook.publish.scaffold.new_command import new

    return new(options.name)


def _changes(options: argparse.Namespace) -> dict[Notebook, dict[str, Any]]:
    """The chosen notebooks, each with the parameters that -p and -f change."""
    notebooks = catalog.find(options.notebooks)
    given = _given(options, notebooks, dict(options.parameter))
    changes = {notebook: notebook.changes(given) for notebook in notebooks}
    for notebook, values in changes.items():
        notebook.check_limits(values)
    return changes


def _given(
    options: argparse.Namespace, notebooks: list[Notebook], flags: dict[str, Any]
) -> dict[str, Any]:
    """Parameter values from the files, then from the flags, which win."""
    given = {}
    for path in options.file:
        given.update(parameter_files.read_yaml(path))
    given.update(flags)
    catalog.check_names(given, notebooks)
    return given


def _limits(options: argparse.Namespace) -> Limits:
    return Limits(options.jobs, options.cell_timeout, options.timeout)


def _formats(text: str) -> list[str]:
    asked = {part.strip().lower() for part in text.split(",")}
    unknown = asked - set(run_settings.FORMATS)
    if unknown:
        raise UserError(f"unknown format {min(unknown)!r}; choose from png, svg, pdf")
    return [kind for kind in run_settings.FORMATS if kind in asked or kind == "png"]


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"needs a whole number of 1 or more, not {text!r}")
    return int(text)


def _port(text: str) -> int:
    if _count(text) > 65535:
        raise argparse.ArgumentTypeError(f"needs a port from 1 to 65535, not {text}")
    return int(text)


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(allow_abbrev=False, **options)
        self._negative_number_matcher = re.compile(r"-\.?\d")  # -1e-3 and -2:-1:5 are values

    @property
    def version(self) -> str:
        return f"hydrolib {importlib.metadata.version('hydrolib-workbook')}"

    def error(self, message: str) -> NoReturn:
        raise UserError(f"{message} (see '{self.prog} --help')")


def _parser() -> argparse.ArgumentParser:
    # The groups of options that several commands share.
    names = argparse.ArgumentParser(add_help=False)
    names.add_argument(
        "notebooks",
        nargs="*",
        metavar="NOTEBOOK",
        help="a path, or a unique part of a name; default: all",
    )

    limits = argparse.ArgumentParser(add_help=False)
    limits.add_argument(
        "--jobs",
        type=_count,
        default=run_limits.default_jobs(),
        metavar="N",
        help="kernels at once",
    )
    limits.add_argument(
        "--cell-timeout", type=_count, default=300, metavar="S", help="seconds for a cell (300)"
    )
    limits.add_argument(
        "--timeout", type=_count, default=900, metavar="S", help="seconds for a notebook (900)"
    )

    files = argparse.ArgumentParser(add_help=False)
    files.add_argument(
        "-f", "--file", type=Path, action="append", default=[], help="parameters in YAML"
    )

    values = argparse.ArgumentParser(add_help=False, parents=[files])
    values.add_argument(
        "-p",
        "--parameter",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help='set a parameter, in SI or with a unit such as "8 in"',
    )

    output = argparse.ArgumentParser(add_help=False, parents=[limits])
    output.add_argument("--out", type=Path, metavar="DIR", help="the output folder")
    output.add_argument("--force", action="store_true", help="run even what is up to date")

    parser = _Parser(
        prog="hydrolib", description="The workbook on pipe friction and sediment transport."
    )
    parser.add_argument("--version", action="version")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, function: Any, summary: str, *parents: Any) -> Any:
        """Add a command, and give the function that adds its own options."""
        subparser = commands.add_parser(name, help=summary, description=summary, parents=parents)
        subparser.set_defaults(command=function)
        return subparser.add_argument

    add = command("run", _run, "regenerate figures, tables and verdicts", names, values, output)
    add("--formats", default="png,svg,pdf", help="picture formats, with commas; png is always made")
    add("--style", help="figures to print or project: column, page, slide or FILE.mplstyle")
    add("--width", help="the figures' width, such as 90mm, in place of the style's own")
    add("--whole", action="store_true", help="with changed values, run the lesson's examples too")
    add("--check", action="store_true", help="write nothing; fail if the stored numbers differ")

    command("list", _list, "show the notebooks and their parameters", names)
    command(
        "refresh",
        _refresh,
        "run notebooks and store the outputs in them and in outputs/",
        names,
        limits,
    )

    add = command(
        "check", check_command.run, "print a file of measurements as it was understood, in SI"
    )
    check_command.add_options(add)

    add = command("sweep", _sweep, "run a notebook over a grid or uncertain values", files, output)
    add("notebook", metavar="NOTEBOOK")
    add(
        "-p",
        "--parameter",
        nargs="+",
        action="append",
        default=[],
        metavar=("NAME", "VALUES"),
        help='1,2,3 or START:STOP:COUNT[:log] or "VALUE +/- UNCERTAINTY"',
    )
    add(
        "--samples",
        type=_count,
        metavar="N",
        help=f"with +/- values, run N * (their number + 2) samples ({sweep_grid.SAMPLES})",
    )
    add(
        "--max-cases",
        type=_count,
        default=sweep_grid.MOST_CASES,
        metavar="N",
        help="the most cases allowed (%(default)s)",
    )

    add = command("init", _init, "copy the workbook into a folder of your own")
    add("folder", type=Path, metavar="DIR")
    add("--solutions", action="store_true", help="include the worked solutions")
    install_cell.add_option(add)

    add = command("new", _new, "add a notebook for another paper, from a template that runs")
    add("name", metavar="NAME", help="the notebook's file name, such as 10_smith_2024_bends")

    add = command("export", _export, "write PDFs to hand out, show or cite", names, values, output)
    add("--to", required=True, choices=("handout", "slides", "report"), help="what to write")
    add("--paper", default="a4", choices=("a4", "letter"), help="the page size (%(default)s)")
    add("--answers", action="store_true", help="make the lecturer's handout, with the solutions")

    add = command(
        "assignment", assignment_command.run, "write the exercises as homework for nbgrader"
    )
    assignment_command.add_options(add)

    add = command("site", _site, "build the course as a static site", limits)
    add("--out", type=Path, metavar="DIR", help="where to build it (site)")
    add("--solutions", action="store_true", help="include the worked solutions")

    add = command("app", _app, "serve the explorers, without code, to this computer", names, values)
    add("--port", type=_port, default=8866)
    add("--no-browser", action="store_true", help="do not open a browser")
    return parser
