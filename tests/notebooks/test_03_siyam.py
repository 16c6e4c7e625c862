"""Notebook 03: its plotted numbers against independent formulas and data."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from helpers import default_run, execute, plotted
from notebook_checks import (
    SPEEDS,
    colebrook,
    draws_and_refits,
    figure,
    fitted,
    follows,
    raw,
    recovers,
)

CHANGES = {"coefficients": "charles"}


def durand(velocity, diameter, share, f, drag):
    return (
        f
        * velocity**2
        / (19.62 * diameter)
        * (1 + 81 * share * (velocity**2 * drag**0.5 / (9.81 * diameter * 1.65)) ** -1.5)
    )


def natural_drag(size):
    """Ferguson and Church's law, as a drag coefficient."""
    return (1 + 18 * 1.0034e-6 / np.sqrt(0.75 * 1.65 * 9.81 * size**3)) ** 2


def test_siyam():
    assert_allclose(figure("03", 1)("$C_v$")[1], raw("durand").durand_fl)
    follows(
        figure("03", 2)("$C_v$ = 5 %"),
        lambda size: 4.33 * 0.05 ** (1 / 3) / natural_drag(size / 1000) ** 0.25 / 2**0.5,
        1e-3,
    )
    follows(
        figure("03", "optimum_against_limit")("$V_c$, 5 %", "b"),
        lambda _: 4.33 * 0.05 ** (1 / 3) / 0.4**0.25 / 2**0.5,
        1e-3,
    )
    follows(
        figure("03", 3)("$C_v$ = 10"),
        lambda v: durand(
            v, 0.15, 0.1, colebrook(v * 0.15 / 1.0034e-6, 3e-4), natural_drag(2.04e-3)
        ),
        1e-4,
    )
    follows(figure("03", 4)("$C_v$ = 5"), lambda v: durand(v, 0.5, 0.05, 0.012, 0.4))
    assert figure("03", 4)("$V_c$")[0][0] / (19.62 * 0.5 * 1.65) ** 0.5 == pytest.approx(
        1.125, abs=5e-4
    )
    speeds, index = figure("03", 5)("constant $Q_s$", "b")
    assert speeds[index.argmax()] == pytest.approx(figure("03", 5)("$V_c$")[0][0], rel=0.01)


def test_the_worked_case_gives_the_check_values():
    run = default_run("03")
    assert run.first_try == 4
    assert run.share_carried == pytest.approx(0.01802, abs=5e-6)
    assert run.hand_velocity == pytest.approx(4.0001, abs=5e-5)


@pytest.mark.parametrize(
    "corner",
    [
        {"coefficients": "charles", "specific_gravity": 8.0, "gradient": 0.5},
        {"diameter": 0.02, "gradient": 0.002, "roughness": 0.005, "temperature": 0.0},
        {"friction_factor": 0.006, "gradient": 0.3},  # the first try is denser than sand
    ],
)
def test_the_worked_cases_agree_with_the_library_far_from_the_defaults(corner):
    run = execute("03", until="from_library =", **corner)
    assert run.hand_velocity == pytest.approx(run.from_library.velocity, rel=1e-3)


def test_runs_with_other_sand_are_told_so_and_the_curves_reach_them(tmp_path):
    runs = {"V [m/s]": [0.6, 9], "Cv %": [5, 10], "J [m/m]": [0.1, 0.5]}
    sizes = {"diameter [m]": 0.15, "grain_diameter [mm]": 0.5}
    pd.DataFrame(runs | sizes).to_csv(tmp_path / "made.csv", index=False)
    run = execute("03", until="report.figure(fig, 4)", data_file=str(tmp_path / "made.csv"))
    folder = run.report.folder
    details = pd.read_csv(folder / "figures.csv").set_index("figure").detail
    assert "2.04 mm, but your runs have 0.5 mm" in details["fig03"]
    assert "500 mm, but your runs have 150 mm" in details["fig04"]
    for name in ("fig03", "fig04"):
        speeds, _ = plotted(folder, name)("$C_v$ = 5")
        assert speeds.min() <= 0.6 and speeds.max() >= 9
        series = pd.read_csv(folder / f"figures/{name}.csv").series
        assert series[series.str.contains("made")].nunique() == 2


def slurry_gradient():
    from fluids.friction import Clamond

    f = np.vectorize(Clamond)(SPEEDS * 0.2 / 1.0034e-6, 4.5e-5 / 0.2)
    return (
        f
        * SPEEDS**2
        / (19.62 * 0.2)
        * (1 + 0.1 * 150 * (SPEEDS**2 * 0.4**0.5 / (9.81 * 0.2 * 1.65)) ** -1.2)
    )


@pytest.mark.filterwarnings("ignore::hydrolib.contract.RangeWarning")
@pytest.mark.parametrize("template, figures, circular", [("slurry", [3, 4], False)])
def test_each_template_is_drawn_and_refitted(template, figures, circular):
    draws_and_refits("03", template, figures, circular)


@pytest.mark.parametrize(
    "columns, truth",
    [
        (
            {"diameter [m]": 0.2, "V [m/s]": SPEEDS, "Cv %": 10, "J [m/m]": slurry_gradient()},
            {"k": 150, "m": -1.2},
        )
    ],
)
def test_the_refit_recovers_known_constants(columns, truth, tmp_path):
    recovers("03", columns, truth, tmp_path)


def test_a_refit_that_stops_at_its_bound_says_so(tmp_path):
    # A gradient below that of clear water would need a negative k.
    runs = {"diameter [m]": 0.2, "V [m/s]": SPEEDS, "Cv %": 10, "J [m/m]": 0.002 * SPEEDS**2}
    pd.DataFrame(runs).to_csv(tmp_path / "made.csv", index=False)
    table = fitted(execute("03", data_file=str(tmp_path / "made.csv")))
    assert "end of its allowed range" in table.warning["k"]
