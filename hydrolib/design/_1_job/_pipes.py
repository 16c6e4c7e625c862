"""The series in which pipe is sold, the bore of each size, and what its wall can hold."""

import functools
from dataclasses import dataclass

from hydrolib.contract import InputError

ROUND_BORES = (0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7)

# ISO 4427's outside diameters [mm].
_METRIC = (
    *(63, 75, 90, 110, 125, 140, 160, 180, 200, 225, 250),
    *(280, 315, 355, 400, 450, 500, 560, 630, 710, 800),
)
_SDR = {"pe_sdr11": 11, "pe_sdr17": 17}
# The name of each series in ``fluids.piping``, and on an order.
_INCH = {
    "steel_40": ("40", "NPS {:g} Sch 40 steel"),
    "steel_80": ("80", "NPS {:g} Sch 80 steel"),
    "ips_dr11": ("DR11F2619IPS", "{:g} in IPS DR 11 PE"),
    "ips_dr17": ("DR17F2619IPS", "{:g} in IPS DR 17 PE"),
}


SERIES = ("round", *_SDR, *_INCH)

_PSI = 6894.757  # [Pa]


@dataclass(frozen=True)
class Wall:
    """The wall of a plastic pipe. Its rating is the same in every size."""

    ratio: int
    """The SDR: the outside diameter over the wall's thickness."""
    material: str
    """The grade that we assume."""
    stress: float
    """The design stress of that grade [Pa]."""
    temperature: float
    """Up to which that stress holds [C]."""

    @property
    def rating(self) -> float:
        """The pressure that puts the design stress in the wall [Pa]."""
        return 2 * self.stress / (self.ratio - 1)


WALLS = {
    "pe_sdr11": Wall(11, "PE100", 8e6, 20),
    "pe_sdr17": Wall(17, "PE100", 8e6, 20),
    "ips_dr11": Wall(11, "PE4710", 1000 * _PSI, 23),
    "ips_dr17": Wall(17, "PE4710", 1000 * _PSI, 23),
}


def pipe_sizes(series: str) -> dict[float, str]:
    """Each bore [m] of a `series`, narrowest first, with the name by which its pipe is ordered.

    The series are ``round`` bores, which nobody sells; ``steel_40`` and ``steel_80``, by schedule;
    and polyethylene, as the metric ``pe_sdr11`` and ``pe_sdr17`` or as ``ips_dr11`` and
    ``ips_dr17``. Inch sizes run from 2 to at most 36. A bore is the outside diameter less two
    nominal walls. A polyethylene series also rates its wall, at 2 sigma / (SDR - 1), where sigma is
    8 MPa in metric sizes (PE100) and 1,000 psi in IPS (PE4710). No series sets the roughness.

    >>> {name: round(bore, 4) for bore, name in pipe_sizes("pe_sdr11").items()}["200 mm SDR 11 PE"]
    0.1636
    """
    if series not in SERIES:
        raise InputError(f"series = {series!r} must be one of {', '.join(SERIES)}")
    if series == "round":
        return {bore: f"{1000 * bore:g} mm bore" for bore in ROUND_BORES}
    ratio = _SDR.get(series)
    if ratio:
        return {size * (1 - 2 / ratio) / 1000: f"{size} mm SDR {ratio} PE" for size in _METRIC}

    from fluids.piping import schedule_lookup

    schedule, name = _INCH[series]
    sizes, bores, *_ = schedule_lookup[schedule]
    pairs = zip(sizes, bores, strict=True)
    return {bore / 1000: name.format(size) for size, bore in pairs if 2 <= size <= 36}


@functools.cache
def series_of(pipe: str) -> str | None:
    """The series in which `pipe` is ordered, if it is a name that :func:`pipe_sizes` gives."""
    for series in SERIES:
        if pipe in pipe_sizes(series).values():
            return None if series == "round" else series
    return None
