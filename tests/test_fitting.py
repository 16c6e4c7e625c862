import numpy as np
import pytest
from scipy import stats

from hydrolib import fitting, metrics


def test_both_fits_match_scipys_regression():
    x = np.linspace(1, 10, 12)
    y = 3 * x**0.7 * np.random.default_rng(0).lognormal(0, 0.05, 12)
    line, t = stats.linregress(np.log(x), np.log(y)), stats.t.ppf(0.975, 10)
    slope = line.slope + t * line.stderr * np.array([-1, 1])
    power = fitting.power_law(y, n=x)
    assert power.intervals["n"] == pytest.approx(slope)
    assert power.intervals["scale"] == pytest.approx(
        np.exp(line.intercept + t * line.intercept_stderr * np.array([-1, 1]))
    )
    curve = fitting.curve(np.log(y), lambda a, n: a + n * np.log(x), {"a": 1, "n": 1})
    assert curve.intervals["n"] == pytest.approx(slope)
    assert curve.predicted == pytest.approx(np.log(power.predicted))


def test_the_interval_covers_the_truth_95_times_in_100():
    random, x = np.random.default_rng(1), np.arange(1.0, 7)
    intervals = [
        fitting.power_law(x**0.5 * random.lognormal(0, 0.1, 6), n=x).intervals["n"]
        for _ in range(1000)
    ]
    assert np.mean([low < 0.5 < high for low, high in intervals]) == pytest.approx(0.95, abs=0.02)


@pytest.mark.parametrize(
    "y, x, message",
    [
        ([1, 2], [1, 2], "at least 3"),
        ([1, 2, 3], [2, 2, 2], "cannot separate"),
        ([1, 2, np.nan], [1, 2, 3], "NaN"),
        ([1, 2, 3], [1, 2], "one value for each"),
    ],
)
def test_a_fit_that_cannot_be_made_says_why(y, x, message):
    with pytest.raises(ValueError, match=message):
        fitting.power_law(y, n=x)


def test_metrics():
    assert metrics.rmse([0, 0], [3, 4]) == pytest.approx(12.5**0.5)
    assert metrics.r_squared([1, 2, 3], 2) == pytest.approx(0)
    assert np.isnan(metrics.r_squared([2, 2], [1, 3])) and np.isnan(
        metrics.rmse([1, np.nan], [1, 1])
    )
    with pytest.raises(ValueError, match="shape"):
        metrics.rmse([1, 2], [[1], [2]])
