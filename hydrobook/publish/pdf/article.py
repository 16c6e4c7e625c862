"""The replication report: one article on every paper, with each number taken from the runs.

Its general text is in ``templates/article_*.html``, and each paper's is in that paper's notes.
"""

import itertools
from collections import Counter
from collections.abc import Sequence
from typing import Any

import yaml

from hydrobook.core import bibliography, rendering
from hydrobook.publish.pdf import (
    cell_content,
    named_works,
    pandoc_markup,
    running_text,
    typst_markup,
)
from hydrobook.publish.pdf.article_section import Paper
from hydrobook.publish.pdf.pandoc_markup import Source
from hydrobook.publish.pdf.printed_runs import Run
from hydrobook.publish.pdf.typst_markup import Sheet, string
from hydrobook.runner import manifest_file
from hydrolib import locations

_PACKAGES = ("hydrolib-workbook", "python", "numpy", "scipy", "pandas", "matplotlib", "papermill")
_SMALL_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def compose(runs: Sequence[Run], paper_size: str, sheet: Sheet) -> str:
    for run in runs:
        cell_content.check_figures(run)
    figure_numbers = itertools.count(1)
    finding_numbers = itertools.count(1)
    papers = [Paper(run, figure_numbers, finding_numbers) for run in runs]

    sources = [Source("html", page, "the report") for page in pages(papers)]
    converted = pandoc_markup.convert(sources, sheet, locations.home())
    abstract, body, references, appendix = map(running_text.markup, converted)
    return "\n\n".join(
        [
            '#import "report.typ": *',
            _opening(papers, paper_size, abstract),
            *body,
            f"#references{typst_markup.content(references)}",
            "#show: appendix",
            *appendix,
        ]
    )


def pages(papers: Sequence[Paper]) -> tuple[str, str, str, str]:
    """The abstract, the body, the references and the appendix, as HTML."""
    abstract, body, appendix = (_page(part, papers) for part in ("abstract", "body", "appendix"))
    works: set[str] = set()
    for paper in papers:
        on_this_paper = _page("section", [paper], paper=paper) + _page("appendix", [paper])
        own_words = paper.result.html() + paper.conclusion.html()
        works |= named_works.find(on_this_paper + own_words, paper.notes.works())
    entries = sorted(map(bibliography.full, works))
    return abstract, body, _page("references", papers, works=entries), appendix


def counted(number: int, noun: str) -> str:
    """Such as "no tables", "one paper" or "12 figures"."""
    amount = _SMALL_NUMBERS[number] if number < len(_SMALL_NUMBERS) else number
    return f"{amount} {noun}" if number == 1 else f"{amount} {noun}s"


def listed(words: Sequence[str], mark: str = ",") -> str:
    """Such as "a, b, and c". Citations need semicolons, or two could read as one."""
    if len(words) <= 2:
        return " and ".join(words)
    return f"{mark} ".join([*words[:-1], f"and {words[-1]}"])


def tally(verdicts: Counter[str]) -> str:
    """A sentence without its full stop.

    >>> tally(Counter(reproduced=12, differs=1, not_testable=3))
    'We reproduced 12 of 16 claims; 1 differs and 3 could not be tested'
    """
    total = verdicts.total()
    sentence = f"We reproduced {verdicts['reproduced']} of {total} claim{'' if total == 1 else 's'}"
    others = []
    if verdicts["differs"]:
        others.append(
            f"{verdicts['differs']} {'differs' if verdicts['differs'] == 1 else 'differ'}"
        )
    if verdicts["not_testable"]:
        others.append(f"{verdicts['not_testable']} could not be tested")
    return f"{sentence}; {listed(others)}" if others else sentence


def _page(part: str, papers: Sequence[Paper], **values: Any) -> str:
    findings = [each for paper in papers for each in paper.outcome.findings]
    sources = [each for paper in papers for each in paper.outcome.sources]
    manifest = manifest_file.load(papers[0].run.folder) or {}
    versions = manifest["packages"]
    return rendering.render(
        __package__,
        f"article_{part}.html",
        papers=papers,
        shipped=[paper for paper in papers if paper.outcome.is_shipped],
        text_only=[paper for paper in papers if paper.text_only],
        verdicts=sum((paper.outcome.counts for paper in papers), Counter[str]()),
        findings=findings,
        weighty=[each for each in findings if each.touches_conclusion],
        unexplained=sum(len(paper.outcome.unexplained()) for paper in papers),
        waiting=sum(bool(row.needs) for paper in papers for row in paper.outcome.rows),
        settled=sum(len(each.settled) for each in sources),
        wanted=sorted((each for each in sources if each.waiting), key=lambda e: -len(e.waiting)),
        versions=[f"{name} {versions[name]}" for name in _PACKAGES if name in versions],
        fingerprints=manifest["inputs"],
        counted=counted,
        listed=listed,
        tally=tally,
        names=lambda some: listed([paper.name for paper in some], ";"),
        **values,
    )


def _opening(papers: Sequence[Paper], paper_size: str, abstract: Sequence[str]) -> str:
    about = yaml.load(locations.find("CITATION.cff").read_bytes(), yaml.BaseLoader)
    authors = listed([_author(each) for each in about.get("authors", [])])
    particulars = {
        "Replicates": "\n".join(paper.name for paper in papers),
        "Made from": about.get("title", ""),
        "Version": about.get("version", ""),
        "Licence of the code": about.get("license", ""),
        "Review": "Not peer reviewed",
    }
    pairs = "".join(
        f"({string(name)}, {string(value)})," for name, value in particulars.items() if value
    )
    return (
        f"#show: report.with(title: {string(_title(papers))}, authors: {string(authors)},"
        f" paper: {string(paper_size)}, particulars: ({pairs}),"
        f" abstract: {typst_markup.content(abstract)})"
    )


def _author(entry: dict[str, str]) -> str:
    parts = ("name", "given-names", "name-particle", "family-names")
    return " ".join(entry[part] for part in parts if part in entry)


def _title(papers: Sequence[Paper]) -> str:
    if len(papers) == 1:
        [paper] = papers
        return f"[Re] {bibliography.title(paper.key) if paper.key else paper.name}"
    return f"[Re] Pipe friction and sediment transport: {counted(len(papers), 'paper')} rebuilt"
