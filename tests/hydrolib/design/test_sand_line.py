import dataclasses

import fluids.friction
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sand_lines import durand_line

from hydrolib import design, water
from hydrolib.contract import RangeWarning

pytestmark = pytest.mark.filterwarnings("ignore::hydrolib.contract.RangeWarning")

DREDGE = durand_line(
    length=700, lift=3, intake_depth=10, grain_diameter=0.4e-3, drag_coefficient=2.7
)
LINES = st.builds(
    durand_line,
    length=st.floats(50, 3000),
    grain_diameter=st.floats(1e-4, 5e-3),
    lift=st.floats(0, 10),
    available_head=st.none() | st.floats(2, 150),
    margin=st.floats(0, 0.4),
    max_velocity=st.floats(4, 8),
    coefficients=st.sampled_from(["durand", "charles", "zandi_govatos", "hotchkiss_huang"]),
    model=st.sampled_from(["durand", "highest"]),
    pressure_rating=st.just(1e9),
)


def test_gravel_is_sized_on_the_highest_model_unless_another_is_asked_for():
    gravel = design.SandLine(length=1000, grain_diameter=0.01)
    point = {"diameter": 0.3, "velocity": 5, "concentration": 0.1}
    assert gravel.head(**point) == max(gravel.heads(**point).values()) > 160


def test_a_route_has_no_water_level_until_it_is_given():
    route = design.Route(distance=[0, 12, 30, 800], elevation=[-14, -10, -9, 1])
    with pytest.raises(ValueError, match="needs the water level"):
        design.SandLine(route=route, grain_diameter=3e-4)
    point = {"diameter": 0.2, "velocity": 4, "concentration": 0.1}
    at_the_surface, deep = (
        design.SandLine(route=route, intake_depth=depth, grain_diameter=3e-4).head(**point)
        for depth in (0, 4)
    )
    assert at_the_surface - deep == pytest.approx(4)


def test_a_lift_of_zero_is_a_level_and_no_lift_is_a_fall():
    def outlet(**lift):
        line = design.SandLine(length=400, available_head=12, grain_diameter=2e-4, **lift)
        return line.profile(design.best_design(line, 0.3)).elevation[-1]

    assert [outlet(), outlet(lift=0)] == pytest.approx([-12, 0])


def test_one_design_worked_by_hand():
    f = fluids.friction.Clamond(5 * 0.3 / 1.0034e-6, 45e-6 / 0.3)
    velocity_head, psi = 25 / 19.62, 25 * 2.7**0.5 / (9.81 * 0.3 * 1.65)
    head = (
        f * 700 / 0.3 * velocity_head * (1 + 8.1 * psi**-1.5)
        + 1.165 * (2 * velocity_head + 3)
        + 1.65
    )
    discharge, deposit = 5 * np.pi * 0.15**2, 1.42 * (2 * 9.81 * 0.3 * 1.65) ** 0.5
    found = DREDGE.evaluate(diameter=0.3, velocity=5, concentration=0.1)
    assert found.feasible
    assert [
        found.head,
        found.power,
        found.solids_rate,
        found.specific_energy,
        found.water_discharge,
        found.margin,
    ] == pytest.approx(
        [
            head,
            998.2 * 9.81 * discharge * head / 0.7,
            0.265 * 998.2 * discharge,
            9.81 * head / 0.7 / 0.265,
            0.9 * discharge,
            5 / deposit - 1,
        ],
        rel=1e-4,
    )
    assert (
        "silt up"
        in DREDGE.evaluate(diameter=0.3, velocity=1.09 * deposit, concentration=0.1).reason
    )


def test_where_it_is_safe_the_design_is_siyams_check_value():
    line = durand_line(
        length=1000,
        available_head=40,
        grain_diameter=1e-4,
        drag_coefficient=0.4,
        minor_loss=0,
        temperature=20.14,
    )
    assert water.kinematic_viscosity(20.14) == pytest.approx(1e-6, rel=1e-4)
    found = design.best_design(line, 0.5)
    assert found.reason == "at the optimum"
    assert [found.velocity, found.optimum_velocity, found.concentration] == pytest.approx(
        [4.000384, 4.000384, 0.01626647], rel=1e-4
    )
    coarser = design.best_design(dataclasses.replace(line, grain_diameter=0.4e-3), 0.5)
    assert coarser.reason == "set by the deposit limit"
    assert coarser.velocity == pytest.approx(1.1 * 1.1 * (2 * 9.81 * 0.5 * 1.65) ** 0.5)


