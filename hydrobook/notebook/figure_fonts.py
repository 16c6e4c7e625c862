"""Matplotlib's own fonts, without the tables that make a PDF slow to write.

For each PDF, matplotlib cuts its fonts down to the glyphs in use. Most of that time goes to the
OpenType layout tables, which a PDF never reads. Copies without them have the same glyphs and
kerning, and lose only ligatures such as "fi".
"""

import functools
import io
from pathlib import Path

import matplotlib
from matplotlib.font_manager import fontManager

from hydrobook.core import saving

_LAYOUT_TABLES = ("GDEF", "GPOS", "GSUB", "MATH")
_FACES = ("DejaVuSans", "DejaVuSans-Oblique", "DejaVuSans-Bold", "DejaVuSans-BoldOblique")


@functools.cache
def prefer_light_copies() -> None:
    """Have matplotlib find the copies first. They are made once, in its folder of caches."""
    originals = Path(matplotlib.get_data_path(), "fonts", "ttf")
    copies = Path(matplotlib.get_cachedir(), f"hydrolib-fonts-{matplotlib.__version__}")
    for face in _FACES:
        copy = copies / f"{face}.ttf"
        if not copy.is_file():
            saving.write_whole(copy, _without_layout(originals / copy.name))
        fontManager.addfont(copy)
    fontManager.ttflist.sort(key=lambda font: Path(font.fname).parent != copies)


def _without_layout(path: Path) -> bytes:
    from fontTools.ttLib import TTFont

    content = io.BytesIO()
    with TTFont(path, recalcTimestamp=False, recalcBBoxes=False) as font:
        for table in _LAYOUT_TABLES:
            if table in font:
                del font[table]
        font.save(content)
    return content.getvalue()
