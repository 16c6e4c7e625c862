"""Notebook 05: its plotted numbers against independent formulas and data."""

import fluids.friction
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

from helpers import cells, default_run, execute, plotted
from hydrobook.notebook import own_table
from hydrolib.contract import InputError, extrapolating
from notebook_checks import (
    EXAMPLES,
    ROOTS,
    colebrook,
    draws_and_refits,
    figure,
    fitted,
    follows,
    recovers,
    table,
    upload,
)

# A discharge would contradict the Reynolds number, so it has tests of its own below.
CHANGES = {
    "relative_roughness": 0.0023,
    "reynolds": 86_000.0,
    "suction": 0.4,
    "wanted_evenness": 0.8,
    "discharge": None,
}
AT_THE_PUMP = [
    "velocity",
    "friction_factor",
    "colebrook_factor",
    "head_gradient",
    "velocity_ratio_medium_sand",
]
LONG_PIPE = {
    "diameter": 0.15,
    "length": 20.0,
    "hole_diameter": 0.004,
    "hole_spacing": 0.02,
    "relative_roughness": 0.004,
    "temperature": 20.0,
}


def results(**parameters):
    folder = execute("05", only="sweep", **parameters).report.folder
    return pd.read_csv(folder / "results.csv", index_col=0, dtype={"note": str}).fillna(
        {"note": ""}
    )


def test_azis():
    for number in (1, 3):
        assert np.ptp(np.diff(figure("05", number)("holes")[0])) < 1e-6
    assert_allclose(figure("05", 4)("coarse")[1][[0, -1]], [0.31, 0.17])
    follows(figure("05", 5)("Eq 5"), lambda reynolds: 0.404 / reynolds**0.25)
    roughness, f = figure("05", "moody_roughness")("Eq 5")
    assert_allclose(colebrook((0.404 / f) ** 4, roughness), f, rtol=1e-6)
    follows(
        figure("05", 7)("Eq 2, $k/D$ = 0.002"), lambda reynolds: colebrook(reynolds, 0.002) ** -0.5
    )
    follows(
        figure("05", 8)("Eq 1, $k/D$ = 0.002"),
        lambda reynolds: np.vectorize(fluids.friction.Haaland)(reynolds, 0.002) ** -0.5,
    )
    assert_allclose(figure("05", 9)("Eq 6")[1][[0, -1]], [6.99, 7.49], atol=0.005)
    _, solved = figure("05", "printed_ranges")("Eq 6, solved")
    assert_allclose(solved[[0, -1]], [6.88, 7.39], atol=0.005)
    roughness, f = figure("05", 6)("$a$ = 4")
    assert_allclose([roughness, (0.404 / f) ** 4], [[0.0017] * 2, [90_457, 96_604]], rtol=1e-6)


@pytest.mark.filterwarnings("ignore::hydrolib.contract.RangeWarning")
@pytest.mark.parametrize(
    "template, figures, circular", [("perforated", [4, 5, 6, 7, 8, 9, 10], False)]
)
def test_each_template_is_drawn_and_refitted(template, figures, circular):
    draws_and_refits("05", template, figures, circular)


@pytest.mark.parametrize(
    "columns, truth",
    [
        (
            {"Re": (4 * ROOTS * 10 ** (ROOTS / 2.1)).round(), "f": ROOTS**-2},
            {"slope": 2.1, "viscous": 4},
        )
    ],
)
def test_the_refit_recovers_known_constants(columns, truth, tmp_path):
    recovers("05", columns, truth, tmp_path)


def test_an_upload_refits_at_once_and_is_drawn_by_the_next_run():
    run = execute("05")
    control = upload(
        run,
        "<b>$\\bad{$.csv",
        (EXAMPLES / "perforated.csv").read_bytes().replace(b"fine sand", b"=1+1 $\\x$ <i>"),
    )
    assert (
        bytes(control.image.value).startswith(b"\x89PNG")
        and "coefficient of Eq 5" in control.text.value
    )
    assert "<b>" not in control.text.value and "=1+1 $\\x$ &lt;i&gt;" in control.text.value
    again = execute("05").report.folder
    assert (again / "figures/fig10.csv").exists()
    assert ",'=1+1" in (again / "tables/own_fit.csv").read_text()


@pytest.mark.parametrize(
    "content, message",
    [
        (b"Re,f\n54.485,0.02\n61.045,0.02\n", "row 2"),
        (b"\x00\x01", "runs.csv"),
    ],
)
def test_a_bad_upload_gets_a_sentence_and_is_not_kept(content, message):
    control = upload(default_run("05"), "runs.csv", content)
    rooms = control.form.problems.values() if control.form else []
    assert any(message in each.value for each in [control.text, *rooms])
    assert control.image.layout.display == "none"
    assert not own_table.uploads