@pytest.mark.slow
@settings(max_examples=60)
@given(LINES, st.floats(0.08, 0.8), st.none() | st.floats(1, 300))
def test_a_recommended_design_is_safe_and_no_safe_one_beats_it(line, diameter, rate):
    assert_best(line, diameter, rate)


@pytest.mark.parametrize("available_head", [None, 5, 60])
@pytest.mark.parametrize("rate", [None, 20])
def test_the_best_design_with_a_pump_and_with_too_little_or_enough_head(available_head, rate):
    line = dataclasses.replace(DREDGE, available_head=available_head, model="highest")
    assert_best(line, 0.3, rate)


def assert_best(line, diameter, rate):
    found = design.best_design(line, diameter, rate)
    speeds, shares = np.linspace(0.3, line.max_velocity, 150)[:, None], np.linspace(0.001, 0.15, 60)
    per_share = speeds * np.pi * diameter**2 / 4 * 2.65 * water.density(20)
    if rate and not line.available_head:
        shares = np.where(rate / per_share <= 0.15, rate / per_share, np.nan)
    grid = {"diameter": diameter, "velocity": speeds, "concentration": shares}
    heads = line.head(**grid)
    allowed = speeds >= (1 + line.margin) * np.maximum(*line.deposit_velocities(**grid))
    driven = heads <= (line.available_head or np.inf)
    allowed &= driven & (shares * per_share >= 0.999999 * (rate or 0))
    if not found.feasible:
        assert not allowed.any() and len(found.reason.split()) > 5
        return
    assert found.velocity >= (1 + line.margin) * max(found.durand_velocity, found.wilson_velocity)
    assert found.concentration <= 0.15 and found.velocity <= line.max_velocity
    assert found.solids_rate >= 0.999999 * (rate or 0)
    if line.available_head:
        assert found.head <= line.available_head * 1.000001
        assert found.solids_rate >= 0.999999 * np.max(shares * per_share, where=allowed, initial=0)
    else:
        assert found.head / found.concentration <= 1.000001 * np.min(
            heads / shares, where=allowed, initial=np.inf
        )


@pytest.mark.parametrize(
    "change, diameter, rate, message",
    [
        ({"available_head": 5}, 0.3, None, "even without sand"),
        ({"available_head": 60}, 0.3, 500, "carries only"),
        ({}, 0.1, 100, "too small"),
        ({"max_velocity": 3}, 0.5, 10, "above the limit of 3 m/s"),
    ],
)
def test_an_infeasible_design_says_why(change, diameter, rate, message):
    found = design.best_design(dataclasses.replace(DREDGE, **change), diameter, rate)
    assert not found.feasible and message in found.reason


def test_ranking():
    pumped = design.rank_diameters(DREDGE, 80)
    energies = [each.specific_energy for each in pumped if each.feasible]
    assert energies == sorted(energies) and pumped[0].feasible and not pumped[-1].feasible
    siphons = design.rank_diameters(dataclasses.replace(DREDGE, available_head=60), 20)
    assert siphons[0].diameter == min(each.diameter for each in siphons if each.feasible)


def test_the_operating_point_is_the_stable_crossing():
    pump = design.Pump(shutoff_head=70, rated_head=55, rated_discharge=0.35)
    point = design.operating_point(DREDGE, pump, diameter=0.3, concentration=0.1)
    discharge = point.velocity * np.pi * 0.15**2
    assert point.feasible and point.head == pytest.approx(
        1.165 * (70 - 15 * (discharge / 0.35) ** 2)
    )
    for length, message in [(1100, "silt up"), (3000, "would block")]:
        longer = design.operating_point(
            dataclasses.replace(DREDGE, length=length), pump, diameter=0.3, concentration=0.1
        )
        assert not longer.feasible and message in longer.reason


def test_the_spread_holds_the_design_itself():
    line = dataclasses.replace(DREDGE, drag_coefficient=None)
    chosen = design.best_design(line, 0.3, 80)
    variants = design.spread(line, chosen, 80)
    assert len(variants) == 8 and len({each.head for each in variants}) == 8
    assert variants[0].redesign == chosen and variants[0].head == pytest.approx(chosen.head)
    natural = {each.coefficients: each.head for each in variants if each.drag_coefficient != 0.4}
    assert design.spread_of_heads(line, chosen) == natural


