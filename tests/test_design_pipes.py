"""Pipes that are sold, against makers' tables."""

import pytest

from hydrolib import design

pytestmark = pytest.mark.filterwarnings("ignore::hydrolib.contract.RangeWarning")

INCH = 0.0254


@pytest.mark.parametrize(
    "series, name, bore",
    [
        ("round", "350 mm bore", 0.35),
        ("steel_40", "NPS 8 Sch 40 steel", 7.981 * INCH),
        ("steel_80", "NPS 2.5 Sch 80 steel", 2.323 * INCH),
        ("pe_sdr11", "200 mm SDR 11 PE", 0.2 - 2 * 0.0182),
        ("pe_sdr17", "250 mm SDR 17 PE", 0.25 - 2 * 0.0148),
        ("ips_dr11", "8 in IPS DR 11 PE", (8.625 - 2 * 0.784) * INCH),
        ("ips_dr17", "12 in IPS DR 17 PE", (12.75 - 2 * 0.75) * INCH),
    ],
)
def test_a_size_has_its_makers_bore(series, name, bore):
    sizes = design.pipe_sizes(series)
    [found] = (each for each in sizes if sizes[each] == name)
    assert found == pytest.approx(bore, abs=2e-4)  # the metric tables round a wall up by 0.1 mm
    assert list(sizes) == sorted(sizes) and min(sizes) > 0.045 and 0.5 < max(sizes) < 0.9


def test_an_unknown_series_is_refused():
    with pytest.raises(ValueError, match="'pvc' must be one of round, pe_sdr11"):
        design.pipe_sizes("pvc")


def test_a_ranking_names_its_pipes_unless_the_route_has_its_own():
    sizes = {0.1: "small", 0.2: "middling", 0.3: "large"}
    ranked = design.rank_diameters(design.SandLine(length=800, grain_diameter=3e-4), 40, sizes)
    assert [each.pipe for each in ranked] == ["middling", "large", "small"]
    route = design.Route(distance=[0, 800], elevation=[0, 0], diameter=[0.2, 0.2])
    [only] = design.rank_diameters(design.SandLine(route=route, grain_diameter=3e-4), 40, sizes)
    assert only.pipe == ""