def test_a_file_too_short_to_fit_is_still_drawn(tmp_path):
    (tmp_path / "one.csv").write_text("Re,f\n54485,0.02\n")
    run = execute("05", data_file=str(tmp_path / "one.csv"))
    assert "at least 3" in fitted(run).note["no fit"]
    assert plotted(run.report.folder, "fig05")("your data")[0] == [54485]


def test_the_gap_to_colebrook_is_what_the_findings_say():
    reynolds, solved = figure("05", "printed_ranges")("Eq 6, solved")  # the nearer of its two forms
    rough = colebrook(reynolds, 0.0017)  # the nearest of the three roughnesses
    assert 0.17 < min(1 - solved**-2 / rough) < 0.18
    assert 0.10 < min(solved * rough**0.5 - 1) < 0.11
    claims = table("05", "claims")
    assert claims.query("verdict == 'differs'").finding.notna().all()


def test_the_gap_to_a_pipe_without_holes_is_what_the_note_says():
    reynolds, solved = figure("05", "printed_ranges")("Eq 6, solved")
    without_holes = (-2 * np.log10(5.28 / reynolds**0.89)) ** -2  # Eq 3
    assert 0.02 < max(abs(solved**-2 / without_holes - 1)) < 0.03


@pytest.mark.parametrize("reynolds", [4000, 1e8])
@pytest.mark.parametrize("roughness", [0, 0.1])
def test_the_worked_cases_hold_at_the_ends_of_the_parameters(reynolds, roughness):
    run = execute("05", only="sweep", reynolds=reynolds, relative_roughness=roughness)
    worked = [
        each["source"] for each in cells("05") if "worked" in each["metadata"].get("tags", ())
    ]
    assert len(worked) == 3
    with extrapolating():
        for source in worked:
            exec(source, vars(run))  # each asserts that the library agrees


def test_the_curves_reach_a_readers_points(tmp_path):
    (tmp_path / "wide.csv").write_text(
        "Re,f,hole_diameter [mm],hole_spacing [cm],velocity [m/s],settling_velocity [m/s]\n"
        "10000,0.035,3,10,0.2,0.03\n300000,0.02,8,4,6,0.03\n"
    )
    run = execute("05", until="report.figure(fig, 5)", data_file=str(tmp_path / "wide.csv"))
    assert_allclose(plotted(run.report.folder, "fig04")("fine")[0][[0, -1]], [0.03, 0.2])
    assert_allclose(plotted(run.report.folder, "fig05")("Eq 5")[0][[0, -1]], [1e4, 3e5])


@pytest.mark.parametrize(
    "given, roughness",
    [
        ({"hole_spacing": 0.04}, 0.0017),
        ({}, 0.0019),
        ({"hole_spacing": 0.06}, 0.002),
        ({"hole_spacing": 0.3, "relative_roughness": 0.01}, 0.01),
        ({"relative_roughness": 0.0}, 0),
    ],
)
def test_the_roughness_follows_the_holes_unless_it_is_given(given, roughness):
    found = results(**given)
    assert found.value["colebrook_factor"] == pytest.approx(colebrook(75_000, roughness))


@pytest.mark.parametrize(
    "given, empty, reason",
    [
        ({"hole_diameter": 0.02}, {"colebrook_factor"}, "give relative_roughness"),
        ({"reynolds": 1e8, "diameter": 3.0}, {"friction_factor", "head_gradient"}, "smooth pipe"),
        ({"reynolds": 3e5, "diameter": 0.005}, {"head_gradient"}, "10 m of suction"),
        ({"reynolds": 5e6, "diameter": 0.005}, {"velocity", "head_gradient"}, "incompressible"),
        (
            {"hole_spacing": 1.0, "relative_roughness": 0.002},
            {"velocity_ratio_medium_sand"},
            "sink faster",
        ),
    ],
)
def test_a_result_that_no_pipe_could_have_is_empty(given, empty, reason):
    found = results(**given).loc[AT_THE_PUMP]
    assert set(found.index[found.value.isna()]) == empty
    assert found.note[list(empty)].str.contains(reason).all()