@pytest.mark.parametrize(
    "change, message",
    [
        ({"margin": 10}, "not percent"),
        ({"pump_efficiency": 70}, "not percent"),
        ({"grain_diameter": 0.3}, "not mm"),
        ({"length": 0}, "length = 0"),
        ({"length": np.nan}, "one number"),
        ({"lift": 695}, "rises 705 m, more than its length"),
        ({"lift": -800}, "falls 790 m, more than its length"),
        ({"length": None}, "either length or route"),
        ({"model": "wilson"}, "must be one of durand, heterogeneous"),
        ({"pressure_rating": 16}, "not bar"),
        ({"salinity": 35}, "not g/kg"),
        ({"specific_gravity": 1.01, "salinity": 0.035}, "would float"),
        ({"boosters": 1.5}, "must be a count"),
        ({"boosters": [100, 900]}, "distances from 0 to under 700"),
        ({"pump_distance": 300, "boosters": [100]}, "distances from 300"),
        ({"coefficients": "wilson"}, "must be one of durand"),
    ],
)
def test_an_impossible_line_is_refused(change, message):
    with pytest.raises(ValueError, match=message):
        dataclasses.replace(DREDGE, **change)


def test_clear_water_head_loss():
    pipe = {"diameter": 0.1, "length": 50, "roughness": 1e-4}
    nu, discharge = water.kinematic_viscosity(20), np.pi * 0.05**2
    poiseuille = 32 * nu * 50 * 0.01 / (9.81 * 0.1**2)
    assert design.clear_water_head_loss(discharge=[0, 0.01 * discharge], **pipe) == pytest.approx(
        [0, poiseuille]
    )
    turbulent = (fluids.friction.Clamond(0.1 / nu, 1e-3) * 500 + 3) / 19.62
    assert design.clear_water_head_loss(discharge=discharge, minor_loss=3, **pipe) == pytest.approx(
        turbulent
    )
    assert design.clear_water_discharge(head_loss=0, **pipe) == 0


@settings(max_examples=25)
@given(st.floats(-7, 1), st.floats(0.01, 2), st.floats(0, 4e-4))
def test_the_three_clear_water_problems_agree_in_every_regime(power, diameter, roughness):
    pipe = {"length": 100, "roughness": roughness, "minor_loss": 1.5}
    head = design.clear_water_head_loss(discharge=10**power, diameter=diameter, **pipe)
    assert design.clear_water_discharge(head_loss=head, diameter=diameter, **pipe) == pytest.approx(
        10**power, rel=1e-9
    )
    assert design.clear_water_diameter(
        head_loss=head, discharge=10**power, **pipe
    ) == pytest.approx(diameter, rel=1e-9)


def test_the_flush_in_a_half_full_pipe():
    flush = design.restart_flush(
        diameter=0.1,
        bed_depth=0.05,
        grain_diameter=1.15e-3,
        sediment_density=2700,
        consistency=0.194,
        flow_index=0.678,
    )
    area = np.pi * 0.05**2 / 2
    radius, stress = area / (np.pi * 0.05 + 0.1), 1.2 * 3.30433527
    velocity = 2 * radius * 0.678 / (3 * 0.678 + 1) * (stress / 0.194) ** (1 / 0.678)
    assert dataclasses.astuple(flush) == pytest.approx(
        (stress, velocity, velocity * area, stress / radius, 8000 * velocity**2 / stress)
    )


SAND_IN_GEL = {"grain_diameter": 1.15e-3, "sediment_density": 2700, "flow_index": 0.678}


def test_a_flush_that_is_not_laminar_warns_once_and_at_the_fluids_own_density():
    case = SAND_IN_GEL | {"consistency": 0.194, "fluid_density": 1500, "bed_depth": 0}
    with pytest.warns(RangeWarning) as caught:
        flush = design.restart_flush(diameter=0.3, **case)
    [warning] = caught
    quoted = float(str(warning.message).split()[2])
    assert quoted == pytest.approx(8 * 1500 * flush.velocity**2 / flush.shear_stress, rel=1e-3)


def test_spare_head_is_reported():
    found = design.best_design(dataclasses.replace(DREDGE, length=50, available_head=100), 0.3)
    assert found.velocity == 8 and f"spare {100 - found.head:.3g} m" in found.reason


def test_a_pump_can_be_checked_on_clear_water():
    pump = design.Pump(shutoff_head=20, rated_head=15, rated_discharge=0.1)
    point = design.operating_point(DREDGE, pump, diameter=0.3, concentration=0)
    flow = {"discharge": point.water_discharge, "diameter": 0.3, "length": 700}
    loss = design.clear_water_head_loss(roughness=45e-6, minor_loss=2, **flow)
    assert point.feasible and pump.head(point.water_discharge) == pytest.approx(3 + loss)
