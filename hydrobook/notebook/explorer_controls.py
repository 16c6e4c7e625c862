"""What an explorer's reader can set, and what is held fixed. ``hydrobook.explorer`` offers them."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets

from hydrobook.core import plain_text
from hydrobook.core.typesetting import Text, literal, typeset
from hydrobook.notebook import portable_widgets

_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_ABOUT_A_VALUE = re.compile(rf"(?P<name>\w+) = (?P<value>{_NUMBER}) (?P<rest>.*)")
_OUT_OF_RANGE = re.compile(rf"(is outside .* \()({_NUMBER})(?: to ({_NUMBER})| and up)\)")
_PAST_A_LIMIT = re.compile(rf"(must be [a-z ]+)({_NUMBER})(?: \(.*\))?")


@dataclass(frozen=True)
class Slider:
    """A number. `value`, `low` and `high` are in SI; mm, cm, %, ° and L/s are converted for show.

    The range grows to hold a `value` that lies outside it. `named` lists the values that the
    explorer's task names, so that the static site has a picture for each.
    """

    label: str
    value: float
    low: float
    high: float
    unit: str = "-"
    log: bool = False
    named: tuple[float, ...] = ()

    def _caption(self) -> str:
        return f"{self.label} [{self.unit}]"

    def _shown(self, value: float) -> float:
        return value / plain_text.SHOWN_UNITS.get(self.unit, 1)

    def _setting(self, shown: float) -> float:
        untouched = math.isclose(shown, self._shown(self.value), rel_tol=1e-9)
        return self.value if untouched else shown * plain_text.SHOWN_UNITS.get(self.unit, 1)

    def _span(self) -> list[float]:
        """The lowest, the starting and the highest value, as shown."""
        span = [min(self.low, self.value), self.value, max(self.high, self.value)]
        return [self._shown(value) for value in span]


@dataclass(frozen=True)
class Choice:
    """One of a few `options`; `draw` gets its name. `named` lists those that the task names."""

    label: str
    value: str
    options: tuple[str, ...]
    named: tuple[str, ...] = ()

    def _caption(self) -> str:
        return self.label

    def _shown(self, value: str) -> str:
        return value

    _setting = _shown


@dataclass(frozen=True)
class Fixed:
    """An input that the explorer holds fixed. It is stated to the reader, not given to `draw`.

    A number is in SI, and is converted for show as a Slider's is.
    """

    label: str
    value: float | str
    unit: str = "-"

    def _shown(self, value: float | str) -> float | str:
        if isinstance(value, str):
            return value
        return value / plain_text.SHOWN_UNITS.get(self.unit, 1)


class SliderRow:
    """A slider, and a box that takes a typed value exactly or says why it cannot.

    The slider's own read-out would cut "7,5" to 7 and move any number to the nearest step.
    """

    def __init__(self, spec: Slider, changed: Callable[[], None]) -> None:
        self.complaint = ""
        self._spec = spec
        self._changed = changed
        self._exact: float | None = spec._shown(spec.value)
        self._in_box = plain_text.plain(self._exact)
        self.control = _slider(spec)
        self.box = widgets.Text(self._in_box, continuous_update=False)
        portable_widgets.label(self.control, typeset(spec._caption()))
        portable_widgets.label(self.box, literal("Type ") + typeset(spec._caption()))
        self.control.observe(self._slid, "value")
        self.box.observe(self._typed, "value")
        parts = [self.control.add_class("hydrolib-control"), self.box.add_class("hydrolib-typed")]
        self.view = widgets.HBox(parts).add_class("hydrolib-row")

    def setting(self) -> float:
        return self._spec._setting(self.control.value if self._exact is None else self._exact)

    def reset(self) -> None:
        self._take(self._spec._shown(self._spec.value), digits=4)

    def _take(self, shown: float, digits: int) -> None:
        self.complaint = ""
        self._exact = shown
        self._write(plain_text.plain(shown, digits))
        self.control.value = shown

    def _write(self, text: str) -> None:
        self._in_box = text
        self.box.value = text

    def _slid(self, change: Any) -> None:
        if self._exact is not None and self._is_step_of_exact(change["new"]):
            return
        self.complaint = ""
        self._exact = None
        self._changed()  # first, so that the picture does not queue behind the box's new text
        self._write(plain_text.plain(change["new"]))

    def _is_step_of_exact(self, shown: float) -> bool:
        """The browser answers an exact value by moving the handle to the nearest step."""
        assert self._exact is not None
        if isinstance(self.control, widgets.FloatLogSlider):
            distance = math.log10(shown / self._exact)
        else:
            distance = shown - self._exact
        return abs(distance) <= 0.501 * self.control.step

    def _typed(self, change: Any) -> None:
        text = change["new"]
        if text == self._in_box:
            return
        problem = self._problem_with(text)
        if problem:
            self.complaint = f"“{text}” was not taken: {problem}."
            self._write(self._in_box)
        else:
            low, _, high = self._spec._span()
            self._take(min(max(_number(text), low), high), digits=12)
        self._changed()

    def _problem_with(self, text: str) -> str:
        if "," in text:
            return "write it without a comma, and with a point before any decimals"
        if math.isnan(_number(text)):
            return "type a number alone, without its unit"
        low, _, high = (plain_text.plain(each, 6) for each in self._spec._span())
        if not float(low) <= _number(text) <= float(high):
            return f"this slider runs from {low} to {high}"
        return ""


class ChoiceRow:
    """A drop-down, with the methods of a SliderRow."""

    complaint = ""

    def __init__(self, spec: Choice, changed: Callable[[], None]) -> None:
        self._spec = spec
        self.control = widgets.Dropdown(options=spec.options, value=spec.value)
        portable_widgets.label(self.control, typeset(spec._caption()))
        self.control.observe(lambda _: changed(), "value")
        parts = [self.control.add_class("hydrolib-control")]
        self.view = widgets.HBox(parts).add_class("hydrolib-row")

    def setting(self) -> str:
        return self.control.value

    def reset(self) -> None:
        self.control.value = self._spec.value


def with_unit(spec: Slider | Fixed, value: Any) -> Text:
    """A value in SI as the reader sees it, such as ``12°`` or ``0.4 mm``."""
    number = literal(plain_text.plain(spec._shown(value)))
    if spec.unit in ("-", "") or isinstance(value, str):
        return number
    return number + typeset(spec.unit if spec.unit == "°" else f" {spec.unit}")


def reworded(sentence: str, inputs: Mapping[str, tuple[Slider | Fixed, Any]]) -> Text:
    """A sentence of the library, such as ``slope_angle = 0.2094 is ...``, in an input's own terms.

    `inputs` has each slider or fixed input and its value, by keyword. The sentence is about one if
    it begins with that keyword and that value. Other names only lose their underscores.
    """
    about = _ABOUT_A_VALUE.fullmatch(sentence)
    if not about:
        return literal(sentence)
    as_it_is = literal(f"{about['name'].replace('_', ' ')} = {about['value']} {about['rest']}")
    if about["name"] not in inputs:
        return as_it_is
    spec, value = inputs[about["name"]]
    if isinstance(value, str) or not math.isclose(float(about["value"]), value, rel_tol=1e-3):
        return as_it_is

    out_of_range = _OUT_OF_RANGE.fullmatch(about["rest"])
    past_a_limit = _PAST_A_LIMIT.fullmatch(about["rest"])
    if out_of_range:
        words, low, high = out_of_range.groups()
        upper = literal(" to ") + with_unit(spec, float(high)) if high else " and up"
        rest = literal(words) + with_unit(spec, float(low)) + upper + ")"
    elif past_a_limit:
        rest = literal(past_a_limit[1]) + with_unit(spec, float(past_a_limit[2]))
    else:
        rest = literal(about["rest"])
    return typeset(spec.label) + " = " + with_unit(spec, value) + " " + rest


def _number(text: str) -> float:
    try:
        return float(text.replace("\N{MINUS SIGN}", "-"))
    except ValueError:
        return math.nan


def _slider(spec: Slider) -> Any:
    low, start, high = spec._span()
    if spec.log and low > 0:
        kind = widgets.FloatLogSlider
        low, high, position = map(math.log10, (low, high, start))
        step = (high - low) / 200
    else:
        kind = widgets.FloatSlider
        position = start
        step = 10 ** math.floor(math.log10((high - low) / 50))
    steps = round((position - low) / step)
    if steps:
        step = (position - low) / steps  # the browser snaps to steps, so put one on the start
    return kind(value=start, min=low, max=high, step=step, readout=False)
