"""An explorer for the static site: pictures drawn beforehand, and a form that picks among them.

Every combination of the controls' stops would be too many. So each control has a few *marked*
stops, its start and the values that the task names, and there is a frame for each combination in
which at most one control is off its marked stops.
"""

import hashlib
import io
import itertools
import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from hydrobook.core import plain_text, rendering, run_settings
from hydrobook.core.typesetting import typeset
from hydrobook.notebook.explorer_controls import Choice, Slider
from hydrobook.notebook.explorer_scene import Scene
from hydrobook.notebook.explorer_view import Explorer
from hydrolib.contract import InputError

_STEPS = 30


@dataclass(frozen=True)
class _Control:
    """A slider or a choice with its stops. `start` and `marked` are positions in those lists."""

    spec: Slider | Choice
    texts: list[str]
    settings: list[Any]
    start: int
    marked: list[int]


def load_ipython_extension(shell: Any) -> None:
    """From now on, showing an explorer in this kernel draws its frames."""
    shell.display_formatter.mimebundle_formatter.for_type(Explorer, _shown)


def _shown(explorer: Explorer) -> tuple[dict[str, str], dict[str, Any]]:
    form = markup(explorer, run_settings.output_folder("") / "frames")
    return {"text/html": form}, {"text/html": {"replaces": explorer._alternative_text}}


def markup(explorer: Explorer, folder: Path) -> str:
    """A hidden form that ``site.js`` shows in place of the still picture before it.

    The form has a template for each frame, which holds its read-outs and names its picture in
    `folder`.
    """
    controls = {name: _control(spec) for name, spec in explorer._specs.items()}
    scene = explorer._new_scene()
    frames = []
    for combination in _combinations(list(controls.values())):
        stops = zip(controls.items(), combination, strict=True)
        scene.move({name: control.settings[stop] for (name, control), stop in stops})
        frames.append((combination, _saved(scene, folder), scene.status()))
        legend = scene.legend()

    alt = explorer._alternative_text
    return rendering.render(
        __package__,
        "explorer.html",
        question=str(typeset(explorer.question)),
        title=typeset(explorer.question),
        legend=legend,
        alt=alt,
        width=round(scene.figure.bbox.width),
        height=round(scene.figure.bbox.height),
        controls=[_row(control) for control in controls.values()],
        fixed=explorer._held_fixed(),
        frames=frames,
    )


def _control(spec: Slider | Choice) -> _Control:
    stops = _stops(spec)
    texts = list(stops)
    start = texts.index(_as_text(spec, spec.value))
    marked = {start}
    for value in spec.named:
        if _as_text(spec, value) not in stops:
            raise InputError(f"{spec.label} names {value!r}, which is not one of its options")
        marked.add(texts.index(_as_text(spec, value)))
    return _Control(spec, texts, list(stops.values()), start, sorted(marked))


def _stops(spec: Slider | Choice) -> dict[str, Any]:
    """The settings to draw, by their text.

    A slider has its ends, round numbers between them, its named values and its start.
    """
    if isinstance(spec, Choice):
        return {str(option): option for option in spec.options}
    low, _, high = spec._span()
    if spec.log and low > 0:
        round_numbers = [float(f"{value:.2g}") for value in np.geomspace(low, high, _STEPS)[1:-1]]
    else:
        round_numbers = list(MaxNLocator(_STEPS, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high))
    shown = [value for value in round_numbers if low < value < high] + [low, high]
    settings = [spec._setting(float(value)) for value in shown] + [*spec.named, spec.value]
    by_text = {_as_text(spec, setting): setting for setting in settings}  # of twins, the last stays
    return {text: by_text[text] for text in sorted(by_text, key=float)}


def _as_text(spec: Slider | Choice, setting: Any) -> str:
    if isinstance(spec, Choice):
        return str(setting)
    return plain_text.plain(float(spec._shown(setting)))


def _combinations(controls: Sequence[_Control]) -> list[tuple[int, ...]]:
    """The stops of each frame. The start comes first, since the scene makes its legend there."""
    combinations = [tuple(control.start for control in controls)]
    for free in controls:
        choices = [range(len(each.texts)) if each is free else each.marked for each in controls]
        combinations += itertools.product(*choices)
    return list(dict.fromkeys(combinations))


def _row(control: _Control) -> dict[str, Any]:
    """What the template shows of a control. ``site.js`` reads its stops."""
    stops = {"texts": control.texts, "start": control.start, "marked": control.marked}
    caption = typeset(control.spec._caption())
    return stops | {
        "stops": json.dumps(stops),
        "caption": caption,
        "plain_caption": str(caption),
        "is_slider": isinstance(control.spec, Slider),
    }


def _saved(scene: Scene, folder: Path) -> str:
    """Save the picture, named by its content so that no cache goes stale; give its address."""
    buffer = io.BytesIO()
    # The next method would halve the file, but take five times as long: more than the drawing.
    scene.picture().save(buffer, "webp", lossless=True, method=0, quality=50)
    name = f"{hashlib.sha256(buffer.getvalue()).hexdigest()[:16]}.webp"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(buffer.getvalue())
    return f"../_static/frames/{name}"
