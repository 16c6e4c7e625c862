"""``hydrolib export``: handouts, slides and the replication report, as PDF.

The work goes one way. `_runs` brings a run of each notebook up to date, and `_content` reads what
its cells hold. `_pandoc` turns that into Typst's markup. `_handout`, `_slides` and `_report` choose
and arrange it, and `_typst` sets it by the rules in ``templates/``.
"""

from hydrobook._command._export._command import available, export, file_name, is_paper

__all__ = ["available", "export", "file_name", "is_paper"]
