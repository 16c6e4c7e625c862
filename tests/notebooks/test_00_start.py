"""Notebook 00: its plotted numbers against independent formulas and data."""

import itertools
import re

import pytest

from helpers import COURSE, cells, default_run, execute
from hydrolib import friction
from hydrolib.contract import extrapolating
from notebook_checks import colebrook, figure, follows, key_results


def test_start_here():
    moody = figure("00", "moody_chart")
    follows(moody("k/D = 0.005"), lambda x: colebrook(x, 0.005))
    follows(moody("your pipe"), lambda x: colebrook(0.15 / 1.0034e-6, 4.5e-4), 1e-4)


def test_the_head_loss_and_the_guesses_agree_with_colebrook():
    run = default_run("00")
    assert run.colebrook_by_hand(Re=1e5, k=0.001, D=1) == pytest.approx(colebrook(1e5, 0.001))
    factor = colebrook(0.15 / 1.0034e-6, 4.5e-4)
    assert run.head_loss == pytest.approx(factor * 1000 * 1.5**2 / 19.62, rel=1e-4)


def test_the_worked_case_holds_in_every_regime():
    run = default_run("00")
    for reynolds, roughness in itertools.product([0.5, 2300, 2800, 3900, 4000, 2e9], [0, 0.1]):
        with extrapolating():
            factor = friction.friction_factor(reynolds, roughness)
        worked_reynolds = run.flow_by_hand(V=1, D=1, k=roughness, nu=1 / reynolds)
        worked_factor, law = run.factor_by_hand(Re=worked_reynolds, k=roughness, D=1)
        loss = run.head_loss_by_hand(f=worked_factor, law=law, D=1, L=19.62, V=1)
        assert loss == pytest.approx(factor, rel=1e-4)


def test_the_map_links_every_other_notebook():
    linked = re.findall(r"\]\((\w+)\.ipynb\)", cells("00")[0]["source"])
    assert set(COURSE) - {"00_start_here"} <= set(linked)


def test_the_slip_that_the_prose_invites_is_named():
    with pytest.raises(ValueError, match="give metres, not mm"):
        execute("00", diameter=100)


def test_a_result_in_the_transition_says_so():
    assert "transition" in key_results("00", velocity=0.03).note["head_loss"]
