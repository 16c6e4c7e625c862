"""An explorer for the static site: a picture for each stop of each control, and a form."""

import base64
import hashlib
import html
import io
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from hydrobook._cells import _settings, _text
from hydrobook._cells._scene import Scene
from hydrobook._cells._typeset import typeset
from hydrobook._cells._upload import Upload
from hydrobook.explorer import Choice, Explorer, Slider

_STEPS = 30


def load_ipython_extension(shell: Any) -> None:
    """From now on, showing an explorer in this kernel draws its frames, and uploads are hidden."""
    folder = _settings.output_folder("") / "frames"
    shell.display_formatter.mimebundle_formatter.for_type(
        Explorer, lambda explorer: {"text/html": markup(explorer, folder)}
    )
    shell.display_formatter.ipython_display_formatter.for_type(Upload, lambda upload: None)


def markup(explorer: Explorer, folder: Path) -> str:
    """The still picture, and a hidden form that ``site.js`` shows in its place.

    Each control is followed by a template for each of its stops, which names a frame in `folder`.
    """
    scene, start = explorer._new_scene(), explorer._values()
    scene.move(start)
    first, first_status = _saved(scene, folder), scene.status()
    controls = ""
    for name, spec in explorer._specs.items():
        stops, frames = _stops(spec), ""
        for text, setting in stops.items():
            scene.move(start | {name: setting})
            frames += (
                f'<template data-value="{html.escape(text)}"'
                f' data-picture="{_saved(scene, folder)}">{scene.status()}</template>'
            )
        caption = typeset(spec._caption()).html()
        controls += f"<label><span>{caption}</span>{_field(spec, stops)}{frames}</label>"
    alt, question = explorer._alternative_text, str(typeset(explorer.question))
    return (
        _text.html_picture(base64.b64encode(explorer._still or b"").decode(), alt)
        + '<form class="hydrolib-explorer mathjax_ignore" hidden autocomplete="off"'
        f' aria-label="{html.escape(question)}">'
        f'<img class="hydrolib-picture" loading="lazy" alt="{html.escape(alt)}" src="{first}"'
        f' width="{scene.figure.bbox.width:.0f}" height="{scene.figure.bbox.height:.0f}">'
        f'<div class="hydrolib-panel">{controls}'
        '<p><button type="button">Reset</button>'
        + "Moving one control puts the others back." * (len(start) > 1)
        + f'</p><div role="status" class="hydrolib-status">{first_status}</div></div></form>'
    )


def _stops(spec: Slider | Choice) -> dict[str, Any]:
    """The settings to draw, by their text. A slider has its ends, its start and round numbers."""
    if isinstance(spec, Choice):
        return {str(option): option for option in spec.options}
    low, start, high = spec._span()
    if spec.log and low > 0:
        inner = [float(f"{value:.2g}") for value in np.geomspace(low, high, _STEPS)[1:-1]]
    else:
        inner = list(MaxNLocator(_STEPS, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high))
    values = [*(value for value in inner if low < value < high), low, high, start]
    shown = {_text.plain(float(value)): float(value) for value in values}
    return {text: spec._setting(shown[text]) for text in sorted(shown, key=float)}


def _field(spec: Slider | Choice, stops: dict[str, Any]) -> str:
    """A control whose value is the number of a stop."""
    start, last = list(stops.values()).index(spec.value), len(stops) - 1
    if isinstance(spec, Slider):
        return f'<input type="range" max="{last}" value="{start}"><b aria-hidden="true"></b>'
    options = (
        f'<option value="{at}"{" selected" * (at == start)}>{html.escape(text)}</option>'
        for at, text in enumerate(stops)
    )
    return f"<select>{''.join(options)}</select>"


def _saved(scene: Scene, folder: Path) -> str:
    """Save the picture, named by its content so that no cache goes stale; give its address."""
    buffer = io.BytesIO()
    scene.picture().save(buffer, "webp", lossless=True, method=1, quality=20)
    name = f"{hashlib.sha256(buffer.getvalue()).hexdigest()[:16]}.webp"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(buffer.getvalue())
    return f"../_static/frames/{name}"
