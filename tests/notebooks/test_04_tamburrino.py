"""Notebook 04: its plotted numbers against independent formulas and data."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from helpers import cells, default_run, execute
from hydrolib.contract import InputError
from notebook_checks import (
    SIZES,
    X,
    draws_and_refits,
    figure,
    fitted,
    follows,
    recovers,
    table,
)

CHANGES = {
    "consistency": 0.25,
    "flow_index": 0.72,
    "diameter": 0.06,
    "discharge": 0.00046,
    "bed_depth": 0.017,
}


def results(**parameters):
    folder = execute("04", only="sweep", **parameters).report.folder
    return pd.read_csv(folder / "results.csv", index_col=0, dtype={"note": str}).fillna(
        {"note": ""}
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
        {"flow_index": 1.5, "consistency": 1e-4, "grain_diameter": 0.015, "discharge": 1e-5},
        {"flow_index": 0.1, "consistency": 100.0, "grain_diameter": 2e-5, "bed_depth": 0.05},
        {"diameter": 0.8, "bed_depth": 0.5, "consistency": 3.0, "discharge": 0.01},
    ],
)
def test_the_worked_case_agrees_with_the_library_far_from_the_defaults(corner):
    run = execute("04", until="assert isclose(stress", **corner)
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


OF_THE_FLOW = ["energy_gradient", "wall_stress", "stress_ratio"]
DISCHARGES = ["starting_discharge", "clearing_discharge"]
OF_THE_BED = {"critical_stress", "stress_ratio", *DISCHARGES}
WATER = {"consistency": 1e-3, "flow_index": 1.0}


def empty(found):
    """The results that have no value, each of which must have a reason."""
    missing = found[found.value.isna()]
    assert (missing.note != "").all()
    return set(missing.index)


def test_a_turbulent_flow_has_no_stress_but_its_bed_keeps_a_laminar_threshold():
    found = results(discharge=0.02)
    assert empty(found) == set(OF_THE_FLOW)
    assert "not laminar" in found.note["stress_ratio"]
    assert found.value["critical_stress"] == pytest.approx(3.002169)


def test_in_turbulent_water_eq_14_gives_no_threshold_and_the_notebook_goes_on():
    run = execute("04", explorers=True, **WATER)
    found = pd.read_csv(run.report.folder / "results.csv", index_col=0)
    assert set(found.index[found.value.isna()]) == {*OF_THE_FLOW, *OF_THE_BED}
    drawn = pd.read_csv(run.report.folder / "figures/worked_example.csv")
    assert not drawn.series.str.contains("worked").any()
    assert "not laminar" in next(iter(run.report.explorers.values())).message


def test_a_laminar_flow_is_told_of_a_threshold_that_it_cannot_reach():
    found = results(discharge=2e-5, **WATER)
    assert empty(found) == set(DISCHARGES) and found.value["stress_ratio"] < 1
    assert "turbulent" in found.note["critical_stress"]


def test_a_grain_wider_than_the_space_above_the_bed_has_no_threshold():
    found = results(grain_diameter=0.01, bed_depth=0.045, discharge=1e-5)
    assert empty(found) == OF_THE_BED


@pytest.mark.parametrize("consistency, flow_index", [(100.0, 0.3), (100.0, 1.5)])
def test_a_threshold_out_of_proportion_to_a_grains_weight_is_empty(consistency, flow_index):
    found = results(consistency=consistency, flow_index=flow_index)
    assert empty(found) == OF_THE_BED
    assert "Shields number" in found.note["critical_stress"]


def laminar_discharge(stress, area, radius, consistency=0.194, n=0.678):
    """Rabinowitsch and Mooney's flow in a round pipe, whose hydraulic radius is half its radius."""
    return area * 2 * radius * n / (3 * n + 1) * (stress / consistency) ** (1 / n)


def test_a_half_full_round_pipe():
    found = results(diameter=0.08, bed_depth=0.04, discharge=1e-3, slope_angle=0.0).value
    area = np.pi * 0.04**2 / 2
    radius = area / (np.pi * 0.04 + 0.08)
    assert laminar_discharge(found["wall_stress"], area, radius) == pytest.approx(1e-3)
    assert found[DISCHARGES].tolist() == pytest.approx(
        [
            laminar_discharge(3.30433527, area, radius),
            laminar_discharge(1.2 * 3.30433527, 2 * area, 0.02),
        ]
    )


def test_a_round_pipe_gets_neither_the_lessons_discharge_nor_its_bed():
    found = results(diameter=0.012)
    assert empty(found) == {*OF_THE_FLOW, "duct_reynolds"}
    assert "no discharge" in found.note["stress_ratio"]
    thin_bed = laminar_discharge(3.002169, np.pi * 0.006**2, 0.003)
    assert found.value["starting_discharge"] == pytest.approx(thin_bed, rel=1e-5)


