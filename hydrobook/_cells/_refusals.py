"""In Jupyter, show a refusal as its sentence. Any other error keeps its traceback."""

import dis
from pathlib import Path
from types import TracebackType
from typing import Any

from IPython import get_ipython

from hydrolib import _paths


def show_briefly() -> None:
    if shell := get_ipython():
        shell.set_custom_exc((ValueError,), _show)


def _show(shell: Any, kind: type, error: Any, trace: TracebackType, tb_offset: Any = None) -> None:
    """A refusal is a ValueError from a ``raise`` of our own, not from numpy or from a cell."""
    last = trace
    while last.tb_next:
        last = last.tb_next
    code = last.tb_frame.f_code
    ours = set(_paths.PACKAGES) & set(Path(code.co_filename).resolve().parents)
    if ours and dis.opname[code.co_code[last.tb_lasti]] == "RAISE_VARARGS":
        error._render_traceback_ = [f"{kind.__name__}: {error}"].copy
    shell.showtraceback((kind, error, trace), tb_offset=tb_offset)
