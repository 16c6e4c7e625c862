import io

import ipywidgets
import numpy as np
import pytest
from PIL import Image

from helpers import NOTEBOOKS, default_run, plotted
from hydrobook.explorer import Choice, Explorer, Slider
from hydrolib import friction


def ends(control):
    if isinstance(control, ipywidgets.Dropdown):
        return control.options
    limits = control.min, control.max
    return (
        [10**each for each in limits] if isinstance(control, ipywidgets.FloatLogSlider) else limits
    )


def view(explorer):
    return bytes(explorer.image.value), dict(explorer.readout), explorer.message


@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=[] if name[:2] == "04" else pytest.mark.slow) for name in NOTEBOOKS],
)
def test_every_control_goes_to_both_ends_after_the_whole_notebook_has_run(name):
    explorers = default_run(name).report.explorers.values()
    assert len(explorers) >= 2
    for explorer in explorers:
        first = view(explorer)
        assert explorer.readout and not explorer.message
        assert " against " in explorer.image.tooltip
        for key, control in explorer.controls.items():
            pictures = set()
            for value in ends(control):
                control.value = value
                assert explorer._fault is None and (explorer.readout or explorer.message), key
                pictures.add(repr(view(explorer)))
            assert len(pictures) > 1, f"{key} changes nothing"
            explorer.reset()
            assert view(explorer) == first
        for corner in (0, -1):
            for control in explorer.controls.values():
                control.value = ends(control)[corner]
                assert explorer._fault is None
        explorer.reset()


@pytest.fixture
def explorer(tmp_path):
    def draw(ax, size, law):
        calls.append(size)
        ax.plot([size], [0.5], "o", label="point")
        if size > 0.009:
            raise ValueError("that is <too> big")
        return {"f": friction.blasius(1e4 if law == "inside" else 1e7)}

    calls = []
    controls = {
        "size": Slider("Size", 0.002, 0.003, 0.01, "mm"),
        "law": Choice("Law", "inside", ("inside", "outside")),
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
    assert [text.get_text() for text in explorer._scene.axes.texts] == ["extrapolation in reynolds"]
    explorer.controls["size"].value = 10
    assert explorer.message == "No result: that is <too> big." and not explorer.readout
    assert not explorer._scene.axes.lines and "&lt;too&gt;" in explorer._numbers.value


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


def test_a_mistake_in_the_drawing_function_fails_the_cell(tmp_path):
    with pytest.raises(ZeroDivisionError):
        Explorer("Why?", lambda ax: None, lambda ax: 1 / 0, {}, tmp_path)
