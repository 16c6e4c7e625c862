"""Sweeps against plain papermill, case by case, which is timed on a sample of the cases."""

from collections.abc import Iterator

import pandas as pd

from benchmarks.checkouts import current
from benchmarks.result import Result

_SAMPLE = 2
_SWEEPS = [
    ("A grid", "siyam", {"gradient": "0.02:0.065:10", "diameter": "0.2:0.65:10"}),
    ("One uncertain input", "start", {"roughness": "0.15 +/- 0.03 mm"}),
    (
        "Three uncertain inputs",
        "siyam",
        {"diameter": "350 +/- 4 mm", "gradient": "0.06 +/- 8 %", "temperature": "12 +/- 3"},
    ),
]


def measure() -> Iterator[Result]:
    for number, (work, name, values) in enumerate(_SWEEPS):
        flags = [word for key, value in values.items() for word in ("-p", key, value)]
        out = current().folder / f"swept_{number}"
        ours = current().workbook("sweep", name, *flags, "--out", out)
        cases = pd.read_csv(out / "sweep.csv")
        sample = cases.sample(_SAMPLE, random_state=0)
        each = [_plain(name, list(values), case) for _, case in sample.iterrows()]
        plain = sum(each) / _SAMPLE * len(cases)
        title = f"{work}: {len(cases)} cases of `{name}`, over papermill"
        yield Result.ratio(title, ours, plain, 0.01)


def _plain(name: str, swept: list[str], case: pd.Series) -> float:
    notebook = current().notebook(name)
    flags = [word for key in swept for word in ("-p", key, str(case[key]))]
    taken = current().papermill(notebook, *flags)
    folder = current().folder / "outputs/custom/interactive" / notebook.stem
    results = pd.read_csv(folder / "results.csv")
    # The table of cases gives the inputs to nine digits, so the results agree to nearly as many.
    ours = case[results.result].astype(float).reset_index(drop=True)
    pd.testing.assert_series_equal(ours, results.value, rtol=1e-6, check_names=False)
    return taken
