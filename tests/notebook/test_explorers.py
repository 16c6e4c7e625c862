import base64
import io
import re
from concurrent.futures import ThreadPoolExecutor

import ipywidgets
import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from PIL import Image

from helpers import COURSE, default_run, plotted, quick_only
from hydrobook.explorer import Choice, Explorer, Fixed, Slider
from hydrobook.notebook.explorer_scene import Scene
from hydrolib import friction, input_checks
from hydrolib.contract import InputError

MESSAGE = r"No result: .+\.|(Extrapolation: .+?\.)? ?(Outside the axes: .+\.)?"


def ends(control):
    if isinstance(control, ipywidgets.Dropdown):
        return control.options
    limits = control.min, control.max
    return (
        [10**each for each in limits] if isinstance(control, ipywidgets.FloatLogSlider) else limits
    )


def view(explorer):
    return bytes(explorer.image.value), dict(explorer.readout), explorer.message


def check_message(explorer):
    """A view has numbers or a reason, and no warning quotes a slider in the library's terms."""
    assert explorer._fault is None
    assert bool(explorer.readout) != explorer.message.startswith("No result: ")
    assert re.fullmatch(MESSAGE, explorer.message)
    for key, value in explorer._values().items():
        spec = explorer._specs[key]
        if isinstance(spec, Slider) and value and spec._shown(value) != value:
            quoted = re.findall(
                r"= (-?[\d.]+(?:e[-+]\d+)?) (?:is outside|must be)", explorer.message
            )
            assert value not in [pytest.approx(float(each), rel=1e-3) for each in quoted], key


@pytest.mark.parametrize("name", quick_only("04"))
def test_every_control_goes_to_both_ends_after_the_whole_notebook_has_run(name):
    explorers = default_run(name).report.explorers.values()
    assert len(explorers) >= (2 if name in COURSE else 1)
    for explorer in explorers:
        first = view(explorer)
        assert explorer.readout and not explorer.message, explorer.question
        assert " against " in explorer.image.tooltip
        for key, control in explorer.controls.items():
            results = [repr(first)]
            for value in ends(control):
                control.value = value
                check_message(explorer)
                if explorer.readout:
                    results.append(repr(view(explorer)))
            assert len(set(results)) > 1, f"{key} gives no other result at either end"
            explorer.reset()
            assert view(explorer) == first
        for corner in (0, -1):
            for control in explorer.controls.values():
                control.value = ends(control)[corner]
                check_message(explorer)
        explorer.reset()


@pytest.fixture
def explorer(tmp_path):
    def draw(ax, size, law):
        calls.append(size)
        ax.plot([size], [0.5], "o", label="point")
        if size > 0.009:
            raise InputError("that is <too> big")
        return {"f": friction.blasius(1e4 if law == "inside" else 1e7)}

    calls = []
    controls = {
        "size": Slider("Size", 0.002, 0.003, 0.01, "mm"),
        "law": Choice("Law", "inside", ("inside", "outside")),
        "bore": Fixed("Bore $D$", 0.15, "mm"),
    }
    made = Explorer(
        "Why?", lambda ax: ax.set(xlim=(0, 0.01), ylim=(0, 1)), draw, controls, tmp_path / "figures"
    )
    made.calls = calls
    return made


def test_a_slider_shows_its_unit_and_grows_to_hold_its_start(explorer):
    slider = explorer.controls["size"]
    assert (slider.description, slider.value, slider.min) == ("Size [mm]", 2, 2)


def test_extrapolation_and_impossible_settings_get_one_sentence(explorer):
    plain = bytes(explorer.image.value)
    explorer.controls["law"].value = "outside"
    assert explorer.message.startswith("Extrapolation: reynolds = 1e+07") and explorer.readout
    assert bytes(explorer.image.value) != plain
    assert explorer._scene._flag.get_text() == "extrapolation in reynolds"
    explorer.controls["size"].value = 10
    assert explorer.message == "No result: that is <too> big." and not explorer.readout
    assert not explorer._scene.axes.lines and "&lt;too&gt;" in explorer._numbers.value


def test_a_warning_is_flagged_above_the_plot_and_covers_none_of_it(explorer):
    plain = np.asarray(Image.open(io.BytesIO(explorer.image.value)))
    explorer.controls["law"].value = "outside"
    warned = np.asarray(Image.open(io.BytesIO(explorer.image.value)))
    changed_rows = np.flatnonzero((plain != warned).any(axis=(1, 2)))
    assert changed_rows.max() < len(plain) - explorer._scene.axes.get_tightbbox().y1


