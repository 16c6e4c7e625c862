"""The series in which pipe is sold, and the bore of each size."""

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


def pipe_sizes(series: str) -> dict[float, str]:
    """Each bore [m] of a `series`, narrowest first, with the name by which its pipe is ordered.

    The series are ``round`` bores, which nobody sells; ``steel_40`` and ``steel_80``, by schedule;
    and polyethylene, as the metric ``pe_sdr11`` and ``pe_sdr17`` or as ``ips_dr11`` and
    ``ips_dr17``. Inch sizes run from 2 to at most 36. A bore is the outside diameter less two
    nominal walls, and a series says nothing of the pipe's rating or roughness.

    >>> {name: round(bore, 4) for bore, name in pipe_sizes("pe_sdr11").items()}["200 mm SDR 11 PE"]
    0.1636
    """
    if series not in (known := ["round", *_SDR, *_INCH]):
        raise InputError(f"series = {series!r} must be one of {', '.join(known)}")
    if series == "round":
        return {bore: f"{1000 * bore:g} mm bore" for bore in ROUND_BORES}
    if ratio := _SDR.get(series):
        return {size * (1 - 2 / ratio) / 1000: f"{size} mm SDR {ratio} PE" for size in _METRIC}

    from fluids.piping import schedule_lookup

    schedule, name = _INCH[series]
    sizes, bores, *_ = schedule_lookup[schedule]
    pairs = zip(sizes, bores, strict=True)
    return {bore / 1000: name.format(size) for size, bore in pairs if 2 <= size <= 36}
