"""What each notebook's marked cells would put on slides, read from their stored outputs."""

import re

import pytest

from helpers import COURSE, cells, parameters

OFF_SLIDES = ("not-on-slides", "needs-controls", "needs-kernel", "lecturer-only", "exercise")
SPAN = re.compile(rf"""<span class=["']({"|".join(OFF_SLIDES)})["']>.*?</span>""", re.DOTALL)
CITED = re.compile(r"\bEqs?\s(\d+[a-z]?(?:(?:,\s|\sand\s|\sto\s)\d+[a-z]?\b(?![.,]\d))*)")


def on_a_slide(output):
    wording = output.get("metadata", {}).get("on_slides")
    if wording:
        return " ".join("".join(part) for part in wording.values())
    data = output.get("data", {})
    return "".join(output.get("text") or data.get("text/html") or data.get("text/plain", ""))


def slides(all_cells):
    """The text of each slide."""
    found = [""]
    for cell in all_cells:
        kind = cell["metadata"].get("slideshow", {}).get("slide_type")
        is_left_out = set(cell["metadata"].get("tags", ())) & set(OFF_SLIDES)
        if kind not in ("slide", "subslide", "fragment") or is_left_out:
            continue
        if kind != "fragment":
            found.append("")
        texts = map(on_a_slide, cell["outputs"]) if "outputs" in cell else [cell["source"]]
        found[-1] += "\n" + SPAN.sub("", "\n".join(texts))
    return found


def cited_too_soon(deck):
    shown, early = set(), []
    for slide in deck:
        shown.update(re.findall(r"\\tag\{(\w+)\}", slide))
        cited = re.findall(r"\d+[a-z]?", " ".join(CITED.findall(slide)))
        early += [number for number in cited if number not in shown]
    return early


@pytest.mark.parametrize("name", COURSE)
def test_no_slide_cites_an_equation_before_it_is_shown(name):
    assert cited_too_soon(slides(cells(name))) == []


def test_an_early_citation_is_found():
    deck = [r"Eqs 1 and 2: $$a \tag{1}$$", r"$$b \tag{2}$$ Eq 2, 0.5 m; Eqs 1 to 3a"]
    assert cited_too_soon(deck) == ["2", "3a"]


@pytest.mark.parametrize("name", COURSE)
def test_the_case_is_given_before_its_steps(name):
    tables = re.findall(r">(Given|Step)</th>", "".join(slides(cells(name))))
    assert tables[:1] == ["Given"] and "Step" in tables


@pytest.mark.parametrize("name", COURSE)
def test_no_slide_has_code(name):
    text = "".join(slides(cells(name)))
    quoted = re.findall(r"`([^`]+)`", text)
    assert "```" not in text
    assert [each for each in quoted if each in parameters(name) or re.search("[(=]", each)] == []