def test_the_legend_is_text_with_a_sample_of_each_line_once_there_is_a_result(tmp_path):
    def draw(ax, size):
        if size < 0.5:
            raise InputError("too small")
        ax.plot([0, 1], [0, size], color="#ff0000", lw=4, label="<b> $V_c$")
        return {"n": 1}

    def backdrop(ax):
        unit_square(ax)
        ax.axvspan(0, 0.5, color="#0000ff", label="zone")

    explorer = Explorer("Why?", backdrop, draw, {"size": Slider("Size", 0.2, 0, 1)}, tmp_path)
    explorer.controls["size"].value = 0.8
    entries = BeautifulSoup(explorer._legend.value, "html.parser").select("[role=listitem]")
    colours = {}
    for entry in entries:
        png = base64.b64decode(re.search(r"base64,(.*)\)", entry.span["style"])[1])
        sample = Image.open(io.BytesIO(png))
        colours[entry.text] = sample.getpixel((sample.width // 2, sample.height // 2))[:3]
    assert colours == {"zone": (0, 0, 255), "<b> Vc": (255, 0, 0)}


def test_reset_draws_once_and_nothing_piles_up(explorer):
    for value in range(3, 9):
        explorer.controls["size"].value = value
    explorer.controls["law"].value = "outside"
    explorer.calls.clear()
    explorer.reset()
    assert explorer.calls == [0.002] and len(explorer._scene.axes.lines) == 1


def test_the_cached_backdrop_gives_the_picture_of_a_full_redraw(explorer):
    explorer.controls["size"].value = 7
    live = np.asarray(Image.open(io.BytesIO(explorer.image.value)))
    explorer._scene._moving[0].set_animated(False)
    explorer._scene._canvas.draw()
    redrawn = np.asarray(explorer._scene._canvas.buffer_rgba())[..., :3]
    assert (np.abs(live.astype(int) - redrawn).max(axis=2) > 40).sum() == 0


def test_saving_keeps_every_view(explorer, tmp_path):
    first = explorer.save()
    explorer.controls["size"].value = 5
    second = explorer.save()
    assert first != second and second.with_suffix(".pdf").exists()
    assert [plotted(tmp_path, path.stem)("point")[0][0] for path in (first, second)] == [
        0.002,
        0.005,
    ]


def test_views_that_are_saved_at_once_get_their_own_names_and_links(explorer):
    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(lambda _: explorer._reserve_a_name(), range(8)))) == 8
    explorer._save_clicked(None)
    explorer._save_clicked(None)
    offered = re.findall("download='(.*?)'", explorer._saved.value)
    ends = (".png", ".csv", "_settings.csv")
    assert offered == [f"why_{number}{end}" for number in (9, 10) for end in ends]


def test_a_saved_view_states_its_settings_and_what_is_held_fixed(explorer):
    explorer.controls["size"].value = 5
    path = explorer.save()
    rows = pd.read_csv(path.with_name("why_1_settings.csv"), dtype=str).fillna("").to_numpy()
    assert rows.tolist()[1:] == [
        ["setting", "Size", "5", "mm"],
        ["setting", "Law", "inside", ""],
        ["fixed", "Bore D", "150", "mm"],
        ["result", "f", "0.03164", ""],
    ]
    assert "Held fixed: Bore $D$ = 150 mm." in " ".join(explorer._figure().get_supxlabel().split())
    assert any(
        "150 mm" in getattr(each, "value", "") for each in explorer._view.children[1].children
    )


def test_a_typed_value_is_taken_as_it_is_until_the_slider_moves_on(explorer):
    explorer._rows["size"].box.value = "2.716"
    explorer.controls["size"].value = 2.7  # the browser puts the handle on its nearest step
    assert explorer._values()["size"] == explorer.calls[-1] == pytest.approx(0.002716)
    explorer.controls["size"].value = 2.8
    assert explorer.calls[-1] == pytest.approx(0.0028) and explorer._rows["size"].box.value == "2.8"


@pytest.mark.parametrize(
    "typed, reason",
    [
        ("7,5", "without a comma"),
        ("1,200", "without a comma"),
        ("7 mm", "without its unit"),
        ("nan", "a number"),
        ("", "a number"),
        ("<b>", "&lt;b&gt;"),
        ("11", "from 2 to 10"),
    ],
)
def test_a_typed_value_that_is_not_taken_gets_a_reason(explorer, typed, reason):
    box = explorer._rows["size"].box
    box.value = typed
    assert reason in explorer._numbers.value and "was not taken" in explorer._numbers.value
    assert (box.value, explorer.calls[-1]) == ("2", 0.002)
    explorer.reset()
    assert "was not taken" not in explorer._numbers.value


