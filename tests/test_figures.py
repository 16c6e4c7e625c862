"""The plotted numbers of every figure, from a fresh run, against independent formulas and data."""

import fluids.friction
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from helpers import NOTEBOOKS, ROOT, default_run, plotted
from hydrolib import entropy
from hydrolib.workbook._compare import differences

colebrook = np.vectorize(fluids.friction.Clamond)


def figure(notebook, name):
    return plotted(
        default_run(notebook).report.folder, f"fig{name:02d}" if isinstance(name, int) else name
    )


def table(notebook, name):
    return pd.read_csv(default_run(notebook).report.folder / f"{name}.csv")


def raw(name):
    return pd.read_csv(next((ROOT / "data").glob(f"{name}*.csv")))


def nikuradse(r_over_k):
    runs = raw("nikuradse").query("r_over_k == @r_over_k")
    return np.sort(10**runs.log10_reynolds), np.sort(10**runs.log10_100_darcy_f / 100)


def follows(series, formula, rtol=1e-6):
    x, y = series
    assert_allclose(y, formula(x), rtol=rtol, atol=1e-12)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_number_is_the_stored_one(name):
    assert differences(ROOT / "outputs" / name, default_run(name).report.folder) == []


def test_start_here():
    moody = figure("00", "moody_chart")
    follows(moody("k/D = 0.005"), lambda x: colebrook(x, 0.005))
    follows(moody("your pipe"), lambda x: colebrook(0.15 / 1.0034e-6, 4.5e-4), 1e-4)


def test_choe_profiles_and_smooth_pipes():
    follows(figure("01", 1)("M = 6", "b"), lambda y: np.log1p(np.expm1(6) * y * (2 - y)) / 6)
    measured = [
        *8 * raw("stanton_pannell_1914_water_f").query("reynolds > 3000").tau_over_rho_v2,
        *raw("oregon").query("reynolds > 3000").darcy_f,
    ]
    for series in ("measured", "paper's route"):
        assert_allclose(figure("01", 2)(series)[1], measured)
    reynolds, blind = figure("01", 2)("blind")
    assert len(blind) == 35
    assert_allclose(
        [min(blind / colebrook(reynolds, 0)), max(blind / colebrook(reynolds, 0))],
        [1.0, 2.8],
        atol=0.05,
    )
    assert_allclose(figure("01", 4)("(b)", "b"), [colebrook(reynolds, 0), blind])


@pytest.mark.parametrize("number, r_over_k", list(enumerate([507, 252, 126, 60, 30.6, 15], 5)))
def test_choe_rough_pipes(number, r_over_k):
    assert_allclose(np.sort(figure("01", 3)(f"r/k = {r_over_k}")), nikuradse(r_over_k))
    assert_allclose(np.sort(figure("01", number)("(a)")), [nikuradse(r_over_k)[1]] * 2)
    measured, blind = figure("01", number)("(b)", "b")
    assert 0.02 < np.abs(blind / measured - 1).mean() < 0.2  # neither circular nor absurd


def test_choe_discrepancy_ratios():
    for number in (11, 12):
        centres, shares = figure("01", number)("paper's route")
        assert shares[np.abs(centres).argmin()] == 100
    centres, shares = figure("01", 12)("the same")
    assert shares[(centres > -0.0115) & (centres < -0.0025)].sum() == pytest.approx(100)
    assert figure("01", 11)("blind")[1].sum() == pytest.approx(100)


def test_ferro_profiles():
    assert len(figure("02", 1)("gauges")[0]) == 5
    for panel, delta in zip("abc", (0.4384, 0.2535, 0.2065), strict=True):
        follows(figure("02", 2)("δ", panel), lambda y, delta=delta: (2 * y) ** delta)
    assert np.polyfit(*np.log(figure("02", 3)("fitted")), 1)[0] == pytest.approx(0.135, abs=2e-3)
    follows(figure("02", 4)("0.30 mm"), lambda y: (2 * y) ** 0.2065)
    follows(figure("02", 5)("Eq 5"), lambda d: 0.496 - 0.4909 * (1 - d) + 0.1214 * (1 - d) ** 2)


def test_ferro_friction():
    measured, calculated = figure("02", 6)("D = ")
    assert len(measured) == 133
    assert_allclose([min(calculated / measured), max(calculated / measured)], [1.4, 2.1], atol=0.01)
    assert np.polyfit(*np.log(figure("02", 7)("0.88")), 1)[0] == pytest.approx(2 * 0.724 / 1.4384)
    assert_allclose(figure("02", 8)("predicted", "d")[1][[0, -1]], [0.0004, 0.0002], atol=5e-5)


def durand(velocity, diameter, share, f, drag):
    return (
        f
        * velocity**2
        / (19.62 * diameter)
        * (1 + 81 * share * (velocity**2 * drag**0.5 / (9.81 * diameter * 1.65)) ** -1.5)
    )


