import numpy as np
import pytest
from chemicals.iapws import iapws95_rho
from chemicals.viscosity import mu_IAPWS

from hydrolib import water


def test_within_a_fifth_of_a_percent_of_iapws():
    celsius = np.linspace(0, 100, 101)
    kelvin = celsius + 273.15
    density = np.array([iapws95_rho(each, 102_000) for each in kelvin])  # still liquid at 100 C
    viscosity = np.vectorize(mu_IAPWS)(kelvin, density)
    np.testing.assert_allclose(water.density(celsius), density, rtol=5e-5)
    np.testing.assert_allclose(water.dynamic_viscosity(celsius), viscosity, rtol=2e-3)
    np.testing.assert_allclose(water.kinematic_viscosity(celsius), viscosity / density, rtol=2e-3)


def test_kelvin_is_named_as_the_slip():
    with pytest.raises(ValueError, match="temperature = 293 must be at most 100 .*not kelvin"):
        water.density(293)
