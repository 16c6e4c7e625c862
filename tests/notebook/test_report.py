import matplotlib
import matplotlib.pyplot as plt
import pandas as pd
import pytest
import yaml

from helpers import differing, plotted, snapshot
from hydrobook.core import parameters_cell
from hydrobook.report import Report
from hydrobook.runner import scorecard


@pytest.fixture
def report(tmp_path, monkeypatch):
    matplotlib.use("agg")
    monkeypatch.setenv("HYDROLIB_OUTPUT", str(tmp_path / "paper"))
    return Report("paper")


@pytest.fixture
def noting(report, tmp_path, monkeypatch):
    """Make the report again, with these claims in its notes."""

    def make(**claims):
        monkeypatch.setenv("HYDROLIB_WORKBOOK", str(tmp_path))
        (tmp_path / "data/notes").mkdir(parents=True)
        for key, entry in claims.items():
            claims[key] = {"claim": "A number", "where": "Eq 1"} | entry
        (tmp_path / "data/notes/paper.yaml").write_text(yaml.dump({"claims": claims}))
        return Report("paper")

    return make


@pytest.mark.parametrize(
    "printed, computed, verdict",
    [
        ("0.0170", 0.01704, "reproduced"),
        ("0.0170", 0.01706, "differs"),
        ("0.017", 0.0174, "reproduced"),
        ("2.86", 2.855, "reproduced"),
        ("1.8e-3", 1.86e-3, "differs"),
        ("-0.487", 0.487, "differs"),
        ("<= 10", 10, "reproduced"),
        ("< 10", 10, "differs"),
        (">= 3", 2, "differs"),
        ("> 1", 1.1, "reproduced"),
        ("5", None, "not_testable"),
    ],
)
def test_a_verdict_follows_from_the_printed_digits(noting, printed, computed, verdict):
    report = noting(number={"printed": printed, "note": "A note."})
    for _ in range(2):  # a cell may be run again
        report.judge("number", computed)
    assert pd.read_csv(report.folder / "claims.csv").verdict.tolist() == [verdict]


@pytest.mark.parametrize(
    "printed, computed, options, message",
    [
        ("about 5", 5, {}, "neither a number"),
        ("5", float("nan"), {}, "is nan"),
        ("5", None, {}, "says why"),
        ("5", 5, {"tolerance": "1"}, "a reason"),
    ],
)
def test_a_claim_that_cannot_be_judged_is_refused(noting, printed, computed, options, message):
    with pytest.raises(ValueError, match=message):
        noting(number={"printed": printed} | options).judge("number", computed)


def test_every_noted_claim_is_recorded_though_no_cell_names_it(noting):
    report = noting(
        runs={"printed": "5", "not_testable": "The runs are lost."}, skipped={"printed": "7"}
    )
    claims = pd.read_csv(report.folder / "claims.csv")
    assert claims.verdict.tolist() == ["not_testable"] * 2
    assert claims.note.tolist() == [
        "The runs are lost.",
        "No cell has called report.judge('skipped', ...).",
    ]


def test_a_figure_gives_its_numbers_and_the_same_bytes_twice(report, monkeypatch):
    monkeypatch.delenv("HYDROLIB_FORMATS")

    def draw():
        fig, (left, right) = plt.subplots(1, 2)
        left.loglog([1, 10], [3, 4], label="curve")
        left.axhline(3.5, label="_level")
        right.scatter([5], [6], label="dots")
        right.bar([1], [7], label="bars")
        report.figure(fig, 4, basis="equations", caption="A caption.", detail="Costs $5 or \\$6.")
        return snapshot(report.folder)

    first = draw()
    assert differing(first, draw()) == []
    assert {f"figures/fig04.{kind}" for kind in ("png", "svg", "pdf", "csv")} < set(first)
    series = plotted(report.folder, "fig04")
    assert [
        series(*where)[1].tolist()
        for where in [("curve",), ("level",), ("dots", "b"), ("bars", "b")]
    ] == [[3, 4], [3.5, 3.5], [6], [7]]


