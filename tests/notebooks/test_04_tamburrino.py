"""Notebook 04: its plotted numbers against independent formulas and data."""

import numpy as np
import pandas as pd
import pytest

from helpers import default_run, execute
from notebook_checks import (
    SIZES,
    X,
    draws_and_refits,
    figure,
    follows,
    recovers,
    table,
)


def test_the_papers_figures():
    assert len(figure("04", 1)("pressure taps")[0]) == 8
    follows(figure("04", 2)("best fit"), lambda rate: 0.194 * rate**0.678)
    follows(figure("04", 3)("incipient"), lambda galileo: 0.434 * galileo**0.5)
    follows(figure("04", 4)("best fit"), lambda galileo: 0.434 * galileo**0.504)
    follows(figure("04", 4)("Eq 14"), lambda galileo: 0.434 * galileo**0.5)
    follows(figure("04", 5)("Eq 14"), lambda reynolds: 0.188 * reynolds**-0.487, 3e-3)
    assert figure("04", 5)("viscous")[1].mean() == pytest.approx(0.122, abs=5e-4)


@pytest.mark.parametrize("number, series", [(2, 1), (3, 1), (4, 2), (5, 5)])
def test_a_numbered_figure_has_one_panel_and_nothing_of_ours(number, series):
    drawn = table("04", f"figures/fig{number:02d}")
    assert set(drawn.panel) == {"a"} and drawn.series.nunique() == series


def test_our_own_figures_and_tables():
    follows(figure("04", "polymer_fit")("power law"), lambda rate: 2.09 * rate**0.746, 0.01)
    follows(figure("04", "rounding_gap")("difference"), lambda ga: 100 * (ga**0.004 - 1), 1e-5)
    follows(figure("04", "newtonian_limit")("Eq 14, $n$ = 1"), lambda _: 0.434**2)
    assert table("04", "tables/table1").shape == (4, 5)
    sand_a = table("04", "tables/sand_thresholds").iloc[0, 2:]
    assert sand_a.tolist() == pytest.approx([7.65512947, 3.30433527])


def test_the_slope_corrections():
    slope, factor, divided, printed, flipped = table("04", "tables/slope_corrections").T.to_numpy()
    cos, tan = np.cos(np.radians(slope)), np.tan(np.radians(slope)) / np.tan(np.radians(29))
    assert factor == pytest.approx(cos * (1 - tan))
    assert divided == pytest.approx(1)
    assert printed == pytest.approx(factor**2)
    assert flipped == pytest.approx(cos**2 * (1 - tan**2))


def test_runs_without_the_optional_columns_are_level_and_incipient(tmp_path):
    path = tmp_path / "bare.csv"
    rows = "".join(f"{d},2700,0.194,0.678,3.30433527\n" for d in (1.15, 0.5, 2, 2.8))
    path.write_text("d50 [mm],sediment_density [kg/m3],K [Pa s^n],n,tau [Pa]\n" + rows)
    folder = execute("04", data_file=str(path)).report.folder
    for name in ("fig03", "fig04"):
        drawn = pd.read_csv(folder / f"figures/{name}.csv")
        mine = drawn[drawn.series.str.contains("bare")]
        assert len(mine) == 4
        assert mine[["x", "y"]].iloc[0].tolist() == pytest.approx([7.65512947, 1.20078706])


def test_the_forces_on_a_grain_balance_at_the_threshold():
    run = default_run("04")
    for slope in (-0.17, 0, 0.1):
        on_slope = 3.30433527 * np.cos(slope) * (1 - np.tan(slope) / np.tan(0.506))
        drag, pull, grip = run.forces_on_grain(on_slope, slope, K=0.194, n=0.678)
        assert drag + pull == pytest.approx(grip)
        reynolds, shields = run.on_shields_diagram(on_slope, slope, K=0.194, n=0.678)
        assert shields == pytest.approx(0.188 * reynolds**-0.487, rel=3e-3)


@pytest.mark.parametrize(
    "corner",
    [
        {"flow_index": 1.5, "consistency": 1e-4, "grain_diameter": 0.015, "slope_angle": 0.5},
        {"flow_index": 0.1, "consistency": 100.0, "grain_diameter": 2e-5, "bed_depth": 0.05},
    ],
)
def test_the_worked_case_agrees_with_the_library_far_from_the_defaults(corner):
    run = execute("04", until="assert isclose(critical", **corner)
    assert run.needed_by_hand == pytest.approx(run.critical)
    assert run.supplied_by_hand == pytest.approx(run.stress)


def test_error_propagation_against_simulation():
    d, consistency, n = (
        np.random.default_rng(0)
        .normal([1.15e-3, 0.194, 0.678], [5.75e-5, 0.0097, 0.01], (20_000, 3))
        .T
    )
    galileo = 1700 * 9.81 * (1000**n * d ** (2 + n) / consistency**2) ** (1 / (2 - n))
    assert default_run("04").galileo.s == pytest.approx(galileo.std(), rel=0.04)


@pytest.mark.filterwarnings("ignore::hydrolib.contract.RangeWarning")
@pytest.mark.parametrize(
    "template, figures, circular", [("rheogram", [2], False), ("threshold", [3, 4, 5], True)]
)
def test_each_template_is_drawn_and_refitted(template, figures, circular):
    draws_and_refits("04", template, figures, circular)


@pytest.mark.parametrize(
    "columns, truth",
    [
        (
            {"shear_rate [1/s]": 100 * X, "tau [Pa]": 0.3 * (100 * X) ** 0.6},
            {"K [Pa s^n]": 0.3, "n": 0.6},
        ),
        (
            {
                "d50 [m]": SIZES,
                "sediment_density [kg/m3]": 2650,
                "K [Pa s^n]": 0.2,
                "n": 1,
                "slope_angle [deg]": 10,
                "repose_angle [deg]": 30,
                "tau [Pa]": 0.16 * 1650 * 9.81 * SIZES * np.sin(np.radians(20)) / 0.5,
            },
            {"coefficient": 0.4, "exponent": 0.5},
        ),
    ],
)
def test_the_refit_recovers_known_constants(columns, truth, tmp_path):
    recovers("04", columns, truth, tmp_path)
