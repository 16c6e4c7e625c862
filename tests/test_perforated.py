import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hydrolib import perforated
from hydrolib.contract import extrapolating


@given(st.floats(4e3, 1e8), st.floats(0, 0.49))
def test_eq_6_against_mpmath(reynolds, roughness):
    root = mpmath.findroot(
        lambda x: x + 2.2 * mpmath.log10((roughness / 3.7) ** 4.64 + 5.82 * x / reynolds), 7
    )
    with extrapolating():
        assert perforated.friction_factor(reynolds, roughness) == pytest.approx(
            float(root**-2), rel=1e-12
        )


def test_the_printed_range_and_eqs_3_and_5():
    assert perforated.explicit_friction_factor([53_480, 97_926], 0.002) ** -0.5 == pytest.approx(
        [6.99, 7.49], abs=0.005
    )
    assert perforated.blasius_form(16**4) == pytest.approx(0.404 / 16)
    assert perforated.smooth_pipe_factor(5280 ** (1 / 0.89)) == pytest.approx(1 / 36)


@given(st.floats(53_480, 97_926), st.floats(0.001, 0.03))
def test_the_noticeable_roughness_gives_that_increase(reynolds, increase):
    roughness = perforated.noticeable_roughness(reynolds, increase)
    with extrapolating():
        smooth, rough = perforated.friction_factor(reynolds, [0, roughness])
    assert rough / smooth == pytest.approx(1 + increase)
