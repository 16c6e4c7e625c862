"""``hydrolib export``: handouts, slides and the replication report, as PDF.

The work goes one way. `printed_runs` brings a run of each notebook up to date, and `cell_content`
reads what its cells hold. `pandoc_markup` turns that into Typst's markup, reading it as JupyterLab
does (`printable_html`, `mathjax`, `typst_maths`). `handout`, `slides` and `article` choose and
arrange it, and `typst_markup` sets it by the rules in ``templates/``.
"""
