"""A question, some controls and a picture that follows them.

An explorer is two ordinary matplotlib functions. ``backdrop(ax)`` draws what never moves and
fixes the axis limits. ``draw(ax, **settings)`` adds what moves, and returns the numbers to read
out as ``{label: value}``. The same pair makes the live view, the static picture and a saved view.
Labels may hold symbols, as in ``"$V_m$ [m/s]"``. Notebooks make one
with :meth:`hydrobook.report.Report.explore`.
"""

import base64
import html
import io
import itertools
import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hydrobook._cells import _figures, _settings, _styles, _tables, _text, _widgets
from hydrobook._cells._scene import Scene
from hydrobook._cells._typeset import Text, joined, literal, typeset

_STYLE = Path(__file__).parent / "_cells/styles/explorer.css"
_STILL_SIZE, _STILL_DPI = (7.2, 5.4), 105


@dataclass(frozen=True)
class Slider:
    """A number. `value`, `low` and `high` are in SI; mm, cm, %, ° and L/s are converted for show.

    The range grows to hold a `value` that lies outside it.
    """

    label: str
    value: float
    low: float
    high: float
    unit: str = "-"
    log: bool = False

    def _caption(self) -> str:
        return f"{self.label} [{self.unit}]"

    def _shown(self, value: float) -> float:
        return value / _text.SHOWN_UNITS.get(self.unit, 1)

    def _setting(self, shown: float) -> float:
        untouched = math.isclose(shown, self._shown(self.value), rel_tol=1e-5)
        return self.value if untouched else shown * _text.SHOWN_UNITS.get(self.unit, 1)

    def _span(self) -> list[float]:
        """The lowest, the starting and the highest value, as shown."""
        span = min(self.low, self.value), self.value, max(self.high, self.value)
        return [self._shown(value) for value in span]

    def _widget(self) -> Any:
        low, start, high = self._span()
        if self.log and low > 0:
            kind = widgets.FloatLogSlider
            low, high, position = map(math.log10, (low, high, start))
            step = (high - low) / 200
        else:
            kind, position = widgets.FloatSlider, start
            step = 10 ** math.floor(math.log10((high - low) / 50))
        if steps := round((position - low) / step):
            step = (position - low) / steps  # the browser snaps to steps, so put one on the start
        return kind(value=start, min=low, max=high, step=step, readout_format=".4g")


@dataclass(frozen=True)
class Choice:
    """One of a few named `options`; `draw` gets the name."""

    label: str
    value: str
    options: tuple[str, ...]

    def _caption(self) -> str:
        return self.label

    def _shown(self, value: str) -> str:
        return value

    _setting = _shown

    def _widget(self) -> Any:
        return widgets.Dropdown(options=self.options, value=self.value)


