"""The numeric contract that every subject module keeps.

Units are SI, with temperature in degrees Celsius, concentrations as fractions and angles in
radians. Friction factors are Darcy's. Scalars, lists, arrays and Series broadcast; scalars give
a float and NaN gives NaN. Impossible input raises :class:`InputError`, which is a
``ValueError``. Input outside the range in which a law was calibrated gives one
:class:`RangeWarning` a call.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

GRAVITY = 9.81
"""Acceleration of gravity [m/s2]."""


class RangeWarning(UserWarning):
    """A law was used outside the range in which it was calibrated."""


class InputError(ValueError):
    """A refusal: the input cannot be used, and the message says why.

    Notebooks show it as one sentence. Any other error is a mistake in a program.
    """


class ConvergenceError(InputError):
    """A solver found no answer for these inputs."""


@contextmanager
def extrapolating() -> Iterator[None]:
    """Silence :class:`RangeWarning` in a block that leaves a law's range on purpose.

    >>> from hydrolib import friction
    >>> with extrapolating():
    ...     round(friction.blasius(1e8), 6)
    0.003164
    """
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)
        yield
