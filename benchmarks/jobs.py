"""A user's own jobs from the command: one notebook, one design, and ``check``."""

from collections.abc import Iterator

from benchmarks import inputs
from benchmarks.checkouts import compare, current
from benchmarks.result import Result


def measure() -> Iterator[Result]:
    yield from _run("Notebook 00 with another bore", "start", {"diameter": 0.23}, turns=3)
    own_runs = {"data_file": inputs.friction_runs(5000)}
    yield from _run("Notebook 01 with 5,000 runs", "choe", own_runs, turns=1)

    line = {"length": 650, "lift": 7, "solids_rate": 25, "grain_diameter": 0.00045}
    yield from _run("A design of a straight line", "design", line, at_most=0.5)
    route = {"route_file": inputs.route(5000), "water_level": 50, "solids_rate": 60}
    yield from _run("A design on a route of 5,000 points", "design", route, at_most=0.5)

    yield from _check(30, "csv")
    yield from _check(50_000, "xlsx")


def _run(
    work: str, name: str, values: dict, *, turns: int = 2, at_most: float | None = None
) -> Iterator[Result]:
    flags = [word for key, value in values.items() for word in ("-p", key, str(value))]
    return compare(
        work,
        lambda checkout: checkout.workbook("run", name, "--force", *flags),
        turns=turns,
        at_most=at_most,
        usual={"papermill": lambda: current().papermill(current().notebook(name), *flags)},
    )


def _check(rows: int, suffix: str) -> Iterator[Result]:
    sheet = inputs.friction_runs(rows, suffix)
    return compare(
        f"`check` of {rows:,} rows of {suffix}",
        lambda checkout: checkout.workbook("check", sheet, "--kind", "friction"),
    )
