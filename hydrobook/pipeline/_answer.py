"""What the form shows for a job, and the files that it offers. Nothing is left on disk."""

import base64
import html
import io
import tempfile
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml
from matplotlib.figure import Figure

from hydrobook._cells import _documents, _figures, _tables, _text
from hydrobook._cells._typeset import literal
from hydrobook.pipeline import _drawing, _report
from hydrobook.pipeline._inputs import File, paragraph
from hydrobook.pipeline._sizing import Sizing

_JOB = "job.yaml"
_REPORT = "design_report"
_DOWNLOADS = {
    f"{_REPORT}.html": ("the report", "text/html"),
    _JOB: ("the job's parameters", "application/yaml"),
    "job.zip": ("the parameters with your files", "application/zip"),
}


@dataclass(frozen=True)
class Answer:
    page: str
    """HTML."""
    downloads: dict[str, bytes]
    """By file name."""


def answer(sizing: Sizing, files: Mapping[str, File]) -> Answer:
    """The verdict, the grade line, the downloads and then the rest of the report."""
    sections = _report.report_sections(sizing)
    downloads = {f"{_REPORT}.html": _saved_report(sizing, sections)}
    downloads |= _job_files(sizing.job.parameters, files)
    opening, _ = _documents.as_page_and_text({"Verdict": sections.pop("Verdict")})
    rest, _ = _documents.as_page_and_text(sections)
    parts = "".join([opening, _grade_line(sizing), _links(downloads), rest])
    return Answer(f"<div class='hydrolib-answer {_tables.NO_MATHJAX}'>{parts}</div>", downloads)


def _saved_report(sizing: Sizing, sections: Mapping[str, _documents.Section]) -> bytes:
    """The one HTML file that the notebook would save, made in a private folder."""
    with tempfile.TemporaryDirectory(prefix="hydrolib-form-") as scratch:
        picture = Path(scratch, "figures", f"{_REPORT}.png")
        picture.parent.mkdir()
        picture.write_bytes(_figures.render(_drawing.report_figure(sizing), "png", 130))
        captions = {_REPORT: literal(_drawing.CAPTION)}
        _documents.write_report(Path(scratch, _REPORT), _report.TITLE, sections, captions)
        return Path(scratch, f"{_REPORT}.html").read_bytes()


def _grade_line(sizing: Sizing) -> str:
    if not sizing.chosen.limits:
        return paragraph("Nothing flows, so there is no grade line.")
    figure = Figure(figsize=(4.6, 3.3), layout="constrained")
    _drawing.draw_grade_line(figure.add_subplot(), sizing.job.line, sizing.chosen)
    figure.legend(loc="outside upper center", ncols=3)
    encoded = base64.b64encode(_figures.render(figure, "png", 200)).decode()
    whose = "the design" if sizing.chosen.feasible else "a design that fails"
    caption = f"The pipe and the hydraulic grade line of {whose}."
    return _text.html_picture(encoded, caption, 560) + paragraph(caption)


def _job_files(parameters: Mapping[str, Any], files: Mapping[str, File]) -> dict[str, bytes]:
    """The parameter file and, if anything was uploaded, an archive in which it has that too."""
    values = {name: _plain(value) for name, value in parameters.items()}
    uploads: dict[str, bytes] = {}
    for kind, file in files.items():
        name = file.name
        if file.content is not None:
            taken = {_JOB, *(each.lower() for each in uploads)}
            if name.lower() in taken and uploads.get(name) != file.content:
                name = f"{kind}_{name}"
            uploads[name] = file.content
        values[f"{kind}_file"] = name

    heading = f"# A sand pipeline job, in SI units. Run it with: hydrolib run design -f {_JOB}\n"
    if uploads:
        heading += "# Keep the files that it names in the same folder.\n"
    job = (heading + yaml.safe_dump(values, allow_unicode=True, sort_keys=False)).encode()
    if not uploads:
        return {_JOB: job}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in {_JOB: job, **uploads}.items():
            archive.writestr(name, content)
    return {_JOB: job, "job.zip": buffer.getvalue()}


def _plain(value: Any) -> str | int | float:
    """YAML cannot write numpy's numbers, which a notebook's parameter may be."""
    return value if type(value) in (str, int) else float(value)


def _links(downloads: Mapping[str, bytes]) -> str:
    items = []
    for name, content in downloads.items():
        meaning, kind = _DOWNLOADS[name]
        address = f"data:{kind};base64,{base64.b64encode(content).decode()}"
        link = f"<a download='{name}' href='{address}'>{name}</a>"
        items.append(f"<li>{link}: {html.escape(meaning)}</li>")
    again = f"For the same design from a terminal, run: hydrolib run design -f {_JOB}"
    if "job.zip" in downloads:
        again += " (with your files beside it, as in job.zip)"
    return f"<h3>Downloads</h3><ul>{''.join(items)}</ul>{paragraph(again)}"