@pytest.mark.parametrize("filled", [0, 0.06, 0.12, 0.2, 0.8])
def test_the_clearing_discharge_moves_a_bed_of_any_depth(filled):
    pipe = {"diameter": 0.3, "bed_depth": filled * 0.3, "consistency": 2.0, "flow_index": 1.0}
    found = results(**pipe).value
    assert found["clearing_discharge"] > found["starting_discharge"]


def test_a_pipe_too_wide_for_a_laminar_flush_is_given_none():
    found = results(diameter=0.5, bed_depth=0.1, discharge=0.01)
    assert empty(found) == set(DISCHARGES) and "turbulent" in found.note["clearing_discharge"]


@pytest.mark.parametrize(
    "given, said",
    [
        ({}, ["need 3.002 Pa", "this bed stays", "Clearing it all takes 1.32 L/s"]),
        ({"discharge": 0.001}, ["this bed moves"]),
        ({"diameter": 0.3}, ["no discharge is given", "no discharge that clears it", "turbulent"]),
    ],
)
def test_the_answer_for_the_case_is_said_in_words(given, said, capsys):
    [answer] = (each["source"] for each in cells("04") if each["id"] == "case-outcome")
    exec(answer, vars(execute("04", only="sweep", **given)))
    printed = capsys.readouterr().out
    assert [words for words in said if words not in printed] == []


def test_a_bed_deeper_than_the_papers_duct_is_refused():
    with pytest.raises(InputError, match="diameter"):
        results(bed_depth=0.06)


def test_random_thresholds_give_the_exponent_of_a_constant_shields_number():
    exponents = default_run("04").simulated.exponent
    assert exponents.mean() == pytest.approx((2 - 0.67) / 2, abs=0.01)


def rheogram(folder, rates, stresses):
    pd.DataFrame({"shear_rate [1/s]": rates, "tau [Pa]": stresses}).to_csv(
        folder / "gel.csv", index=False
    )
    return str(folder / "gel.csv")


@pytest.mark.parametrize(
    "given, used",
    [
        ({}, (0.9, 0.5)),
        ({"consistency": 0.4}, (0.4, 0.5)),
        ({"flow_index": 0.6}, (0.9 * 100**-0.1, 0.6)),  # it meets the points at their middle
    ],
)
def test_a_rheogram_gives_the_fluid_unless_the_parameters_do(tmp_path, given, used):
    rates = np.array([10, 50, 100, 200, 1000])
    found = results(data_file=rheogram(tmp_path, rates, 0.9 * rates**0.5), **given)
    expected = results(consistency=used[0], flow_index=used[1])
    assert found.value.tolist() == pytest.approx(expected.value.tolist())


def test_the_papers_fluid_does_not_stand_in_for_a_rheogram_that_cannot_be_fitted(tmp_path):
    found = results(data_file=rheogram(tmp_path, [10, 100], [2, 7]))
    assert empty(found) == set(found.index) and "rheogram" in found.note["stress_ratio"]


def test_a_fit_takes_the_files_conditions_and_names_them():
    file = "data/examples/threshold.csv"
    other = {"fluid_density": 1400.0, "slope_angle": 0.3, "repose_angle": 0.8}
    fits = [fitted(execute("04", data_file=file, **each)) for each in ({}, other)]
    pd.testing.assert_frame_equal(*fits)
    assert fits[1].value["mean fluid density [kg/m3]"] == 1000
    assert fits[1].value["steepest slope [deg]"] == pytest.approx(9)


@pytest.mark.parametrize("seed", range(12))
def test_any_parameters_give_possible_numbers_or_a_reason(seed):
    random = np.random.default_rng(seed)
    grain, consistency, discharge = 10 ** random.uniform([-4.6, -4, -7], [-1.9, 2, -1.7])
    found = results(
        grain_diameter=grain,
        consistency=consistency,
        discharge=discharge,
        flow_index=random.uniform(0.1, 1.5),
        fluid_density=random.uniform(500, 2500),
        slope_angle=random.uniform(-0.5, 0.5),
        bed_depth=random.uniform(0, 0.05),
        diameter=random.uniform(0.06, 2) if seed % 2 else None,
    )
    assert found.value.dropna().between(0, np.inf, "neither").all()
    assert ("wall_stress" in empty(found)) == (found.value["duct_reynolds"] > 2100)


@pytest.mark.parametrize("stress, slope", [(40, 20), (40, -20), (2, 0)])
def test_the_arrows_on_a_grain_share_a_scale_and_stay_in_their_panel(stress, slope):
    run = default_run("04")
    ax = Figure().add_subplot()
    run.grain_axes(ax)
    drag, pull, grip = run.forces_on_grain(stress, np.radians(slope), K=0.194, n=0.678)
    run.draw_grain(ax, np.radians(slope), drag, pull, grip, moves=True)
    tips = np.array([each.xy for each in ax.texts if hasattr(each, "xy")][:3], dtype=float)
    lengths = np.hypot(*tips.T)
    assert lengths / lengths[2] == pytest.approx([drag, grip, 1])
    assert all(ax.viewLim.contains(*tip) for tip in tips)
