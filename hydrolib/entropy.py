"""Chiu's entropy velocity profile, and the friction factor that Choe et al. (2021) draw from it.

The entropy parameter M sets the shape of the profile: 0 is the laminar parabola, and a larger M
is a blunter profile with a steeper gradient at the wall. Equation numbers are Choe's.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from hydrolib import _checks as check
from hydrolib._checks import Array, Values, law
from hydrolib.contract import ConvergenceError

_LIMIT = 700.0  # exp(M) overflows a little above this


@law
def velocity_profile(coordinate: ArrayLike, entropy_parameter: ArrayLike) -> Values:
    """u / u_max = ln(1 + (e^M - 1) xi) / M. Eq 1.

    `coordinate` is xi: 0 at the wall and 1 at the fastest point. In a pipe it is 1 - (r/R)^2.

    >>> round(velocity_profile(0.5, 6), 4)
    0.8849
    """
    xi, m = check.fraction("coordinate", coordinate), _parameter(entropy_parameter)
    safe = np.where(np.abs(m) < 1e-15, 1, m)
    with np.errstate(divide="ignore"):
        far = np.log(1 - xi + np.exp(safe) * xi)  # log1p loses e^M when M is very negative
        near = np.log1p(np.expm1(safe) * xi)
    return np.where(safe == m, np.where(m < -1, far, near) / safe, xi)


@law
def velocity_ratio(entropy_parameter: ArrayLike) -> Values:
    """Mean over maximum velocity: phi(M) = e^M / (e^M - 1) - 1/M, which is 1/2 at M = 0.

    >>> round(velocity_ratio(6), 4)
    0.8358
    """
    return _ratio(_parameter(entropy_parameter))


@law
def mean_function(entropy_parameter: ArrayLike) -> Values:
    """K(M) = M phi(M) = (M e^M - e^M + 1) / (e^M - 1). Eq 2, in Chiu's form.

    >>> round(mean_function(6), 4)
    5.0149
    """
    m = _parameter(entropy_parameter)
    return m * _ratio(m)


@law
def wall_function(entropy_parameter: ArrayLike) -> Values:
    """F(M) = (e^M - 1) / K(M): the velocity gradient at the wall in units of V / R_h. Eq 15.

    >>> wall_function(0), round(wall_function(6), 7)
    (2.0, 80.2464722)
    """
    return _wall(_parameter(entropy_parameter))


@law
def friction_factor(reynolds: ArrayLike, entropy_parameter: ArrayLike) -> Values:
    """Darcy's f = 8 nu F(M) / (R_h V), which in a full pipe is 32 F(M) / Re. Eq 14.

    >>> friction_factor(1000, 0)
    0.064
    """
    return 32 * wall_function(entropy_parameter) / check.positive("reynolds", reynolds)


@law
def parameter_from_friction(reynolds: ArrayLike, friction_factor: ArrayLike) -> Values:
    """The M at which Eq 14 returns `friction_factor`; negative where f is below 64/Re.

    An M found this way holds the measured f, so it cannot be used to test Eq 14.

    >>> round(parameter_from_friction(1e5, 0.025678871), 5)
    6.0
    """
    factor = check.positive("friction_factor", friction_factor)
    wall = factor * check.positive("reynolds", reynolds) / 32
    return _invert(lambda m: np.log(_wall(m)), np.log(wall), "friction_factor x reynolds")


@law
def parameter_from_velocities(velocity: ArrayLike, max_velocity: ArrayLike) -> Values:
    """The M at which phi(M) is the mean `velocity` over `max_velocity`. It does not know f.

    >>> round(parameter_from_velocities(0.835818, 1), 3)
    6.0
    """
    ratio = check.positive("velocity", velocity) / check.positive("max_velocity", max_velocity)
    name = "velocity / max_velocity"
    check.number(name, ratio, below=1, high_slip="the mean velocity comes first")
    return _invert(_ratio, ratio, name)


def _parameter(value: ArrayLike) -> Array:
    slip = "give M, not F(M); pipes have M below 20"
    return check.number(
        "entropy_parameter", value, at_least=-_LIMIT, at_most=_LIMIT, high_slip=slip
    )


def _ratio(m: Array) -> Array:
    small = np.abs(m) < 0.05  # the two terms of phi cancel here, so use its series
    safe = np.where(small, 1, m)
    series = 1 / 2 + m / 12 - m**3 / 720 + m**5 / 30240
    return np.where(small, series, -1 / np.expm1(-safe) - 1 / safe)


def _wall(m: Array) -> Array:
    safe = np.where(m == 0, 1, m)
    return np.where(m == 0, 1, np.expm1(safe) / safe) / _ratio(m)


def _invert(rising: Callable[[Array], Array], target: Array, name: str) -> Array:
    from scipy.optimize.elementwise import find_root

    found = find_root(
        lambda m, wanted: rising(m) - wanted,
        (-_LIMIT, _LIMIT),
        args=(target,),
        tolerances={"xatol": 1e-14},
    )
    if np.any(~found.success & ~np.isnan(target)):
        raise ConvergenceError(f"no M between {-_LIMIT:g} and {_LIMIT:g} gives this {name}")
    return np.where(np.isnan(target), np.nan, found.x)
