"""Notebook 07: its plotted numbers against independent formulas and data."""

from unittest import mock

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from helpers import ROOT, cells, execute, full_name
from hydrobook.runner.notebook_file import Notebook
from notebook_checks import (
    colebrook,
    figure,
    follows,
    table,
)

FILES = {f"{kind}_file": f"data/examples/{kind}.csv" for kind in ("route", "sieve", "pump")}
CHANGES = {
    "length": 920.0,
    "lift": 4.6,
    "solids_rate": 46.0,
    "intake_depth": 6.9,
    "diameter": 0.25,
    "pipes": "steel_80",
    "max_velocity": 6.0,
    "max_concentration": 0.1,
    "max_weight_concentration": 0.2,
    "salinity": 0.035,
    "pressure_rating": 1.6e6,
    "model": "stratified",
    "coefficients": "charles",
    "deposit_volume": 5000.0,
    "pump_distance": 2.0,
    "boosters": 1,
    "sieve_file": FILES["sieve_file"],
    "pump_file": FILES["pump_file"],
    # These need a route or a pump's table, or cannot go with the above. They are tried below.
    **dict.fromkeys(["route_file", "water_level", "altitude", "pump_derating", "pump_speed"]),
    **dict.fromkeys(["pump_shutoff_head", "pump_rated_head", "pump_rated_discharge"]),
    **dict.fromkeys(["available_head", "grain_diameter", "k", "m", "porosity"]),
}


def results(run):
    return pd.read_csv(run.report.folder / "results.csv").set_index("result").value


def document(run):
    return (run.report.folder / "design_report.md").read_text(encoding="utf-8")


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
    for name, pump in (("operating_point", "pump"), ("dredge", "pumps: 3")):
        chart = figure("07", name)
        velocity, head = (values[-1] for values in chart("operating point"))
        assert_allclose(
            [np.interp(velocity, *chart(curve)) for curve in ("line", pump)], head, rtol=2e-3
        )


def test_the_design_is_on_top_of_the_band():
    chart = figure("07", "model_band")
    [velocity], [head] = chart("design")
    heads = [np.interp(velocity, *chart(model)) for model in ("Durand", "Heterogeneous")]
    assert head == pytest.approx(max(heads), rel=1e-3)


def test_grade_lines_end_at_the_outlet_and_the_siphons_crest_holds():
    for name, outlet in (("grade_line", 4), ("dredge_grade_line", 6)):
        assert figure("07", name)("grade line")[1][-1] == pytest.approx(outlet)
    chart = figure("07", "siphon_grade_line")
    assert 4 < np.max(chart("pipe")[1] - chart("grade line")[1]) < 7


def test_the_worked_cases_say_what_their_prose_says():
    assert table("07", "tables/dredge_pumps").feasible.tolist() == ["no", "no", "yes"]
    assert "silt up from 0 to 16 m" in table("07", "tables/dredge_pumps").why[1]
    assert table("07", "tables/siphon")["D [m]"][0] == 0.15
    assert table("07", "tables/siphon").why[0].startswith("set by the deposit limit")


def test_gravel_is_sized_on_wilsons_model():
    job = {"length": 1000.0, "lift": 0.0, "intake_depth": 0.0, "grain_diameter": 0.01}
    highest, durand = (
        execute(full_name("07"), diameter=0.3, solids_rate=90.0, model=model, **job)
        for model in ("highest", "durand")
    )
    assert results(highest)["head"] > 1.4 * results(durand)["head"]
    assert "by the stratified model" in document(highest)
    assert "stratified model gives" in document(durand)


def test_a_pipe_is_named_as_it_is_ordered_beside_its_bore():
    run = execute(full_name("07"), explorers=True, pipes="pe_sdr11")
    ranked = pd.read_csv(run.report.folder / "tables/diameters.csv")
    outside = ranked["pipe"].str.split().str[0].astype(float)
    assert_allclose(1000 * ranked["D [m]"], outside * 9 / 11)
    assert f"Use a bore of {outside[0] * 9 / 11:.1f} mm ({ranked['pipe'][0]})" in document(run)
    assert "0.045 mm" in document(run) and "Pressure rating | not given" in document(run)
    given = document(execute(full_name("07"), pipes="pe_sdr11", diameter=0.2))
    assert "Use a bore of 200 mm at" in given and "The bore was given" in given


def test_the_report_says_when_the_best_bore_is_at_an_end_of_the_list():
    assert "narrowest in the list" in document(execute(full_name("07"), solids_rate=2.0))


def test_a_job_from_three_files():
    job = FILES | {"boosters": 2, "solids_rate": 80.0, "diameter": 0.25, "pump_distance": 8.0}
    run = execute(full_name("07"), explorers=True, pump_speed=1.05, **job)
    assert results(run)[["feasible", "pump_feasible"]].all()
    for words in ("Intake depth | 8 m", "| NPSH |", "| cavitation |", "Governing limit: deposit"):
        assert words in document(run)
    worse = execute(full_name("07"), **job, water_level=-6.0, altitude=3000.0, pump_derating=0.4)
    assert "Intake depth | 2 m" in document(worse) and "40 % at 15 %" in document(worse)
    assert not results(worse)["feasible"] and "would cavitate" in worse.sections["Verdict"][0]


