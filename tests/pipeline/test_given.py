"""What notebook 07's job takes from its parameters, what it assumes and what it refuses."""

import random
import warnings
import zipfile

import pandas as pd
import pytest
import yaml

import helpers
from helpers import ROOT
from hydrobook import measurements, pipeline
from hydrobook.pipeline import job_fields
from hydrobook.runner import catalog, parameter_files
from hydrolib import design
from hydrolib.contract import InputError

pytestmark = pytest.mark.filterwarnings("ignore::hydrolib.contract.RangeWarning")
NOTEBOOK = "07_pipeline_design"
PUMP = {"pump_shutoff_head": 85.0, "pump_rated_head": 68.0, "pump_rated_discharge": 0.15}


def template(kind):
    return measurements.read(ROOT / f"data/examples/{kind}.csv", kind)


def route(first_line=""):
    rows = "distance [m],elevation [m]\n0,-14\n12,-10\n30,-9\n800,1\n"
    return measurements.read(f"{first_line}{rows}".encode(), "route", name="route.csv")


def test_the_notebook_has_the_defaults_and_the_limits_of_the_package():
    in_notebook = helpers.parameters(NOTEBOOK)
    flush = {"bed_depth", "consistency", "flow_index"}
    defaults = {name: each.default for name, each in in_notebook.items() if name not in flush}
    assert defaults == job_fields.DEFAULTS
    for field in job_fields.ALL:
        theirs = in_notebook[field.name]
        assert (theirs.unit, theirs.limits) == (field.declared.unit, field.limits)


def test_a_users_line_is_the_librarys_and_has_nothing_of_the_example():
    job = pipeline.read_job({"length": 300, "grain_diameter": 0.01})
    assert job.line == design.SandLine(length=300, grain_diameter=0.01, lift=0, intake_depth=0)
    assert job.pump is None and job.solids_rate is None
    assert "outlet above the water 0 m" in job.assumed and "example" not in job.assumed


def test_the_example_has_a_pump_only_while_its_line_is_unchanged():
    assert pipeline.read_job({"pump_speed": 0.9}).pump.rated_head == 68
    sizing = pipeline.size(pipeline.read_job({"grain_diameter": 0.001}))
    assert sizing.job.pump is None and sizing.running is None
    verdict = " ".join(pipeline.verdict(sizing))
    assert "No pump is given" in verdict and "the example's line" in verdict


def test_an_available_head_with_no_lift_is_a_fall():
    sizing = pipeline.size(pipeline.read_job({"length": 400, "available_head": 14}))
    assert sizing.job.line.lift == -14 and sizing.chosen.feasible
    assert pipeline.read_job({"length": 400, "available_head": 12, "lift": 0}).line.lift == 0


def test_a_route_needs_its_water_level_from_a_parameter_or_from_its_sheet():
    with pytest.raises(InputError, match="water_level must be given") as refusal:
        pipeline.read_job({}, route=route())
    assert not any(letter.isdigit() for letter in str(refusal.value))  # nothing to copy
    stating = route("Water level = -10 m\n")
    assert pipeline.read_job({}, route=stating).line.intake_depth == 4
    assert pipeline.read_job({"water_level": -10}, route=route()).line.intake_depth == 4
    overruled = pipeline.read_job({"water_level": 0}, route=stating)
    assert overruled.line.intake_depth == 14 and "not at the route's own -10 m" in overruled.assumed
    assert pipeline.read_job({}, route=template("route")).line.intake_depth == 8


def test_a_typed_0_is_a_level_and_a_place():
    above = pd.DataFrame({"distance": [0, 400], "elevation": [5, 8]})
    with pytest.raises(InputError, match="below the route's first point"):
        pipeline.read_job({"water_level": 0}, route=above)
    assert pipeline.read_job({"pump_distance": 0}).line.pump_distance == 0


def test_0_is_not_given_where_it_is_no_real_value():
    names = "diameter available_head pressure_rating max_weight_concentration pump_derating"
    job = pipeline.read_job(dict.fromkeys(names.split(), 0))
    assert job.parameters == job_fields.DEFAULTS


def test_of_two_limits_on_the_mixture_the_lower_holds():
    by_weight = {"max_weight_concentration": 0.5}  # 1 kg of each: 1 / (1 + 2.65) by volume
    assert pipeline.read_job(by_weight).line.max_concentration == pytest.approx(1 / 3.65)
    assert pipeline.read_job(by_weight | {"max_concentration": 0.1}).line.max_concentration == 0.1