def test_siyam():
    assert_allclose(figure("03", 1)("$C_v$")[1], raw("durand").durand_fl)
    follows(
        figure("03", 2)("$V_c$, 5 %", "b"),
        lambda _: 4.33 * 0.05 ** (1 / 3) / 0.4**0.25 / 2**0.5,
        1e-3,
    )
    follows(
        figure("03", 3)("$C_v$ = 10"),
        lambda v: durand(v, 0.15, 0.1, colebrook(v * 0.15 / 1.0034e-6, 3e-4), 1.1),
        0.01,
    )
    follows(figure("03", 4)("$C_v$ = 5"), lambda v: durand(v, 0.5, 0.05, 0.012, 0.4))
    assert figure("03", 4)("$V_c$")[0][0] / (19.62 * 0.5 * 1.65) ** 0.5 == pytest.approx(
        1.125, abs=5e-4
    )
    speeds, index = figure("03", 5)("constant $Q_s$", "b")
    assert speeds[index.argmax()] == pytest.approx(figure("03", 5)("$V_c$")[0][0], rel=0.01)


def test_tamburrino():
    assert len(figure("04", 1)("pressure taps")[0]) == 8
    follows(figure("04", 2)("K = 0.194"), lambda rate: 0.194 * rate**0.678)
    follows(figure("04", 2)("K = ", "b"), lambda rate: 2.09 * rate**0.746, 0.01)
    follows(figure("04", 3)("Eq 14"), lambda galileo: 0.434 * galileo**0.5)
    follows(figure("04", 4)("difference", "b"), lambda galileo: 100 * (galileo**0.004 - 1), 1e-5)
    follows(figure("04", 5)("Eq 14, n = 0.678"), lambda reynolds: 0.188 * reynolds**-0.487, 3e-3)
    assert figure("04", 5)("viscous")[1].mean() == pytest.approx(0.122, abs=5e-4)


def test_error_propagation_against_simulation():
    d, consistency, n = (
        np.random.default_rng(0)
        .normal([1.15e-3, 0.194, 0.678], [5.75e-5, 0.0097, 0.01], (20_000, 3))
        .T
    )
    galileo = 1700 * 9.81 * (1000**n * d ** (2 + n) / consistency**2) ** (1 / (2 - n))
    assert default_run("04").galileo.s == pytest.approx(galileo.std(), rel=0.04)


def test_azis():
    for number in (1, 3):
        assert np.ptp(np.diff(figure("05", number)("holes")[0])) < 1e-6
    assert_allclose(figure("05", 4)("coarse")[1][[0, -1]], [0.31, 0.17])
    follows(figure("05", 5)("Eq 5"), lambda reynolds: 0.404 / reynolds**0.25)
    roughness, f = figure("05", 6)("Eq 5 read")
    assert_allclose(colebrook((0.404 / f) ** 4, roughness), f, rtol=1e-6)
    follows(
        figure("05", 7)("Eq 2, k/D = 0.002"), lambda reynolds: colebrook(reynolds, 0.002) ** -0.5
    )
    follows(
        figure("05", 8)("Eq 1, k/D = 0.002"),
        lambda reynolds: np.vectorize(fluids.friction.Haaland)(reynolds, 0.002) ** -0.5,
    )
    assert_allclose(figure("05", 9)("Eq 6, implicit")[1][[0, -1]], [6.88, 7.39], atol=0.005)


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
    assert figure("06", "closure_limits")("k/D = 0.03")[1][-1] == pytest.approx(
        fluids.friction.von_Karman(0.03), rel=0.01
    )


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


def test_the_library_holds_the_fitted_closure():
    assert_allclose(table("06", "tables/closure_constants").value, entropy.Closure(), rtol=5e-4)


def test_design_charts():
    for name in ("design_chart", "design_report", "siphon"):
        chart = figure("07", name)
        panel = "b" if name == "design_report" else "a"
        [velocity], [head] = chart("design", panel)
        safe, heads = chart("slowest safe", panel)
        assert velocity >= 0.999 * np.interp(head, heads, safe)
    follows(
        figure("07", "design_chart")("$C_v$ = 0"),
        lambda v: (colebrook(v * 0.2 / 1.1386e-6, 2.25e-4) * 4000 + 2) * v**2 / 19.62 + 4,
        1e-4,
    )
    assert figure("07", "siphon")("design")[1] == pytest.approx(16)
    for name in ("operating_point", "dredge"):
        chart = figure("07", name)
        [velocity], [head] = chart("operating point")
        assert_allclose(
            [np.interp(velocity, *chart(curve)) for curve in ("line", "pump")], head, rtol=1e-3
        )
    assert np.isnan(figure("07", "dredge")("operating point", "c")).all()
