"""Invented users' files of any size. They are seeded, and nothing was tuned on them."""

from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.checkouts import scratch
from hydrolib import friction


def friction_runs(rows: int, suffix: str = "csv") -> Path:
    random = np.random.default_rng(11)
    reynolds = 10 ** random.uniform(4, 6, rows)
    factor = friction.colebrook(reynolds, 0.002) * random.normal(1, 0.02, rows)
    runs = pd.DataFrame({"Re": reynolds.round(), "f": factor.round(5), "k/D": 0.002})
    path = scratch() / f"runs_{rows}.{suffix}"
    if suffix == "xlsx":
        runs.to_excel(path, index=False)
    else:
        runs.to_csv(path, index=False)
    return path


def route(rows: int) -> Path:
    """A survey of 2.4 km of rolling ground, from an intake 3 m under water that stands at 50 m."""
    distance = np.linspace(0, 2400, rows)
    elevation = 47 + distance / 200 + 4 * np.sin(distance / 170) ** 2
    survey = pd.DataFrame({"distance [m]": distance.round(3), "elevation [m]": elevation.round(3)})
    path = scratch() / f"route_{rows}.csv"
    survey.to_csv(path, index=False)
    return path
