"""Notebook 07's form, worked through its widgets."""

import base64
import io
import re
import zipfile
from unittest import mock

import pandas as pd
import pytest
import yaml

import helpers
import notebook_checks
from helpers import ROOT
from hydrobook import measurements, pipeline

ROUTE = (ROOT / "data/examples/route.csv").read_bytes()


@pytest.fixture
def form():
    return pipeline.Form(pipeline.read_job({}))


def press(form, **typed):
    for name, text in typed.items():
        form._entries[name].control.value = text
    form._button.click()
    return form._message.value


def upload(form, kind, name, content):
    run = mock.Mock()
    run.report._upload = form._files[kind]
    notebook_checks.upload(run, name, content)


def test_what_is_typed_is_read_in_the_unit_of_its_box_or_in_its_own(form):
    press(form, length="0.5 km", solids_rate="90", grain_diameter="0.4", margin="15 %")
    job = yaml.safe_load(form.downloads["job.yaml"])
    read = [job[name] for name in ("length", "solids_rate", "grain_diameter", "margin")]
    assert read == [500, 25, 0.0004, 0.15]
    assert form.sizing.chosen.solids_rate == pytest.approx(25)
    links = dict(re.findall(r"download='(.*?)' href='data:.*?,(.*?)'", form._result.value))
    assert {name: base64.b64decode(data) for name, data in links.items()} == form.downloads
    assert b"Checked by" in form.downloads["design_report.html"]
    assert b"data:image/png" in form.downloads["design_report.html"]


@pytest.mark.parametrize(
    ("name", "typed", "words"),
    [
        ("length", "1,200", "has a comma"),
        ("length", "1 200", "must be a number"),
        ("length", "", "is empty"),
        ("length", "nan", "must be a number"),
        ("length", "1e999", "must be a number"),
        ("length", "3 kg", "another kind of unit"),
        ("length", "<b>", "&lt;b&gt;"),
        ("grain_diameter", "0.0003", "from 0.04 to 150 mm"),
        ("diameter", "0.2", "0 or from 20 to 3000 mm"),
        ("max_concentration", "30 wt%", "a number in %"),
        ("boosters", "1.5", "whole number"),
        ("pump_rated_head", "90", "to 84.915 m"),
    ],
)
def test_bad_input_is_named_beside_its_box_and_stays_there(form, name, typed, words):
    message = press(form, lift="7", **{name: typed})
    entry = form._entries[name]
    assert words in message and words in entry.problem.value and entry.field.label[:4] in message
    assert entry.control.value == typed and form._entries["lift"].control.value == "7"
    assert form.sizing is None and not form._result.value


def test_a_refusal_of_the_library_is_named_and_a_fold_with_a_problem_opens(form):
    assert "more than its length" in press(form, lift="900")
    press(form, temperature="300")
    assert form._folds["The sand and the water"].selected_index == 0


def test_no_answer_stays_beside_other_inputs(form):
    press(form)
    assert "Use a bore of 200 mm" in form._result.value
    form._entries["length"].control.value = "900"
    assert not form._result.value and not form.downloads and "changed" in form._message.value


def test_a_file_that_cannot_be_read_is_not_left_out_in_silence(form):
    upload(form, "route", "<i>.csv", b"a,b\n1,2\n")
    assert "could not be read" in press(form) and "<i>" not in form._files["route"].status.value
    assert form._entries["length"].control.disabled
    form._files["route"].remove.click()
    assert not form._entries["length"].control.disabled and not press(form)


def test_a_new_form_keeps_what_was_typed_unless_that_parameter_has_changed(form):
    upload(form, "route", "mine.csv", ROUTE)
    form._entries["solids_rate"].control.value = "1,5"
    form._entries["temperature"].control.value = "30"
    job = pipeline.read_job({"temperature": 5.0})
    again = pipeline.Form(job, earlier=form)
    assert again._entries["solids_rate"].control.value == "1,5"
    assert again._entries["temperature"].control.value == "5"
    assert again._files["route"].file.name == "mine.csv"
    assert pipeline.Form(job)._files["route"].file is None  # another person's


def test_the_form_uses_a_route_that_a_parameter_names():
    path = "data/examples/route.csv"
    job = pipeline.read_job({"route_file": path}, route=measurements.read(ROOT / path, "route"))
    form = pipeline.Form(job)
    press(form)
    assert form.sizing.job.line.route == job.line.route
    assert yaml.safe_load(form.downloads["job.yaml"])["route_file"] == str(ROOT.resolve() / path)


def test_the_command_gives_the_same_design_from_the_download(form, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for kind in ("route", "sieve", "pump"):  # three files of one awkward name
        content = (ROOT / f"data/examples/{kind}.csv").read_bytes()
        upload(form, kind, "../día: #1.csv", content)
    press(form, solids_rate="275", pipes="steel_40", boosters="2", water_level="0.5", salinity="35")
    assert not list(tmp_path.iterdir())

    zipfile.ZipFile(io.BytesIO(form.downloads["job.zip"])).extractall(tmp_path / "job")
    assert (tmp_path / "job/job.yaml").read_bytes() == form.downloads["job.yaml"]
    command = ["run", "design", "-f", "job/job.yaml", "--out", "out", "--formats", "png"]
    result = helpers.hydrolib(tmp_path, *command)
    assert result.status == 0, result.err
    folder = tmp_path / "out/07_pipeline_design"
    results = pd.read_csv(folder / "results.csv", index_col=0).value
    chosen = form.sizing.chosen
    expected = [chosen.diameter, chosen.velocity, chosen.concentration, chosen.head]
    found = results[["pipe_diameter", "velocity", "concentration", "head"]]
    assert chosen.feasible and found.tolist() == pytest.approx(expected, rel=1e-8)
    assert results["pump_feasible"] == form.sizing.running.feasible