def unit_square(ax):
    ax.set(xlim=(0, 1), ylim=(0, 1))


@pytest.mark.parametrize(
    "x, y, style, message",
    [
        ([1], [1], "o", ""),
        ([-1, 2], [0.5, 0.5], "-", ""),
        ([np.nan], [5], "o", ""),
        ([0.5], [1.1], "o", "Outside the axes: V_c."),
        ([0.5, 0.5], [0.5, 2], "o", "Outside the axes: some of V_c."),
        ([0, 1], [2, 3], "-", "Outside the axes: V_c."),
    ],
)
def test_what_has_left_the_axes_is_named(tmp_path, x, y, style, message):
    def draw(ax):
        ax.plot(x, y, style, label="$V_c$")
        return {"n": 1}

    assert Explorer("Why?", unit_square, draw, {}, tmp_path).message == message


@pytest.mark.parametrize("panel", [0, 1])
@pytest.mark.parametrize(
    "paint, said",
    [
        (lambda ax, top: ax.plot([0, 1], [0, top], label="head"), "Runs off the plot: head."),
        (lambda ax, top: ax.vlines([0.2, 0.4], 0, [0.5, top]), "Runs off the plot: a curve."),
        (lambda ax, top: ax.axhline(top, label="limit"), "Outside the axes: limit."),
        (lambda ax, top: ax.scatter(0.5, top), "Outside the axes: a marker."),
        (lambda ax, top: ax.bar(0.5, top, 0.1), "Outside the axes: a bar."),
        (lambda ax, top: ax.arrow(0.5, 0.1, 0, top - 0.1), "Outside the axes: an arrow."),
        (
            lambda ax, top: ax.annotate("", (0.5, top), (0.5, 0), arrowprops={}),
            "Outside the axes: an arrow.",
        ),
        (lambda ax, top: ax.axhspan(0, top), ""),
    ],
)
def test_whatever_goes_past_the_edge_of_either_panel_is_said(paint, said, panel):
    def draw(*panels, top):
        paint(panels[panel], top)
        return {}

    scene = Scene((unit_square, unit_square), draw)
    for top, expected in [(1.2, said), (0.9, "")]:
        scene.move({"top": top})
        assert BeautifulSoup(scene.status(), "html.parser").text.strip() == expected


def test_the_librarys_words_become_the_sliders(tmp_path):
    def draw(ax, slope_angle):
        input_checks.number(
            "slope_angle", slope_angle, below=np.radians(20), high_slip="give radians"
        )
        input_checks.calibrated("Eq 14", "slope_angle", slope_angle, 0, np.radians(10))
        return {"n": 1}

    slope = Slider("Slope", np.radians(12), 0, 1, "°")
    explorer = Explorer("Why?", unit_square, draw, {"slope_angle": slope}, tmp_path)
    assert (
        explorer.message == "Extrapolation: Slope = 12° is outside the range of Eq 14 (0° to 10°)."
    )
    explorer.controls["slope_angle"].value = 30
    assert explorer.message == "No result: Slope = 30° must be below 20°."


def test_two_panels_both_follow_the_controls(tmp_path):
    def draw(picture, chart, size):
        picture.plot([0, 1], [size, size], label="bed")
        chart.plot(size, size, "o", label="point")
        return {"size": size}

    controls = {"size": Slider("Size", 0.2, 0, 1)}
    explorer = Explorer("Why?", (unit_square, unit_square), draw, controls, tmp_path / "figures")
    explorer.controls["size"].value = 0.6
    assert [len(panel.lines) for panel in explorer._scene.panels] == [1, 1]
    series = plotted(tmp_path, explorer.save().stem)
    assert series("bed")[1][0] == series("point", "b")[1][0] == 0.6


def refuse_in_its_own_words(ax):
    raise InputError("not laminar")


@pytest.mark.parametrize("headless", ["", "1"])
@pytest.mark.parametrize(
    "draw",
    [
        lambda ax: 1 / 0,
        lambda ax: ax.plot([1, 2], [1, 2, 3]),
        lambda ax: float("x"),
    ],
)
def test_a_mistake_in_the_drawing_function_fails_the_cell(tmp_path, monkeypatch, draw, headless):
    monkeypatch.setenv("HYDROLIB_HEADLESS", headless)
    with pytest.raises((ZeroDivisionError, ValueError)):
        Explorer("Why?", unit_square, draw, {}, tmp_path)


def test_a_drawing_function_may_still_refuse_with_a_value_error_of_its_own(tmp_path):
    explorer = Explorer("Why?", unit_square, refuse_in_its_own_words, {}, tmp_path)
    assert explorer.message == "No result: not laminar."