class Explorer:
    """The live view of a question.

    `controls` holds the widgets by name, `image` the picture, `readout` the latest numbers and
    `message` the sentence shown for an extrapolation or an impossible combination.
    """

    def __init__(
        self,
        question: str,
        backdrop: Callable[[Axes], object],
        draw: Callable[..., Mapping[str, object]],
        controls: Mapping[str, Slider | Choice],
        folder: Path,
    ) -> None:
        self.question = question
        self.controls: dict[str, Any] = {}
        self.readout: Mapping[str, object] = {}
        self.message = ""
        self._backdrop, self._draw, self._specs, self._folder = backdrop, draw, controls, folder
        self._resetting = False
        self._view = None if _settings.headless() else self._build_view()
        self._still = None
        if _settings.formats() or self._view is None:
            with _styles.on_screen():
                figure = self._figure()
                if _settings.formats():
                    self._still = _figures.render(figure, "png", _STILL_DPI)
        if self._fault:
            raise self._fault

    def reset(self) -> None:
        """Put every control back to its starting value, and draw once."""
        self._resetting = True
        for name, spec in self._specs.items():
            self.controls[name].value = spec._shown(spec.value)  # type: ignore[arg-type]
        self._resetting = False
        self._refresh()

    def save(self) -> Path:
        """Save the view as PNG, SVG, PDF and CSV under a new name; return the PNG's path."""
        stem = "_".join(re.findall(r"[a-z0-9]+", self.question.lower())[:6]) or "view"
        paths = (self._folder / f"{stem}_{number}.png" for number in itertools.count(1))
        path = next(path for path in paths if not path.exists())
        _figures.save(self._figure(), path.with_suffix(""), list(_settings.FORMATS))
        return path

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        bundle = _widgets.bundle(self._view) if self._view else {}
        bundle["text/plain"] = str(joined(typeset(self.question), _listed(self.readout)))
        if self._still:
            bundle["image/png"] = base64.b64encode(self._still).decode()
        return bundle, {"image/png": {"alt": self._alternative_text}} if self._still else {}

    def _values(self) -> dict[str, Any]:
        return {
            name: spec._setting(self.controls[name].value) if self.controls else spec.value
            for name, spec in self._specs.items()
        }

    def _move(self, scene: Scene) -> None:
        scene.move(self._values())
        self.readout, self.message, self._fault = scene.readout, scene.message, scene.fault

    def _new_scene(self, **options: Any) -> Scene:
        scene = Scene(self._backdrop, self._draw, **options)
        x, y = (str(typeset(label)) for label in (scene.axes.get_xlabel(), scene.axes.get_ylabel()))
        plot = f" Plot of {y} against {x}." if x and y else ""
        self._alternative_text = f"{typeset(self.question)}{plot}"
        return scene

    def _figure(self) -> Figure:
        """A picture that stands alone, with the question, the settings and the read-outs."""
        scene = self._new_scene(size=_STILL_SIZE)
        self._move(scene)
        scene.add_legend()
        settings = {
            self._specs[name]._caption(): self._specs[name]._shown(value)
            for name, value in self._values().items()
        }
        scene.figure.suptitle(typeset(self.question).marked(), x=0.01, ha="left", fontsize=10)
        _figures.stamp(
            scene.figure, _listed(settings), _listed(self.readout), literal(self.message)
        )
        return scene.figure

    def _build_view(self) -> Any:
        for name, spec in self._specs.items():
            control = self.controls[name] = spec._widget().add_class("hydrolib-control")
            _widgets.label(control, typeset(spec._caption()))
            control.observe(self._refresh, "value")
        self._scene = self._new_scene()
        self.image = _widgets.Picture(format="png", tooltip=self._alternative_text)
        self._numbers, self._saved = widgets.HTML(), widgets.HTML()
        self._refresh()
        reset, save = widgets.Button(description="Reset"), widgets.Button(description="Save view")
        reset.on_click(lambda _: self.reset())
        save.on_click(self._save_clicked)
        style = widgets.HTML(f"<style>{_STYLE.read_text('utf-8')}</style>")
        buttons = widgets.HBox([reset, save, style])
        panel = widgets.VBox([*self.controls.values(), buttons, self._numbers, self._saved])
        parts = [self.image.add_class("hydrolib-picture"), panel.add_class("hydrolib-panel")]
        return widgets.HBox(parts).add_class("hydrolib-explorer")

    def _refresh(self, _change: object = None) -> None:
        # Drawing inside the handler is what prevents a backlog: the browser holds back further
        # values until the kernel is idle, and then sends only the newest.
        if self._resetting:
            return
        self._move(self._scene)
        buffer = io.BytesIO()
        self._scene.picture().save(buffer, "png", compress_level=1)
        self.image.value = buffer.getvalue()
        status = self._scene.status()
        self._numbers.value = (
            f"<div role='status' class='hydrolib-status {_tables.NO_MATHJAX}'>{status}</div>"
        )

    def _save_clicked(self, _button: object) -> None:
        try:
            path = self.save()
        except OSError as error:
            self._saved.value = html.escape(f"Not saved: {error}")
            return
        link = "data:image/png;base64," + base64.b64encode(path.read_bytes()).decode()
        self._saved.value = (
            f"<div class='hydrolib-status'>Saved in {html.escape(str(path.parent))}: "
            f"<a download='{path.name}' href='{link}'><u>{path.name}</u></a></div>"
        )


def _listed(values: Mapping[str, object]) -> Text:
    listed = Text()
    for label, value in values.items():
        listed += literal("; " * bool(listed)) + typeset(label) + f": {_text.plain(value)}"
    return listed