def test_a_line_with_no_pump_gets_no_verdict_on_one_and_still_has_its_explorers():
    run = execute(full_name("07"), explorers=True, length=2500.0, solids_rate=20.0)
    found = pd.read_csv(run.report.folder / "results.csv").set_index("result")
    assert np.isnan(found.value["pump_feasible"])
    assert found.note["pump_feasible"] == "no pump is given"
    assert "pump on offer runs" not in document(run) and "Do not use" not in document(run)
    explorer = run.report.explorers["When does the line block?"]
    assert "invented" in str(explorer._held_fixed())
    assert explorer.readout["$V$ [m/s]"] == pytest.approx(run.speed, rel=0.1)


def as_a_job(**changes):
    """The cells that ``hydrolib run`` keeps for these changes, run without the others."""
    notebook = Notebook(ROOT / "notebooks" / f"{full_name('07')}.ipynb")
    left_out = notebook.without_the_lesson(changes).left_out
    kept = [cell for place, cell in enumerate(cells("07")) if place not in left_out]
    with mock.patch("helpers.cells", return_value=kept):
        run = execute(full_name("07"), explorers=True, **changes)
    return run, " ".join(cell["source"] for cell in kept if cell["cell_type"] == "markdown")


def made(run):
    return {path.stem for path in run.report.folder.glob("*/*.csv")}


def test_a_users_job_has_all_that_is_its_own_and_no_invented_example():
    run, prose = as_a_job(length=1500.0, solids_rate=60.0, pump_file=FILES["pump_file"])
    figures = {"design_chart", "model_band", "grade_line", "operating_point", "design_report"}
    assert made(run) == figures | {"diameters", "limits", "spread"}
    assert "Length | 1500 m" in document(run) and not run.report.explorers
    for words in ("In the drawing", "Example 1", "Example 2", "## Explore", "## Exercises"):
        assert words not in prose


def test_a_job_that_changes_the_flush_gets_it():
    run, prose = as_a_job(bed_depth=0.05)
    assert "flush" in made(run) and "Restarting a settled bed" in prose


def test_a_flush_that_would_be_turbulent_is_left_empty():
    run = execute(full_name("07"), consistency=1e-3, flow_index=1.0, until="flushes =")
    assert run.flushes.velocity.isna().all() and run.flushes.laminar.str.startswith("no").all()


@pytest.mark.parametrize(
    "change",
    [
        {"available_head": 0.3},
        {"solids_rate": 5000.0},
        {"diameter": 0.05, "deposit_volume": 1000.0},
        {"length": 5e4, "solids_rate": 40.0},
    ],
)
def test_an_infeasible_job_gets_a_report_and_no_recommendation(change):
    run = execute(full_name("07"), explorers=True, **change)
    assert results(run)["feasible"] == 0 and results(run).drop("feasible").isna().all()
    notes = pd.read_csv(run.report.folder / "results.csv").note[1:]
    assert notes.str.startswith("no design works").all()
    assert run.sections["Verdict"][0].startswith("No design is recommended")


def test_a_gravity_line_has_its_sand_and_its_days_and_nothing_of_a_pump():
    job = {"length": 400.0, "available_head": 12.0, "grain_diameter": 2e-4, "deposit_volume": 1e5}
    run = execute(full_name("07"), until="water_volume=", **job)
    found = results(run)
    tonnes = 1e5 * 0.6 * 2.65 * 0.9991
    assert found["duration"] == pytest.approx(tonnes / found["sand_moved"] / 24, rel=1e-4)
    assert found["water_volume"] == pytest.approx(24 * found["duration"] * found["water_used"])
    assert found["feasible"] == 1 and found["power"] == 0
    ranked = pd.read_csv(run.report.folder / "tables/diameters.csv").query("feasible == 'yes'")
    assert ranked["sand [t/h]"].is_monotonic_decreasing and "power [kW]" not in ranked


def by_hand(**parameters):
    """Only the cells as far as the end of the worked case, which assert for themselves."""
    found = cells("07")
    worked = [at for at, cell in enumerate(found) if "worked" in cell["metadata"].get("tags", ())]
    needed = [cell for cell in found[: worked[-1] + 1] if "report.figure(" not in cell["source"]]
    with mock.patch("helpers.cells", return_value=needed):
        return execute(full_name("07"), **parameters)


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"grain_diameter": 0.01, "salinity": 0.035},
        {"grain_diameter": 0.003, "diameter": 0.2},
        {"available_head": 60.0, "lift": -60.0, "solids_rate": 0.0},
        {"model": "durand", "coefficients": "charles"},
        {"model": "durand", "coefficients": "zandi_govatos", "grain_diameter": 1e-4},
        {"coefficients": "zandi_govatos", "k": 400.0},
        {"model": "durand", "k": 40.0, "m": -1.2},
    ],
)
def test_the_case_worked_by_hand_is_the_chosen_design(change):
    run = by_hand(**change)
    assert run.hand_head == pytest.approx(run.chosen.head, rel=1e-5)
    assert run.hand_power == pytest.approx(run.chosen.power, rel=1e-5)


def test_the_explorers_say_when_they_ignore_the_route():
    run = execute(full_name("07"), explorers=True, route_file=FILES["route_file"])
    said = [str(each._held_fixed()) for each in run.report.explorers.values()]
    assert ["yours is ignored" in each for each in said] == [True, True, False]
    assert "invented siphon" in said[2]
