"""The live view of an explorer: its controls, picture and read-outs, and a saved view."""

import base64
import io
import itertools
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from matplotlib.figure import Figure

from hydrobook.core import plain_text, run_settings
from hydrobook.core.typesetting import Text, joined, literal, typeset
from hydrobook.notebook import (
    explorer_controls,
    figure_files,
    figure_styles,
    page_parts,
    portable_widgets,
)
from hydrobook.notebook.explorer_controls import Choice, Fixed, Slider
from hydrobook.notebook.explorer_scene import Backdrop, Scene, separated

_STYLE = Path(__file__).parent / "styles/explorer.css"
_STILL_SIZE = (7.2, 5.4)  # inches
_STILL_DPI = 105


class Explorer:
    """The live view of a question.

    `controls` holds the widgets by name, `image` the picture and `readout` the latest numbers.
    `message` is the warning shown for an extrapolation, an impossible combination or something
    that has left the axes. `note` is the one shown once a parameter of the notebook has changed.
    """

    def __init__(
        self,
        question: str,
        backdrop: Backdrop,
        draw: Callable[..., Mapping[str, object]],
        controls: Mapping[str, Slider | Choice | Fixed],
        folder: Path,
    ) -> None:
        self.question = question
        self.controls: dict[str, Any] = {}
        self.readout: Mapping[str, object] = {}
        self.message = ""
        self.note = ""
        self._backdrop = backdrop
        self._draw = draw
        self._folder = folder
        self._specs = {name: each for name, each in controls.items() if not isinstance(each, Fixed)}
        self._fixed = {name: each for name, each in controls.items() if isinstance(each, Fixed)}
        self._rows: dict[str, explorer_controls.SliderRow | explorer_controls.ChoiceRow] = {}
        self._resetting = False
        self._view = None if run_settings.headless() else self._build_view()
        self._still = None
        if "png" in run_settings.formats():
            with figure_styles.on_screen():
                self._still = figure_files.render(self._figure(), "png", _STILL_DPI)
        elif self._view is None:
            self._move(self._new_scene())  # for the read-outs, and to find any fault
        if self._fault:
            raise self._fault

    def reset(self) -> None:
        """Put every control back to its starting value, and draw once."""
        self._resetting = True
        for row in self._rows.values():
            row.reset()
        self._resetting = False
        self._refresh()

    def save(self) -> Path:
        """Save the view under a new name, and return the path of its PNG.

        Beside that are the SVG, the PDF, the plotted numbers as ``NAME.csv``, and the settings,
        read-outs and axes with their units as ``NAME_settings.csv``.
        """
        path = self._reserve_a_name()
        try:
            figure = self._figure()
            figure_files.save(figure, path.with_suffix(""), list(run_settings.FORMATS))
        except BaseException:
            path.unlink()
            raise
        header = ("role", "quantity", "value", "unit")
        plain_text.write_csv(_settings_file(path), header, self._described(figure))
        return path

    def _reserve_a_name(self) -> Path:
        """Making the file at once keeps a second save from choosing the same name."""
        stem = "_".join(re.findall(r"[a-z0-9]+", self.question.lower())[:6]) or "view"
        self._folder.mkdir(parents=True, exist_ok=True)
        for number in itertools.count(1):
            path = self._folder / f"{stem}_{number}.png"
            try:
                path.touch(exist_ok=False)
            except FileExistsError:
                continue
            break
        return path

    def _described(self, figure: Figure) -> list[tuple[str, str, object, str]]:
        """The rows of a saved view's settings file."""
        labelled: list[tuple[str, str, object]] = [("question", self.question, "")]
        for label, value in self._shown_settings().items():
            labelled.append(("setting", label, value))
        for fixed in self._fixed.values():
            labelled.append(("fixed", f"{fixed.label} [{fixed.unit}]", fixed._shown(fixed.value)))
        for label, value in self.readout.items():
            labelled.append(("result", label, value))
        for letter, axes in figure_files.panels(figure):
            labelled.append((f"x of panel {letter}", axes.get_xlabel(), ""))
            labelled.append((f"y of panel {letter}", axes.get_ylabel(), ""))

        rows = []
        for role, label, value in labelled:
            quantity, _, unit = str(typeset(label)).partition(" [")
            if quantity:
                rows.append((role, quantity, value, unit.removesuffix("]")))
        return rows + [("note", each, "", "") for each in (self.message, self.note) if each]

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        bundle = portable_widgets.bundle(self._view) if self._view else {}
        bundle["text/plain"] = str(joined(typeset(self.question), _listed(self.readout)))
        if not self._still:
            return bundle, {}
        bundle["image/png"] = base64.b64encode(self._still).decode()
        return bundle, {"image/png": {"alt": self._alternative_text}}

    def _values(self) -> dict[str, Any]:
        if self._rows:
            return {name: row.setting() for name, row in self._rows.items()}
        return {name: spec.value for name, spec in self._specs.items()}

    def _shown_settings(self) -> dict[str, object]:
        return {
            self._specs[name]._caption(): self._specs[name]._shown(value)
            for name, value in self._values().items()
        }

    def _held_fixed(self) -> Text:
        """The sentence that states the fixed inputs; nothing if there are none."""
        stated = [
            typeset(each.label) + " = " + explorer_controls.with_unit(each, each.value)
            for each in self._fixed.values()
        ]
        return literal("Held fixed: ") + separated(stated, "; ") + "." if stated else Text()

    def _reword(self, sentence: str, settings: Mapping[str, object]) -> Text:
        inputs: dict[str, tuple[Slider | Fixed, Any]] = {
            name: (each, each.value) for name, each in self._fixed.items()
        }
        for name, spec in self._specs.items():
            if isinstance(spec, Slider):
                inputs[name] = (spec, settings[name])
        return explorer_controls.reworded(sentence, inputs)

    def _move(self, scene: Scene) -> None:
        scene.move(self._values())
        self.readout = scene.readout
        self.message = str(scene.message)
        self._fault = scene.fault

    def _new_scene(self, **options: Any) -> Scene:
        scene = Scene(self._backdrop, self._draw, reword=self._reword, **options)
        across = typeset(scene.axes.get_xlabel())
        up = typeset(scene.axes.get_ylabel())
        plot = f" Plot of {up} against {across}." if across and up else ""
        self._alternative_text = f"{typeset(self.question)}{plot}"
        return scene

    def _figure(self) -> Figure:
        """A picture that stands alone, with the question, the inputs and the read-outs."""
        scene = self._new_scene(size=_STILL_SIZE)
        scene.figure.set_dpi(_STILL_DPI)  # so the layout and the PNG measure the text only once
        self._move(scene)
        scene.add_legend()
        scene.figure.suptitle(typeset(self.question).marked(), x=0.01, ha="left", fontsize=10)
        figure_files.stamp(
            scene.figure,
            _listed(self._shown_settings()),
            self._held_fixed(),
            _listed(self.readout),
            joined(scene.message, scene.cut_short),
            literal(self.note),
        )
        return scene.figure

    def _build_view(self) -> Any:
        for name, spec in self._specs.items():
            if isinstance(spec, Slider):
                self._rows[name] = explorer_controls.SliderRow(spec, self._refresh)
            else:
                self._rows[name] = explorer_controls.ChoiceRow(spec, self._refresh)
            self.controls[name] = self._rows[name].control
        self._scene = self._new_scene()
        self.image = portable_widgets.Picture(format="png", tooltip=self._alternative_text)
        self._legend = widgets.HTML()
        self._numbers = widgets.HTML()
        self._saved = widgets.HTML()
        self._refresh()

        reset = widgets.Button(description="Reset")
        reset.on_click(lambda _: self.reset())
        save = widgets.Button(description="Save view")
        save.on_click(self._save_clicked)
        style = widgets.HTML(page_parts.filled("style.html", rules=_STYLE.read_text("utf-8")))
        buttons = widgets.HBox([reset, save, style])
        fixed = widgets.HTML(_block(self._held_fixed(), "hydrolib-fixed"))
        rows = [row.view for row in self._rows.values()]
        question = widgets.HTML(_block(typeset(self.question), "hydrolib-question"))
        # What changes in length comes last, so that it moves nothing.
        panel = widgets.VBox([question, *rows, fixed, buttons, self._numbers, self._saved])
        plot = widgets.VBox([self.image.add_class("hydrolib-picture"), self._legend])
        parts = [plot.add_class("hydrolib-plot"), panel.add_class("hydrolib-panel")]
        return widgets.HBox(parts).add_class("hydrolib-explorer")

    def _refresh(self) -> None:
        # Drawing inside the handler is what prevents a backlog: the browser holds back further
        # values until the kernel is idle, and then sends only the newest.
        if self._resetting:
            return
        self._move(self._scene)
        buffer = io.BytesIO()
        self._scene.picture().save(buffer, "png", compress_level=1)
        self.image.value = buffer.getvalue()
        self._legend.value = self._scene.legend()
        self._show_status()

    def _show_status(self) -> None:
        sentences = [self.note, *(row.complaint for row in self._rows.values())]
        self._numbers.value = page_parts.filled(
            "explorer_status.html", sentences=sentences, readout=self._scene.status()
        )

    def _set_note(self, note: str) -> None:
        if note != self.note:
            self.note = note
            self._show_status()

    def _save_clicked(self, _button: object) -> None:
        """Add a line of links for each click, so that no earlier view goes out of reach."""
        try:
            path = self.save()
        except OSError as error:
            self._saved.value += _block(f"Not saved: {error}", "hydrolib-status")
            return
        links = [
            _download(path, "image/png", path.name),
            _download(path.with_suffix(".csv"), "text/csv", "plotted numbers"),
            _download(_settings_file(path), "text/csv", "settings and units"),
        ]
        self._saved.value += page_parts.filled(
            "explorer_saved.html", folder=path.parent, files=links
        )


def _settings_file(picture: Path) -> Path:
    return picture.with_name(f"{picture.stem}_settings.csv")


def _download(path: Path, media_type: str, words: str) -> dict[str, str]:
    content = base64.b64encode(path.read_bytes()).decode()
    return {"name": path.name, "media_type": media_type, "content": content, "words": words}


def _block(words: Text | str, style: str) -> str:
    return page_parts.filled("explorer_words.html", words=words, style=style)


def _listed(values: Mapping[str, object]) -> Text:
    items = (typeset(label) + f": {plain_text.plain(value)}" for label, value in values.items())
    return separated(items, "; ")
