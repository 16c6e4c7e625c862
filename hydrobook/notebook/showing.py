"""Put a report's items on the notebook's page.

What is first shown is the same wherever the notebook runs, so that nbval can compare it with the
stored outputs. What only a live reader needs follows as an update, which nbval ignores.
"""

import base64
import functools
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from IPython.display import display

from hydrobook.core import run_settings, tabular
from hydrobook.core.typesetting import Text
from hydrobook.notebook import page_parts


def page(markup: str, text: str) -> None:
    display(_bundle(markup, text), raw=True)


def caption(title: str, words: Text, on_slides: dict[str, str] | None = None) -> None:
    """`on_slides` has the HTML that a slide shows instead, by the part that each piece plays."""
    markup = page_parts.filled("caption.html", title=title, words=words)
    metadata = {"on_slides": on_slides} if on_slides else {}
    display(_bundle(markup, f"{title}. {words}"), raw=True, metadata=metadata)


def table(shown: tabular.Table) -> None:
    page(shown.html(), str(shown))


def picture(title: str, png: bytes | None, alt: str, width: int) -> None:
    """JupyterLab gives a plain picture no alternative text, so a live one becomes HTML."""
    bundle = {"text/plain": f"<{title}>"}
    live = {}
    if png:
        bundle["image/png"] = base64.b64encode(png).decode()
        live["text/html"] = page_parts.picture(bundle["image/png"], alt, width)
    _then_live(bundle, live, metadata={"image/png": {"width": width, "alt": alt}})


def bullets(items: Sequence[str]) -> None:
    page(page_parts.filled("list.html", items=items), "\n".join(items))


def document(title: str, sections: str, text: str, saved: Path) -> None:
    """A report, which for a live reader ends with a link to its file. `sections` is HTML."""
    markup = functools.partial(
        page_parts.filled, "report_shown.html", title=title, sections=sections
    )
    text = f"{title}\n\n{text}"
    stored = _bundle(markup(saved=None, address=""), text)
    _then_live(stored, _bundle(markup(saved=saved, address=_address(saved)), text))


def _address(path: Path) -> str:
    try:
        return Path(os.path.relpath(path)).as_posix()
    except ValueError:  # on Windows, it is on another drive
        return ""


def _then_live(bundle: dict[str, str], live: dict[str, str], **options: Any) -> None:
    updated = bool(live) and not run_settings.headless()
    handle = display(bundle, raw=True, display_id=updated or None, **options)
    if handle:
        handle.update(bundle | live, raw=True, **options)


def _bundle(markup: str, text: str) -> dict[str, str]:
    return {"text/html": page_parts.filled("output.html", markup=markup), "text/plain": text}