@pytest.mark.parametrize(
    "columns, given, roughness, source",
    [
        ({"relative_roughness": 0.01}, 0.03, 0.01, "the file"),
        ({}, 0.03, 0.03, "the parameter"),
        ({"hole_diameter": 0.005, "hole_spacing": 0.04}, None, 0.0017, "the file's holes"),
        ({"hole_diameter": 0.005, "hole_spacing": 0.4}, None, None, "4 runs have no k/D"),
        ({}, None, None, "4 runs have no k/D"),
    ],
)
def test_colebrook_is_scored_at_the_runs_own_roughness(columns, given, roughness, source, tmp_path):
    reynolds = np.array([55e3, 65e3, 80e3, 95e3])
    runs = {"Re": reynolds, "f": colebrook(reynolds, roughness or 0.001)}
    headers = {name: f"{name} [m]" for name in ("hole_diameter", "hole_spacing")}
    pd.DataFrame(runs | columns).rename(columns=headers).to_csv(tmp_path / "f.csv", index=False)
    run = execute("05", only="sweep", data_file=str(tmp_path / "f.csv"), relative_roughness=given)
    for name in ("own_f_d", "own_hole_ratio"):
        vars(run)[name] = getattr(default_run("05"), name)
    for each in cells("05"):
        if "def refit" in each["source"]:
            exec(each["source"], vars(run))
    with extrapolating():
        rows = run.refit(run.own, Figure().add_subplot()).set_index("quantity")
    row = rows.loc["mean error, Colebrook [%]"]
    assert source in row.note
    assert row.value == pytest.approx(0 if roughness else np.nan, abs=1e-6, nan_ok=True)


@pytest.mark.parametrize("speed, hole, spacing", [(1.3, 0.007, 0.04), (0.75, 0.002, 0.1)])
def test_the_head_line_and_its_arrows_stay_in_their_panels_and_to_scale(speed, hole, spacing):
    run = default_run("05")
    pipe, chart = Figure().subplots(2)
    run.pipe_axes(pipe)
    run.head_axes(chart)
    with extrapolating():
        found = run.head_along_the_pipe(pipe, chart, speed * run.velocity, hole, spacing)
    assert all(
        chart.viewLim.contains(*point) for each in chart.lines for point in each.get_xydata()
    )

    arrows = [each for each in pipe.texts if hasattr(each, "xy")]
    inlet, outlet = (each.xy[0] - each.xyann[0] for each in arrows)
    gained = found["Inflow [L/s]"] / 1000 / (np.pi * 0.025**2)
    assert outlet / inlet == pytest.approx(1 + gained / (speed * run.velocity))
    tips = [each.xy for each in arrows] + [each[1] for each in pipe.collections[-1].get_segments()]
    assert all(pipe.viewLim.contains(*tip) for tip in tips)


def test_the_discharge_the_reynolds_number_and_the_suction_describe_one_pipe():
    found = results(**LONG_PIPE, discharge=0.04).value
    velocity = 0.04 / (np.pi * 0.075**2)
    reynolds = velocity * 0.15 / 1.0034e-6
    gradient = colebrook(reynolds, 0.004) * velocity**2 / (19.62 * 0.15)
    assert found.head_gradient_colebrook == pytest.approx(gradient, rel=1e-3)
    assert found.hole_discharge == pytest.approx(0.04)
    assert found.head_needed == found.head_needed_colebrook > found.head_needed_eq6
    for same in [
        {"reynolds": reynolds},
        {"suction": found.far_end_suction},
        {"discharge": 0.04, "reynolds": reynolds, "suction": found.far_end_suction},
    ]:
        again = results(**LONG_PIPE, **same).value
        for name in ("pump_discharge", "head_needed", "evenness_colebrook"):
            assert again[name] == pytest.approx(found[name], rel=5e-3)
    sized = results(**LONG_PIPE | {"diameter": found.smallest_diameter}, discharge=0.04)
    assert sized.value["evenness_colebrook"] == pytest.approx(0.9)


@pytest.mark.parametrize(
    "given, reason",
    [
        ({"discharge": 0.01, "reynolds": 75_000.0}, "give only one of them"),
        ({"discharge": 2e-4, "suction": 3.0}, "holes alone would draw more"),
        ({"reynolds": 5000.0, "suction": 3.0}, "holes alone would draw more"),
        ({"discharge": 1e-5}, "these laws are for 4000"),
    ],
)
def test_a_flow_that_cannot_be_is_refused(given, reason):
    with pytest.raises(InputError, match=reason):
        results(**given)


@pytest.mark.parametrize(
    "given, reason",
    [
        ({"discharge": 0.003}, "would boil"),
        ({"discharge": 0.002, "length": 5.0, "hole_spacing": 0.1}, "give relative_roughness"),
        ({"length": 10.0}, "give discharge or suction"),
        ({"length": 0.02}, "too short"),
    ],
)
def test_a_head_that_cannot_be_known_is_empty(given, reason):
    head = results(**given).loc["head_needed"]
    assert np.isnan(head.value) and reason in head.note


def test_the_null_test_counts_what_a_pipe_without_holes_gives():
    reynolds = np.array([90_457, 96_604, 68_791, 94_515, 54_446, 68_212])
    without_holes = (-2 * np.log10(5.28 / reynolds**0.89)).round(1)
    matches = sum(without_holes == [7.4, 7.5, 7.2, 7.4, 7.0, 7.2])
    run = default_run("05")
    assert matches == run.no_holes_matches == run.fewest_matches == run.matches_as_printed == 5
