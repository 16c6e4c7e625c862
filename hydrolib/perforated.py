"""Friction in a perforated dredging pipe, after Azis & Thaha (2026).

Equation numbers are theirs; Eqs 1 and 2 are Haaland's and Colebrook's, in
:mod:`hydrolib.friction`. Their runs had Re from 53,480 to 97,926 and k/D from 0.0017 to 0.002.
The paper's "fD" is 1/sqrt(f); these functions return Darcy's f. `head_line` is ours: it shows
what one f means for the head along such a pipe.
"""

import numpy as np
from numpy.typing import ArrayLike

from hydrolib import friction
from hydrolib import input_checks as check
from hydrolib.input_checks import Array, Values, law
from hydrolib.suction_pipe import HeadLine, PerforatedPipe, from_inlet

_SLOPE = 2.2 / np.log(10)  # 2.2 log10(x) = _SLOPE ln(x)
_POWER = 4.64
_VISCOUS = 5.82


@law
def smooth_pipe_factor(reynolds: ArrayLike) -> Values:
    """A pipe without holes: 1/sqrt(f) = -2 log10(5.28 / Re^0.89), for Re 3545 to 105,000. Eq 3.

    >>> round(smooth_pipe_factor(75_000), 5)
    0.01912
    """
    reynolds = check.number("reynolds", reynolds, above=10)  # the logarithm changes sign near 6.5
    check.calibrated("Azis's Eq 3", "reynolds", reynolds, 3545, 105_000)
    return (-2 * np.log10(5.28 / reynolds**0.89)) ** -2


@law
def velocity_ratio(hole_ratio: ArrayLike, p: ArrayLike, q: ArrayLike) -> Values:
    """Settling velocity over flow velocity: p (Df/a)^q. Eq 4. The paper prints no p or q.

    `hole_ratio` is the holes' diameter over their spacing, 0.08 to 0.13 in the experiments.

    >>> round(velocity_ratio(0.1, p=0.01, q=-1), 6)
    0.1
    """
    ratio = check.positive("hole_ratio", check.fraction("hole_ratio", hole_ratio))
    check.calibrated("Azis's Eq 4", "hole_ratio", ratio, 0.08, 0.13)
    return check.positive("p", p) * ratio ** check.number("q", q)


@law
def blasius_form(reynolds: ArrayLike) -> Values:
    """f = 0.404 / Re^0.25. Eq 5. The paper calls it Fanning's, but it has the size of Darcy's.

    >>> round(blasius_form(75_000), 5)
    0.02441
    """
    return 0.404 / _reynolds("Azis's Eq 5", reynolds) ** 0.25


@law
def friction_factor(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Values:
    """1/sqrt(f) = -2.2 log10((k/(3.7 D))^4.64 + 5.82/(Re sqrt(f))), solved exactly. Eq 6.

    The roughness term has no effect at any realistic k/D, so this is a smooth-pipe law.

    >>> round(friction_factor(75_000, 0.002), 10)
    0.0194990701
    """
    from scipy.special import wrightomega

    viscous = _SLOPE * _VISCOUS / _reynolds("Azis's Eq 6", reynolds)
    omega = wrightomega(_roughness_term(relative_roughness) / viscous - np.log(viscous))
    return (_SLOPE * np.log(viscous * omega)) ** -2


@law
def explicit_friction_factor(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Values:
    """Eq 6 with the f of Eq 5 on its right side, which is what gives the paper's printed range.

    >>> round(explicit_friction_factor(97_926, 0.002) ** -0.5, 2)
    7.49
    """
    reynolds = check.number("reynolds", reynolds, above=20)  # the logarithm changes sign near 13
    viscous = _VISCOUS / (reynolds * np.sqrt(blasius_form(reynolds)))
    return (_SLOPE * np.log(_roughness_term(relative_roughness) + viscous)) ** -2


@law
def noticeable_roughness(reynolds: ArrayLike, increase: ArrayLike = 0.01) -> Values:
    """The k/D at which Eq 6 gives an f that is `increase` (a fraction) above a smooth pipe's.

    >>> round(noticeable_roughness(75_000), 2)
    0.37
    """
    reynolds = _reynolds("Azis's Eq 6", reynolds)
    with check.collecting():
        smooth = friction_factor(reynolds, 0)
    root = np.sqrt(smooth * (1 + check.positive("increase", check.fraction("increase", increase))))
    return 3.7 * (np.exp(-1 / (root * _SLOPE)) - _VISCOUS / (reynolds * root)) ** (1 / _POWER)


def head_line(
    *,
    velocity: float,
    diameter: float,
    length: float,
    friction_factor: float,
    hole_diameter: float,
    hole_spacing: float,
    suction: float,
    depth: float = 0,
    temperature: float = 20,
) -> HeadLine:
    """The head line for a constant f, from the `velocity` and the `suction` at the inlet.

    A line along which the water would boil is refused; see :mod:`hydrolib.suction_pipe`.

    >>> line = head_line(velocity=1.2, diameter=0.05, length=0.4, friction_factor=0.02,
    ...                  hole_diameter=0.005, hole_spacing=0.05, suction=0.3)
    >>> len(line.holes), round(float(line.fall[-1]), 3)
    (8, 0.044)
    """
    pipe = PerforatedPipe(diameter, length, hole_diameter, hole_spacing, 0, temperature, depth)
    at_unit_speed = float(
        friction.head_gradient(velocity=1, diameter=diameter, friction_factor=friction_factor)
    )
    return from_inlet(
        pipe, lambda speed: at_unit_speed * speed**2, velocity=velocity, suction=suction
    )


def _reynolds(source: str, value: ArrayLike) -> Array:
    reynolds = check.positive("reynolds", value)
    check.calibrated(source, "reynolds", reynolds, 53_480, 97_926)
    return reynolds


def _roughness_term(value: ArrayLike) -> Array:
    roughness = check.relative_roughness(value)
    check.calibrated("Azis's Eq 6", "relative_roughness", roughness, 0.0017, 0.002)
    return (roughness / 3.7) ** _POWER
