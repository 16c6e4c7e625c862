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
    steps = traceback.extract_tb(error.__traceback__)
    if type(error) is not ValueError or not steps:
        return False
    last_frame, _ = list(traceback.walk_tb(error.__traceback__))[-1]
    in_a_package = bool(last_frame.f_globals.get("__package__"))
    return not in_a_package and (steps[-1].line or "").startswith("raise ValueError(")


def show_briefly() -> None:
    """In Jupyter, show an InputError without its traceback."""
    shell = get_ipython()
    if shell:
        shell.set_custom_exc((InputError,), _show)


def _show(shell: Any, kind: type, error: Any, trace: TracebackType, tb_offset: Any = None) -> None:
    error._render_traceback_ = lambda: [f"{kind.__name__}: {error}"]
    shell.showtraceback((kind, error, trace), tb_offset=tb_offset)
