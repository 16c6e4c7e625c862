"""A reader's file in each notebook, through the parameter and through the upload control."""

import datetime

import numpy as np
import pandas as pd
import pytest

from helpers import ROOT, default_run, execute, plotted
from hydrolib.workbook import _own_data

EXAMPLES = ROOT / "data/examples"


@pytest.fixture(autouse=True)
def forget_uploads():
    yield
    _own_data._uploads.clear()


def fitted(run):
    return pd.read_csv(run.report.folder / "tables/own_fit.csv").set_index("quantity")


def upload(run, name, content):
    file = {
        "name": name,
        "type": "",
        "size": len(content),
        "content": memoryview(content),
        "last_modified": datetime.datetime.now(),
    }
    run.report._upload.control.value = (file,)
    return run.report._upload


@pytest.mark.filterwarnings("ignore::hydrolib.contract.RangeWarning")
@pytest.mark.parametrize(
    "notebook, template, figures, circular",
    [
        ("01", "friction", [2, 3], True),
        ("01", "friction_raw", [2], True),
        ("01", "profile", [1], False),
        ("02", "friction", [8], False),
        ("02", "friction_raw", [6, 8], True),
        ("02", "profile", [3, 4], False),
        ("03", "slurry", [3, 4], False),
        ("04", "rheogram", [2], False),
        ("04", "threshold", [3, 4, 5], True),
        ("05", "perforated", [4, 5, 6, 7, 8, 9, 10], False),
        ("06", "friction", ["closure_left_out"], False),
    ],
)
def test_each_template_is_drawn_and_refitted(notebook, template, figures, circular):
    run = execute(notebook, data_file=f"data/examples/{template}.csv")
    folder = run.report.folder
    index = pd.read_csv(folder / "figures.csv").set_index("figure")
    for figure in [
        *(f"fig{each:02d}" if isinstance(each, int) else each for each in figures),
        "own_data",
    ]:
        assert (
            pd.read_csv(folder / "figures" / f"{figure}.csv")
            .series.str.startswith("invented numbers")
            .any()
        )
        assert "invented numbers" in index.detail[figure]
    constants = fitted(run).dropna(subset="95 % low")
    assert (
        len(constants)
        and (constants["95 % low"] < constants.value).all()
        and (constants.value < constants["95 % high"]).all()
    )
    assert ("circular" in (folder / "tables/own_fit.csv").read_text()) == circular
    if notebook != "06":
        assert (folder / "claims.csv").read_bytes() == (
            default_run(notebook).report.folder / "claims.csv"
        ).read_bytes()


X = np.linspace(0.1, 1, 8)
REYNOLDS = 1e5 * X + 4e4
SIZES = 3e-3 * X
ROOTS = np.linspace(6.5, 7.5, 8)
SPEEDS = 2 + 3 * X


def slurry_gradient():
    from fluids.friction import Clamond

    f = np.vectorize(Clamond)(SPEEDS * 0.2 / 1.0034e-6, 4.5e-5 / 0.2)
    return (
        f
        * SPEEDS**2
        / (19.62 * 0.2)
        * (1 + 0.1 * 150 * (SPEEDS**2 * 0.4**0.5 / (9.81 * 0.2 * 1.65)) ** -1.2)
    )


@pytest.mark.parametrize(
    "notebook, columns, truth",
    [
        ("01", {"y/R": X, "u/umax": np.log1p(np.expm1(5) * X * (2 - X)) / 5}, {"M": 5}),
        ("02", {"y/R": X, "u/umax": X**0.3}, {"delta": 0.3}),
        ("02", {"Re": REYNOLDS.round(), "f": 0.3164 * REYNOLDS.round() ** -0.25}, {"delta": 1 / 7}),
        (
            "03",
            {"diameter [m]": 0.2, "V [m/s]": SPEEDS, "Cv %": 10, "J [m/m]": slurry_gradient()},
            {"k": 150, "m": -1.2},
        ),
        (
            "04",
            {"shear_rate [1/s]": 100 * X, "tau [Pa]": 0.3 * (100 * X) ** 0.6},
            {"K [Pa s^n]": 0.3, "n": 0.6},
        ),
        (
            "04",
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
        (
            "05",
            {"Re": (4 * ROOTS * 10 ** (ROOTS / 2.1)).round(), "f": ROOTS**-2},
            {"slope": 2.1, "viscous": 4},
        ),
    ],
)
def test_the_refit_recovers_known_constants(notebook, columns, truth, tmp_path):
    pd.DataFrame(columns).to_csv(tmp_path / "made.csv", index=False)
    values = fitted(execute(notebook, data_file=str(tmp_path / "made.csv"))).value
    assert values[list(truth)].tolist() == pytest.approx(list(truth.values()), rel=1e-3)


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
    assert "<b>" not in control.text.value and "<i>" not in control.text.value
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
    assert message in control.text.value and control.image.layout.display == "none"
    assert not _own_data._uploads


def test_laminar_runs_are_counted_and_kept_out_of_a_turbulent_fit(tmp_path):
    rows = [f"{each},{64 / each}" for each in (500, 800)]
    rows += [f"{each},{0.3164 * each**-0.25}" for each in (10_000, 20_000, 50_000)]
    (tmp_path / "mixed.csv").write_text("\n".join(["Re,f", *rows]))
    values = fitted(execute("02", data_file=str(tmp_path / "mixed.csv"))).value
    assert values[["delta", "runs left out of the fit"]].tolist() == pytest.approx([1 / 7, 2])


def test_a_file_too_short_to_fit_is_still_drawn(tmp_path):
    (tmp_path / "one.csv").write_text("Re,f\n54485,0.02\n")
    run = execute("05", data_file=str(tmp_path / "one.csv"))
    assert "at least 3" in fitted(run).note["no fit"]
    assert plotted(run.report.folder, "fig05")("your data")[0] == [54485]
