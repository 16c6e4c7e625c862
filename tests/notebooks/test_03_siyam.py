"""Notebook 03: its plotted numbers against independent formulas and data."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import curve_fit
from scipy.stats import multivariate_t

from helpers import cells, default_run, execute, plotted, snapshot
from hydrobook.runner import feeding
from hydrolib.contract import InputError
from notebook_checks import (
    SPEEDS,
    colebrook,
    draws_and_refits,
    figure,
    fitted,
    follows,
    raw,
)

CHANGES = {
    "coefficients": "charles",
    "drag_coefficient": 1.2,
    "friction_factor": 0.015,
    "k": 106.0,
    "m": -1.4,
}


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


def test_each_velocity_of_the_papers_idea_uses_up_the_head():
    speeds, litres = figure("03", "sand_against_velocity")("sand delivered")
    shares = litres / 1000 / (speeds * np.pi / 16)
    f = colebrook(speeds * 0.5 / 1.0034e-6, 9e-5)
    assert_allclose(durand(speeds, 0.5, shares, f, natural_drag(0.4e-3)), 0.04, rtol=1e-3)


def results(run):
    return pd.read_csv(run.report.folder / "results.csv", index_col="result")


def test_the_worked_case_gives_the_check_value():
    carried = default_run("03").sand_carried(
        V=4, d=0.5, f=0.012, C_d=0.4, s=2.65, J_m=0.04, k=81, m=-1.5
    )
    assert carried == pytest.approx(0.01802, abs=5e-6)


@pytest.mark.parametrize("size", [0.1e-3, 0.4e-3, 2e-3])
def test_each_sand_is_carried_with_its_own_drag(size):
    speeds = np.linspace(3.9, 4.1, 201)
    f = colebrook(speeds * 0.5 / 1.0034e-6, 9e-5)
    clear = durand(speeds, 0.5, 0, f, 1)
    shares = (0.04 - clear) / (durand(speeds, 0.5, 1, f, natural_drag(size)) - clear)
    found = results(execute("03", only="sweep", grain_diameter=size)).value
    assert found.solids_discharge == pytest.approx(max(shares * speeds) * np.pi / 16, rel=1e-3)


def test_a_given_drag_and_friction_factor_are_used():
    given = {"diameter": 0.3, "gradient": 0.06, "drag_coefficient": 1.5, "friction_factor": 0.015}
    found = results(execute("03", only="sweep", **given)).value
    assert found.critical_velocity == pytest.approx((9.81 * 0.3 * 0.06 / 0.015) ** 0.5)  # Eq 16
    assert found.optimum_concentration == pytest.approx((4 * 1.5**0.5 / 1.65) ** 1.5 / 81)  # Eq 17


def random_case(seed):
    random = np.random.default_rng(seed)

    def between(low, high):
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    diameter = between(0.02, 3)
    return {
        "diameter": diameter,
        "grain_diameter": between(4e-5, min(0.03, diameter / 3)),
        "specific_gravity": between(1.05, 8),
        "drag_coefficient": between(0.1, 1000) if random.random() < 0.3 else None,
        "friction_factor": between(0.006, 0.1) if random.random() < 0.3 else None,
        "gradient": between(1e-4, 1),
        "roughness": between(1e-7, 0.005),
        "temperature": random.uniform(0, 100),
        "coefficients": str(random.choice(["durand", "zandi_govatos", "charles"])),
    }


@pytest.mark.parametrize("seed", range(20))
def test_a_result_is_possible_or_else_empty_with_its_reason(seed):
    case = random_case(seed)
    run = execute("03", only="sweep", **case)
    found = results(run)
    if found.value.isna().any():
        assert found.value.isna().all()
        assert found.note.str.contains("packed sand|turbulent").all()
    else:
        assert 0 < found.value.optimum_concentration <= 0.6
        assert found.value.critical_velocity * case["diameter"] / run.viscosity >= 4000


@pytest.mark.parametrize(
    "corner",
    [
        {"diameter": 0.3},
        {"diameter": 0.3, "friction_factor": 0.008},
        {"coefficients": "charles", "specific_gravity": 8.0, "gradient": 0.5},
        {"diameter": 0.02, "gradient": 0.2, "roughness": 0.005, "temperature": 0.0},
    ],
)
def test_the_first_try_never_beats_the_optimum(corner):
    """The run also passes the asserts that hold both worked cases to the library."""
    run = execute("03", until="report.results(", **corner)
    first = run.share_carried * run.first_try * np.pi * run.diameter**2 / 4
    assert 0.8 * run.best.solids_discharge < first < run.best.solids_discharge


def test_without_an_optimum_the_notebook_says_why_and_goes_on():
    run = execute("03", explorers=True, grain_diameter=6e-5, diameter=0.3)
    assert results(run).value.isna().all()
    assert "denser than packed sand" in results(run).note.solids_discharge
    assert run.share_carried is None and run.hand_discharge is None
    assert "denser than packed sand" in run.report.explorers["Where is the peak of $Q_s$?"].message
    assert snapshot(run.report.folder, "claims.csv") == snapshot(
        default_run("03").report.folder, "claims.csv"
    )

    # This is not the paper's pipe, so Fig 4 has the sand's own drag and Colebrook's f.
    curves = plotted(run.report.folder, "fig04")
    f = colebrook(curves("$V_c$")[0][1] * 0.3 / 1.0034e-6, 4.5e-5 / 0.3)
    follows(curves("$C_v$ = 5"), lambda v: durand(v, 0.3, 0.05, f, natural_drag(6e-5)), 1e-3)
    for case, papers_own in [(run, False), (default_run("03"), True)]:
        details = pd.read_csv(case.report.folder / "figures.csv", index_col="figure").detail
        assert details[["fig04", "fig05"]].str.contains("paper's own").tolist() == [papers_own] * 2


def test_runs_join_only_the_figure_that_is_drawn_for_them(tmp_path):
    runs = {"V [m/s]": [0.6, 9], "Cv %": [5, 10], "J [m/m]": [0.1, 0.5]}
    sizes = {"diameter [m]": 0.15, "grain_diameter [mm]": 0.5}
    pd.DataFrame(runs | sizes).to_csv(tmp_path / "made.csv", index=False)
    case = {"data_file": str(tmp_path / "made.csv"), "diameter": 0.15, "grain_diameter": 5e-4}
    folder = execute("03", until="report.figure(fig, 4,", **case).report.folder
    details = pd.read_csv(folder / "figures.csv").set_index("figure").detail
    assert "2.04 mm, but your runs have 0.5 mm. Those runs are left out." in details["fig03"]
    for name, count in [("fig03", 0), ("fig04", 2)]:
        series = pd.read_csv(folder / f"figures/{name}.csv").series
        assert series[series.str.contains("made")].nunique() == count
    speeds, _ = plotted(folder, "fig04")("$C_v$ = 5")
    assert speeds.min() <= 0.6 and speeds.max() >= 9


@pytest.mark.filterwarnings("ignore::hydrolib.contract.RangeWarning")
@pytest.mark.parametrize("template, figures, circular", [("slurry", [], False)])
def test_each_template_is_drawn_and_refitted(template, figures, circular):
    draws_and_refits("03", template, figures, circular)


def loop_runs(path, drag, conditions):
    """Runs made with k = 110 and m = -1.4, for heavy grains in a rough pipe of warm water."""
    f = colebrook(SPEEDS * 0.1 / 0.658e-6, 0.004)
    psi = SPEEDS**2 * drag**0.5 / (9.81 * 0.1 * 3)
    gradient = f * SPEEDS**2 / (19.62 * 0.1) * (1 + 0.08 * 110 * psi**-1.4)
    runs = {"diameter [m]": 0.1, "V [m/s]": SPEEDS, "Cv %": 8, "J [m/m]": gradient}
    pd.DataFrame(runs | conditions).to_csv(path, index=False)
    return str(path)


def test_the_fit_takes_each_runs_own_conditions_and_agrees_with_notebook_08(tmp_path):
    sizes = np.tile([0.3e-3, 0.9e-3], 4)
    drag = (1 + 18 * 0.658e-6 / np.sqrt(0.75 * 3 * 9.81 * sizes**3)) ** 2
    conditions = {
        "grain_diameter [m]": sizes,
        "roughness [mm]": 0.4,
        "temperature [degC]": 40,
        "sediment_density [kg/m3]": 4000,
    }
    file = loop_runs(tmp_path / "made.csv", drag, conditions)
    run = execute("03", data_file=file)
    table = fitted(run)
    assert table.value[["k", "m"]].tolist() == pytest.approx([110, -1.4], rel=1e-3)
    assert table.note["grain size"] == "0.3 to 0.9 mm, from the file"
    assert table.note["roughness"] == "0.4 mm, from the file"

    def made(speeds):
        f = colebrook(speeds * 0.1 / 0.658e-6, 0.004)
        psi = speeds**2 * drag[1] ** 0.5 / (9.81 * 0.1 * 3)
        return f * speeds**2 / (19.62 * 0.1) * (1 + 0.08 * 110 * psi**-1.4)

    follows(plotted(run.report.folder, "own_data")("fitted, 8 %, 0.9 mm grains"), made, 1e-3)

    folder = execute("08", data_file=file).report.folder
    errors = pd.read_csv(folder / "tables/own_fit.csv", index_col="model")["mean error [%]"]
    assert errors["Durand"] == pytest.approx(table.value["mean error, Durand's constants [%]"])


def test_the_parameters_stand_in_for_what_the_file_lacks(tmp_path):
    given = {"drag_coefficient": 0.7, "roughness": 4e-4, "temperature": 40, "specific_gravity": 4}
    table = fitted(execute("03", data_file=loop_runs(tmp_path / "made.csv", 0.7, {}), **given))
    assert table.value[["k", "m"]].tolist() == pytest.approx([110, -1.4], rel=1e-3)
    assert table.note["roughness"].startswith("0.4 mm, from the parameters")


def test_a_refit_that_stops_at_its_bound_says_so(tmp_path):
    # A gradient below that of clear water would need a negative k.
    runs = {"diameter [m]": 0.2, "V [m/s]": SPEEDS, "Cv %": 10, "J [m/m]": 0.002 * SPEEDS**2}
    pd.DataFrame(runs).to_csv(tmp_path / "made.csv", index=False)
    table = fitted(execute("03", data_file=str(tmp_path / "made.csv"), drag_coefficient=0.4))
    assert "end of its allowed range" in table.warning["k"]
    case = {"data_file": str(tmp_path / "made.csv"), "drag_coefficient": 0.4}
    with pytest.raises(InputError, match="no sensible k"):
        execute("03", only="sweep", coefficients="fitted", **case)


CONSTANT_F = {"diameter": 0.3, "gradient": 0.06, "drag_coefficient": 1.5, "friction_factor": 0.015}


def siyams_optimum(k, m):
    """Eqs 13 and 15 for CONSTANT_F: the velocity and the concentration."""
    velocity = np.sqrt(19.62 * 0.3 * 0.06 / 0.015 * (2 * m + 1) / (2 * m - 1))
    return velocity, -2 / (k * (2 * m + 1)) * (velocity**2 * 1.5**0.5 / (9.81 * 0.3 * 1.65)) ** -m


@pytest.mark.parametrize(
    "given, constants",
    [
        ({"k": 106}, (106, -1.5)),
        ({"m": -1.2, "coefficients": "hotchkiss_huang"}, (211, -1.2)),
        ({"k": 106, "m": -1.2, "coefficients": "fitted"}, (106, -1.2)),
    ],
)
def test_k_and_m_replace_those_of_the_set(given, constants):
    found = results(execute("03", only="sweep", **CONSTANT_F, **given)).value
    assert found.iloc[:2].tolist() == pytest.approx(siyams_optimum(*constants))


def test_a_curve_without_a_lowest_point_still_has_its_optimum():
    run = execute("03", explorers=True, m=-0.8)
    assert "$V_m$" not in set(pd.read_csv(run.report.folder / "figures/fig04.csv").series)
    first, second = run.report.explorers.values()
    assert first.readout["$V_m$ [m/s]"] == "no lowest point"
    assert second.readout["$V_c$ [m/s]"] == pytest.approx(run.best.velocity)
    assert run.optima.velocity.iloc[-1] == run.best.velocity


def test_fitted_constants_give_the_optimum_an_interval_that_allows_for_their_correlation(tmp_path):
    speeds = np.linspace(2, 5, 30)
    clear = colebrook(speeds * 0.1 / 1.0034e-6, 4.5e-4) * speeds**2 / (19.62 * 0.1)

    def log_gradient(_, k, m):
        return np.log(clear * (1 + 0.1 * k * (speeds**2 * 1.5**0.5 / (9.81 * 0.1 * 1.65)) ** m))

    random = np.random.default_rng(0)
    measured = log_gradient(None, 110, -1.4) + random.normal(0, 0.01, 30)
    runs = {"diameter [m]": 0.1, "V [m/s]": speeds, "Cv %": 10, "J [m/m]": np.exp(measured)}
    pd.DataFrame(runs).to_csv(tmp_path / "made.csv", index=False)
    case = CONSTANT_F | {"coefficients": "fitted", "data_file": str(tmp_path / "made.csv")}
    table = results(execute("03", only="sweep", **case))
    found = table.value

    best, covariance = curve_fit(log_gradient, speeds, measured, [81, -1.5])
    assert [found.fitted_k, found.fitted_m] == pytest.approx(best, rel=1e-3)
    correlation = covariance[0, 1] / np.sqrt(covariance.diagonal().prod())
    assert found.correlation == pytest.approx(correlation, abs=1e-3)
    draws = multivariate_t(best, covariance, df=28).rvs(50_000, random_state=random)
    names = ["critical_velocity", "optimum_concentration"]
    for name, values in zip(names, siyams_optimum(*draws.T), strict=True):
        low, high = np.quantile(values, [0.025, 0.975])
        ends = found[[f"{name}_low", f"{name}_high"]].tolist()
        assert ends == pytest.approx([low, high], abs=0.03 * (high - low))
    assert "outside the 3.03 to 18.9 of your runs" in table.note.critical_velocity_low

    held = results(execute("03", only="sweep", **case, m=-1.4)).value
    assert held.fitted_k == pytest.approx(110, rel=0.02) and "fitted_m" not in held


def test_fitted_constants_need_a_file():
    with pytest.raises(InputError, match="needs your runs"):
        execute("03", only="sweep", coefficients="fitted")


def test_a_sweep_runs_no_drawing_and_no_replication():
    code = [cell for cell in cells("03") if cell["cell_type"] == "code"]
    tagged = [(cell["source"], cell["metadata"].get("tags", [])) for cell in code]
    assert not feeding.alters_a_module([tagged[at] for at in feeding.possible(tagged)])
    assert all({"sweep", "parameters"} & set(tagged[at][1]) for at in feeding.possible(tagged))


def test_the_null_test_scores_eq_18_against_the_chart():
    run = default_run("03")
    chart = raw("durand")
    formula = chart.cv_percent ** (1 / 3) / natural_drag(chart.d50_um / 1e6) ** 0.25
    assert run.papers_score == pytest.approx(formula.corr(chart.durand_fl), abs=1e-3)
    assert run.percent_as_good > 20  # the prose says "many"


def put_points(workbook, figure, series):
    """Invented points, with an error of reading, as WebPlotDigitizer would export them."""
    random = np.random.default_rng(1)
    columns = []
    for name, (x, y) in series.items():
        for axis, values in {"X": x, "Y": y}.items():
            noisy = np.array(values) * random.uniform(0.998, 1.002, len(values))
            columns.append([name if axis == "X" else "", axis, *noisy])
    path = workbook / f"data/digitised/03_siyam_optimum_transport/{figure}.csv"
    path.parent.mkdir(parents=True, exist_ok=True)
    pd.concat(map(pd.Series, columns), axis=1).to_csv(path, header=False, index=False)


def charts(names, scale):
    sizes = np.array([0.1, 0.2, 0.4, 0.8, 1.4, 2])
    return {
        name: (sizes, scale * level * (sizes / (0.1 + sizes)))
        for name, level in zip(names, [1.1, 1.3, 1.5], strict=False)
    }


@pytest.mark.parametrize(
    "critical_curves, limits, verdicts",
    [
        (charts(["0.02", "Cv = 5", "10,0%"], 1.3), [4.5, 5.2, 5.7], ["reproduced"] * 6),
        (
            charts(["2", "5", "10"], 0.8),
            [3, 4, 8],
            ["differs", "differs", "reproduced", "differs", "reproduced", "differs"],
        ),
        (charts(["2 %", "sand"], 1.3), [4.5, 5.2], ["not_testable"] * 6),
    ],
)
def test_a_readers_points_settle_the_claims_that_wait(
    tmp_path, monkeypatch, critical_curves, limits, verdicts
):
    waiting = pd.read_csv(default_run("03").report.folder / "claims.csv").needs.notna()
    monkeypatch.setenv("HYDROLIB_WORKBOOK", str(tmp_path))
    put_points(tmp_path, "fig01", charts(["2 %", "5 %", "10 %"], 1))
    put_points(tmp_path, "fig02", critical_curves)
    heights = [0.05, 0.08, 0.12]
    marks = {
        "V_m": ([5.3, 4.5, 3.6], heights[::-1]),
        "vc": ([4.5, 5.7, 7.2], heights),
        "V L": (limits, heights[: len(limits)]),
        "curve": ([3, 8], [0.06, 0.1]),
    }
    put_points(tmp_path, "fig04", marks)
    claims = pd.read_csv(execute("03").report.folder / "claims.csv")
    assert claims.verdict[waiting].tolist() == verdicts


def test_the_sand_at_the_limit_is_for_the_concentration_carried_there():
    """From 2 to 5 %, Durand's number for 0.4 mm sand rises from 1.10 to 1.29."""
    shares = np.linspace(0.02, 0.05, 301)
    limits = np.linspace(1.10, 1.29, 301) * np.sqrt(19.62 * 0.5 * 1.65)
    factors = colebrook(limits * 0.5 / 1.0034e-6, 9e-5)
    needed = durand(limits, 0.5, shares, factors, natural_drag(0.4e-3))
    litres = np.interp(0.04, needed, 1000 * shares * limits * np.pi * 0.5**2 / 4)
    shown = default_run("03").report.explorers["Where is the peak of $Q_s$?"].readout
    assert shown["$Q_s$ at the limit [L/s]"] == pytest.approx(litres, rel=0.005)
