"""Notebook 06: its plotted numbers against independent formulas and data."""

import itertools

import fluids.friction
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

from helpers import default_run, execute, plotted
from hydrolib import entropy
from notebook_checks import colebrook, draws_and_refits, figure, raw, table

CHANGES = {"keep_flagged": False}


def test_the_comparison_of_laws():
    scores = table("06", "tables/scores").set_index("law")
    assert_allclose(scores["RMSE, Nikuradse"][["Colebrook", "Cheng"]], [0.0043, 0.00067], rtol=0.01)
    assert (
        scores.loc["Our closure", ["error, Stanton & Pannell [%]", "error, Oregon [%]"]].max() < 3
    )
    assert np.abs(figure("06", "law_errors")("Nikuradse", "b")[1] - 1).mean() == pytest.approx(
        0.014, abs=5e-4
    )
    errors = figure("06", "closure_left_out")("error", "b")[1] / 1000
    assert len(errors) == 362 and np.sqrt(np.mean(errors**2)) <= 0.00050
    assert figure("06", "closure_limits")("$k/D$ = 0.03")[1][-1] == pytest.approx(
        fluids.friction.von_Karman(0.03), rel=0.01
    )


def test_the_sand_runs_in_wall_units():
    runs = raw("nikuradse").query("r_over_k == 60")
    reynolds, f = 10**runs.log10_reynolds, 10**runs.log10_100_darcy_f / 100
    x, y = figure("06", "sand_in_wall_units")("$r/k$ = 60")
    assert_allclose(x, np.sort(reynolds / 120 * np.sqrt(colebrook(reynolds, 0) / 8)), rtol=1e-6)
    assert_allclose(np.sort(y), np.sort(f**-0.5 - 2 * np.log10(3.7 * 120)), atol=1e-6)
    assert figure("06", "sand_in_wall_units")("Colebrook")[1].max() < 0 < y.max()


def test_a_left_out_roughness_cannot_see_its_own_friction():
    run = default_run("06")
    seen = []
    run.leaving_out(
        lambda training, pipes: (
            seen.append(
                (
                    set(training.r_over_k) & set(pipes.r_over_k),
                    {"friction_factor", "shear_velocity"} & set(pipes),
                )
            )
            or 0.0
        )
    )
    assert seen == [(set(), set())] * 6


@pytest.mark.filterwarnings("ignore::hydrolib.contract.RangeWarning")
def test_the_worked_case_holds_at_the_ends_of_the_parameters():
    run = default_run("06")
    for reynolds, roughness in itertools.product([4000, 1e5, 1e9], [0, 1e-9, 0.05]):
        smooth = run.smooth_factor_by_hand(reynolds)
        assert smooth == pytest.approx(colebrook(reynolds, 0), rel=1e-5)
        factor = run.closure_by_hand(reynolds, roughness, smooth, *entropy.Closure())
        assert factor == pytest.approx(entropy.predict_friction_factor(reynolds, roughness), 1e-4)
        parameter = run.parameter_by_hand(factor * reynolds / 32)
        assert parameter == pytest.approx(entropy.predict_parameter(reynolds, roughness), abs=1e-3)


@pytest.mark.parametrize(
    "reynolds, wall", [(5e3, "smooth"), (1e5, "partly rough"), (1e6, "fully rough")]
)
def test_the_wall_is_drawn_with_grains_and_sublayer_to_one_scale(reynolds, wall):
    pipe, chart = Figure().subplots(2)
    readout = default_run("06").at_the_wall(pipe, chart, reynolds, relative_roughness=0.004)
    k_plus = 0.004 * reynolds * np.sqrt(colebrook(reynolds, 0.004) / 8)
    grain = pipe.patches[0].get_xy()[:, 1].max()
    sublayer = pipe.lines[-1].get_ydata()[0]
    assert readout["wall"] == wall
    assert grain / sublayer == pytest.approx(k_plus / 5)


def test_the_closure_reaches_a_readers_runs(tmp_path):
    runs = pd.DataFrame({"Re": [2e6, 5e6, 3e7], "f": [0.013, 0.0125, 0.012], "k/D": 1e-4})
    runs.to_csv(tmp_path / "fast.csv", index=False)
    run = execute("06", data_file=str(tmp_path / "fast.csv"))
    reynolds, _ = plotted(run.report.folder, "closure_left_out")("closure, your")
    assert reynolds.min() < 2e6 and reynolds.max() > 3e7


def test_the_library_holds_the_fitted_closure():
    assert_allclose(table("06", "tables/closure_constants").value, entropy.Closure(), rtol=5e-4)


@pytest.mark.filterwarnings("ignore::hydrolib.contract.RangeWarning")
@pytest.mark.parametrize("template, figures, circular", [("friction", ["closure_left_out"], False)])
def test_each_template_is_drawn_and_refitted(template, figures, circular):
    draws_and_refits("06", template, figures, circular)