@pytest.mark.parametrize(
    ("parameters", "file", "said"),
    [
        ({"lenght": 1500}, None, "did you mean length"),
        ({"grain_diameter": 0.3}, None, "give metres, not mm"),
        ({"pump_efficiency": 0.007}, None, "must be from 0.05 to 1"),
        ({"margin": None}, None, "must be a number"),
        ({"job_format": 3}, None, "update the workbook"),
        ({"route_file": "route.csv"}, None, "route_file names a file"),
        ({"pump_derating": 0.1}, None, "only used with pump_file"),
        ({"water_level": 0}, None, "only used with route_file"),
        ({"length": 800}, "route", "cannot go with route_file"),
        ({"lift": 0}, "route", "cannot go with route_file"),
        ({"intake_depth": 6}, "route", "cannot go with route_file"),
        ({"grain_diameter": 3e-4}, "sieve", "cannot go with sieve_file"),
        ({"pump_rated_head": 50}, "pump", "cannot go with pump_file"),
        ({"available_head": 20}, "pump", "cannot go with available_head"),
        ({"available_head": 20, "boosters": 1}, None, "cannot go with available_head"),
        ({"length": 500, "pump_speed": 0.9}, None, "needs a pump"),
        ({"length": 500, "pump_rated_head": 50}, None, "must be given too"),
    ],
)
def test_no_input_is_dropped(parameters, file, said):
    tables = {file: template(file)} if file else {}
    with pytest.raises(InputError, match=said):
        pipeline.read_job(parameters, **tables)


def test_any_parameter_that_is_added_to_a_job_changes_it_or_is_refused():
    values = PUMP | {
        "length": 700.0, "lift": 3.0, "intake_depth": 2.0, "solids_rate": 9.0, "boosters": 1,
        "grain_diameter": 1e-3, "water_level": 1.0, "available_head": 30.0, "diameter": 0.3,
        "pump_speed": 0.8, "pump_distance": 5.0, "pump_derating": 0.2, "pressure_rating": 2e6,
    }  # fmt: skip
    values["pump_rated_head"] = 60.0
    values["pump_shutoff_head"] = 90.0
    values["pump_rated_discharge"] = 0.2
    files = {kind: template(kind) for kind in job_fields.FILES}
    draw = random.Random(7)

    def made(names, tables):
        try:
            job = pipeline.read_job({name: values[name] for name in names}, **tables)
        except InputError:
            return None
        return repr((job.line, job.pump, job.solids_rate, job.diameter))

    compared = 0
    for _ in range(300):
        added, *others = draw.sample(sorted(values), draw.randint(1, 4))
        tables = {kind: table for kind, table in files.items() if draw.random() < 0.3}
        without = made(others, tables)
        if without:
            compared += 1
            assert made([added, *others], tables) != without, (added, others, list(tables))
    assert compared > 50


def test_a_notebooks_other_variables_are_not_taken_for_misspellings():
    assert pipeline.read_job(globals() | {"length": 1500}).line.length == 1500


def test_only_the_chosen_pipes_extrapolations_are_warned_of():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        pipeline.size(pipeline.read_job({}))
    with pytest.warns(UserWarning, match="(?i)durand"):
        pipeline.size(pipeline.read_job({"max_concentration": 0.3, "solids_rate": 200}))


@pytest.fixture
def old_jobs(tmp_path):
    """Written by the form of commit b7496a5."""
    zipfile.ZipFile(ROOT / "tests/pipeline/jobs_of_format_1.zip").extractall(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("name", "head", "pump_velocity"),  # as that commit sized them
    [("plain", 139.15040, None), ("above", 36.614708, 6.0895027), ("under", 65.978483, 4.5028763)],
)
def test_a_job_of_format_1_gives_its_design(old_jobs, name, head, pump_velocity):
    path = old_jobs / f"{name}.yaml"
    by_command = catalog.find(["design"])[0].changes(parameter_files.read_yaml(path))
    for parameters in (yaml.safe_load(path.read_bytes()), job_fields.DEFAULTS | by_command):
        files = {kind: parameters[f"{kind}_file"] for kind in job_fields.FILES}
        tables = {
            kind: measurements.read(old_jobs / file, kind) for kind, file in files.items() if file
        }
        sizing = pipeline.size(pipeline.read_job(parameters, **tables))
        assert sizing.chosen.head == pytest.approx(head, rel=1e-5)
        assert ("the route's 5 m is taken" in sizing.job.assumed) == (name == "above")
        if pump_velocity:
            assert sizing.running.velocity == pytest.approx(pump_velocity, rel=1e-5)


def test_a_siphon_of_format_1_opens_in_the_form_despite_its_pump(old_jobs):
    old = yaml.safe_load((old_jobs / "siphon.yaml").read_bytes())
    form = pipeline.Form(pipeline.read_job(old))
    form._button.click()
    line = form.sizing.job.line
    assert (line.length, line.lift, line.intake_depth, line.available_head) == (400, -12, 6, 12)


@pytest.mark.slow
def test_the_command_runs_a_job_of_format_1(old_jobs):
    command = ["run", "design", "-f", "above.yaml", "--out", "out", "--formats", "png"]
    result = helpers.hydrolib(old_jobs, *command)
    assert result.status == 0, result.err
    results = pd.read_csv(old_jobs / "out" / NOTEBOOK / "results.csv", index_col=0).value
    assert results["head"] == pytest.approx(36.614708, rel=1e-5)


@pytest.mark.parametrize("text", ["", "# nothing", "{}", "job_format: 2", "job_format: 3\nlift: 1"])
def test_a_parameter_file_that_is_empty_or_too_new_is_refused(tmp_path, text):
    (tmp_path / "job.yaml").write_text(text)
    with pytest.raises(catalog.UserError, match="gives no parameter|update the workbook"):
        parameter_files.read_yaml(tmp_path / "job.yaml")
