"""The light copies of matplotlib's fonts set text as the originals do."""

from pathlib import Path

import matplotlib
import pytest
from fontTools.ttLib import TTFont
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.textpath import TextPath

from hydrobook.notebook import figure_styles

FACES = {
    "DejaVuSans.ttf": {},
    "DejaVuSans-Oblique.ttf": {"style": "italic"},
    "DejaVuSans-Bold.ttf": {"weight": "bold"},
    "DejaVuSans-BoldOblique.ttf": {"style": "italic", "weight": "bold"},
}


@pytest.mark.parametrize("face", FACES)
def test_a_copy_is_found_first_and_has_every_glyph_and_the_kerning(face):
    with matplotlib.rc_context():
        figure_styles.use_screen()
        found = findfont(FontProperties(**FACES[face]))
    original = Path(matplotlib.get_data_path(), "fonts/ttf", face)
    with TTFont(found) as light, TTFont(original) as whole:
        assert "GPOS" in whole and "GPOS" not in light
        assert light.getBestCmap() == whole.getBestCmap()

    def outline(path):
        text = "AVERAGE Toll: 20 °C, τ ≥ 3 Pa; Łódź, песок"
        return TextPath((0, 0), text, prop=FontProperties(fname=path, size=100)).vertices

    assert outline(found) == pytest.approx(outline(original), abs=0.1)
