"""The lab class's numbers, against the `uncertainties` package and arithmetic by hand."""

import math

import pandas as pd
import pytest
import rig
from fluids.friction import Colebrook
from pytest import approx
from uncertainties import ufloat

from helpers import execute
from notebook_checks import figure, fitted, table


def test_the_fastest_run_and_its_error_bar():
    bore, time, volume = ufloat(0.01, 1e-4), ufloat(31.9, 0.2), ufloat(5e-3, 5e-5)
    loss = ufloat(0.872, 7e-4) - ufloat(0.052, 7e-4)
    factor = math.pi**2 * 9.81 / 8 * bore**5 * loss * time**2 / (1.5 * volume**2)
    reynolds = 4 * volume / time / (math.pi * bore * 1.0542e-6)  # IAPWS at 18 degC
    expected = [reynolds.n, reynolds.s, factor.n, factor.s]
    assert table("09", "tables/runs").values[-1, 1:] == approx(expected, rel=2e-3)
    assert figure("09", "moody_chart")("invented readings")[1][-1] == approx(factor.n)
    assert figure("09", "error_budget")("bore")[1] == approx(5)


def test_a_students_sheet_is_drawn_with_its_error_bars(tmp_path):
    sheet = "Pipe diameter, 12.7 +/- 0.1, mm\nL = 1.5 m\nT = 20 C\n"
    sheet += rig.text({"Volume (L)": 5, "Time (s)": 5e-3 / rig.FLOW, "hf (m)": rig.LOSS})
    (tmp_path / "sheet.csv").write_text(sheet)
    run = execute("09", data_file=str(tmp_path / "sheet.csv"))
    assert fitted(run).value.tolist() == approx([1], rel=2e-3)
    assert run.own.friction_factor_uncertainty.tolist() == approx(rig.DARCY * 0.5 / 12.7, rel=1e-3)
    results = pd.read_csv(run.report.folder / "results.csv")
    assert results.value.tolist() == approx([100 * 0.5 / 12.7] * 2, rel=1e-3)

    listed = pd.read_csv(run.report.folder / "tables/own_runs.csv")
    speeds = rig.FLOW / (math.pi * 0.0127**2 / 4)
    assert listed["V [m/s]"].tolist() == approx(speeds)
    assert listed["σ_V [m/s]"].tolist() == approx(speeds * 0.2 / 12.7, rel=1e-3)
    assert listed["σ_Re"].tolist() == approx(listed.Re * 0.1 / 12.7, rel=1e-3)
    assert listed.f.tolist() == approx(rig.DARCY, rel=1e-3)
    assert listed["σ_f"].tolist() == approx(rig.DARCY * 0.5 / 12.7, rel=1e-3)


@pytest.mark.parametrize(
    "header, labels, expected",
    [("", [""] * 4, [1, 3, 4]), ("Run,", ["11,", "12,", "14,", "15,"], [11, 14, 15])],
)
def test_a_rough_pipe_meets_its_own_law_and_skipped_runs_keep_their_numbers(
    tmp_path, header, labels, expected
):
    reynolds = [1e5, 2e5]
    rough = [f"{each},{Colebrook(each, 0.01)},0.01" for each in reynolds]
    rows = ["3000,0.04,0.01", "5e4,,0.01", *rough]
    lines = [f"{header}Re,f,k/D", *map(str.__add__, labels, rows)]
    (tmp_path / "sheet.csv").write_text("\n".join(lines))
    (tmp_path / "sheet.csv.yaml").write_text("version: 1\nskip_blanks: true")
    run = execute("09", data_file=str(tmp_path / "sheet.csv"))
    assert fitted(run).value.tolist() == approx([math.nan, 1], rel=1e-3, nan_ok=True)
    assert pd.read_csv(run.report.folder / "results.csv").value.isna().all()
    assert fitted(run).runs.tolist() == [1, 2]
    assert pd.read_csv(run.report.folder / "tables/own_runs.csv").Run.tolist() == expected


def test_the_caption_names_the_instrument_that_limits_each_end():
    """At 3 s the stopwatch gives 8 % and 19 %, the manometer 33 % and 0.1 %, and the bore 5 %."""
    folder = execute("09", time_uncertainty=3).report.folder
    caption = pd.read_csv(folder / "figures.csv", index_col="figure").caption["error_budget"]
    assert "manometer adds most in the slowest run, and the stopwatch in the fastest" in caption