def test_text_stays_text(noting, tmp_path):
    report = noting(number={"claim": "<script> | [x](y)", "printed": "1"})
    report.table(
        pd.DataFrame({"name": ["=cmd()", "[a] \\input{x} 5% & δ", "-"], "value": [-1.5, None, 2]}),
        1,
        basis="user",
        caption="A_b.",
    )
    assert (report.folder / "tables/table1.csv").read_text(encoding="utf-8").splitlines()[1::2] == [
        "'=cmd(),-1.5",
        "-,2",
    ]
    assert (
        r"{[}a{]} \textbackslash{}input\{x\} 5\% \& $\delta$ &"
        in (report.folder / "tables/table1.tex").read_text()
    )
    report.judge("number", 2)
    assert r"| \<script\> \| \[x\](y) |" in scorecard.page(tmp_path)
    with pytest.raises(ValueError, match="names a file"):
        report.table(pd.DataFrame(), "../elsewhere", basis="user", caption="")


def test_outside_the_runner_nothing_tracked_is_written(tmp_path, monkeypatch):
    (tmp_path / "notebooks").mkdir()
    monkeypatch.chdir(tmp_path / "notebooks")
    monkeypatch.delenv("HYDROLIB_OUTPUT")
    assert Report("mine").folder == tmp_path / "outputs/custom/interactive/mine"


@pytest.mark.parametrize(
    "value, low, high, unit, slip",
    [
        (5, 0, 0.4, "fraction", "percent"),
        (2.7, 1000, 2e4, "kg/m3", "t/m3"),
        (29, 0.2, 1, "rad", "degrees"),
        (293, 0, 100, "C", "kelvin"),
    ],
)
def test_a_value_beyond_its_limits_is_told_the_slip(value, low, high, unit, slip):
    with pytest.raises(ValueError, match=f"x = {value} must be from .*not {slip}"):
        parameters_cell.check(
            [parameters_cell.Declared("x", low, unit, "", f"{low} to {high}")], {"x": value}
        )


def test_a_new_report_deletes_nothing(report):
    report.table(pd.DataFrame({"a": [1]}), "own_fit", basis="user", caption="From other data.")
    (report.folder / "tables/mine.csv").write_text("mine")
    before = snapshot(report.folder)
    assert snapshot(Report("paper").folder) == before and len(before) == 4


def test_the_steps_of_a_worked_case_are_shown_and_not_saved(report, capsys):
    report.steps(("$J$", 0.0195719, "m/m", "Eq 6"), ("$\\nu$", 1e-6, "m²/s", "<water>"))
    shown = capsys.readouterr().out
    assert "J|0.01957|m/m|Eq 6" in shown and "ν|1× 10^-6" in shown.replace("×", "× ")
    assert "&lt;water&gt;" in shown and not report.folder.exists()
    with pytest.raises(ValueError, match="a symbol, a value, a unit and a source"):
        report.steps(("$J$", 0.02))


def test_the_inputs_of_a_case_are_shown_and_not_saved(report, capsys):
    report.given(("$D$", 0.5, "m", "the bore"), ("wall", "steel", "-", "<new>"))
    shown = capsys.readouterr().out
    assert "Given|Value|Unit|Meaning" in shown and "D|0.5|m|the bore" in shown
    assert "&lt;new&gt;" in shown and not report.folder.exists()
    with pytest.raises(ValueError, match="a symbol, a value, a unit and a meaning"):
        report.given(("$D$", 0.5))


def test_series_that_only_colour_tells_apart_get_dashes_and_markers(report, monkeypatch):
    monkeypatch.setenv("HYDROLIB_FORMATS", "svg")
    fig, ax = plt.subplots()
    for level in range(3):
        ax.plot([0, 1], [level, level], color=f"C{level}", label=f"curve {level}")
        ax.plot(0.5, level, "o", color=f"C{level}", label=f"point {level}")
    legend = ax.legend()
    report.figure(fig, 1, basis="equations", caption="A caption.")
    drawn, named = (
        [(line.get_linestyle(), line.get_marker()) for line in lines]
        for lines in (ax.lines, legend.get_lines())
    )
    assert len(set(drawn)) == 6 and named == drawn
