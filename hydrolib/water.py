"""Density and viscosity of fresh water at atmospheric pressure.

Each function is within 0.2 % of the IAPWS formulations from 0 to 100 degrees Celsius.
"""

from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from hydrolib import _checks as check
from hydrolib._checks import Array, Values, law

_KELL = (999.83952, 16.945176, -7.9870401e-3, -46.170461e-6, 105.56302e-9, -280.54253e-12)
_PATEK = ((280.68, -1.9), (511.45, -7.7), (61.131, -19.6), (0.45903, -40.0))


@law
def density(temperature: ArrayLike) -> Values:
    """Density [kg/m3] at `temperature` [C], from the rational fit of Kell (1975).

    >>> round(density(20), 1)
    998.2
    """
    celsius = _celsius(temperature)
    return polyval(celsius, _KELL) / (1 + 16.879850e-3 * celsius)


@law
def dynamic_viscosity(temperature: ArrayLike) -> Values:
    """Dynamic viscosity [Pa s] at `temperature` [C], from the fit of Patek et al. (2009).

    >>> round(dynamic_viscosity(30), 6)
    0.000797
    """
    reduced = (_celsius(temperature) + 273.15) / 300
    return 1e-6 * sum(factor * reduced**power for factor, power in _PATEK)


@law
def kinematic_viscosity(temperature: ArrayLike) -> Values:
    """Kinematic viscosity [m2/s] at `temperature` [C]: dynamic viscosity over density.

    >>> f"{kinematic_viscosity(20):.3e}"
    '1.003e-06'
    """
    return dynamic_viscosity(temperature) / density(temperature)


def _celsius(temperature: ArrayLike) -> Array:
    slip = "give degrees Celsius, not kelvin or Fahrenheit"
    return check.number("temperature", temperature, at_least=0, at_most=100, high_slip=slip)
