"""Tell a refusal of the input, which is shown as a sentence, from a mistake in a program."""

import traceback
from types import TracebackType
from typing import Any

from IPython import get_ipython

from hydrolib.contract import InputError


def is_refusal(error: BaseException) -> bool:
    """Whether a drawing function or a refit has refused its input.

    Such a function may also write ``raise ValueError(...)`` itself, as the copies of notebooks
    that users hold do. A ValueError from numpy, or from any other library, is a mistake.
    """
    if isinstance(error, InputError):
        return True
    if type(error) is not ValueError:
        return False
    frame, _ = list(traceback.walk_tb(error.__traceback__))[-1]
    if frame.f_globals.get("__package__"):
        return False
    line = traceback.extract_tb(error.__traceback__)[-1].line
    if not line:  # code that was run by exec keeps no source
        return "ValueError" in frame.f_code.co_names
    return line.startswith("raise ValueError(")


def show_briefly() -> None:
    """In Jupyter, show an InputError without its traceback."""
    shell = get_ipython()
    if shell:
        shell.set_custom_exc((InputError,), _show)


def _show(shell: Any, kind: type, error: Any, trace: TracebackType, tb_offset: Any = None) -> None:
    error._render_traceback_ = lambda: [f"{kind.__name__}: {error}"]
    shell.showtraceback((kind, error, trace), tb_offset=tb_offset)
