"""The look of figures: the notebooks' own, or one for a manuscript or a lecture."""

from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path

import matplotlib
import matplotlib.style
from matplotlib import _mathtext

from hydrobook.core import run_settings
from hydrobook.notebook import figure_fonts

_FOLDER = Path(__file__).with_name("styles")
_SLIDE_AS_DRAWN = 170 / 25.4  # inches; a slide is a figure of this width, enlarged
_PRINT_SCRIPTS = 0.78  # of 9 pt is 7 pt; matplotlib's 0.7 has no setting
_slide_share = (1.0, 1.0)  # of a slide's width and height


@dataclass(frozen=True)
class Print:
    """Sizes in inches. Only a slide has a fixed `height`, and an `enlargement` of its lines."""

    width: float
    height: float | None = None
    enlargement: float = 1


def use() -> Print | None:
    """Apply the style that the runner asks for. Without one, figures keep their size and stamp."""
    name, millimetres = run_settings.style()
    use_screen()
    if not name:
        return None
    named = name in run_settings.WIDTHS
    sheet = _FOLDER / ("slide.mplstyle" if name == "slide" else "paper.mplstyle") if named else name
    matplotlib.style.use([_FOLDER / "export.mplstyle", Path(sheet)])
    rc = matplotlib.rcParams
    rc.update({"pdf.fonttype": 42, "svg.fonttype": "none", "savefig.bbox": "standard"})
    _mathtext.SHRINK_FACTOR = _PRINT_SCRIPTS
    width = (millimetres or run_settings.WIDTHS.get(name, 25.4 * rc["figure.figsize"][0])) / 25.4
    if name != "slide":
        return Print(width)
    rc["font.size"] *= width / _SLIDE_AS_DRAWN
    across, up = _slide_share
    return Print(across * width, up * width * 9 / 16, width / _SLIDE_AS_DRAWN)


def share_slides(across: float, up: float) -> None:
    """From now on, a figure takes only this share of a slide, with type of the same size."""
    global _slide_share
    _slide_share = (across, up)


def use_screen() -> None:
    figure_fonts.prefer_light_copies()
    matplotlib.style.use(["default", _FOLDER / "screen.mplstyle"])
    _mathtext.SHRINK_FACTOR = 0.7


def on_screen() -> AbstractContextManager[None]:
    """For the picture of an explorer, which is never printed."""
    printing = bool(run_settings.style()[0])
    return matplotlib.style.context(["default", _FOLDER / "screen.mplstyle"] if printing else [])
