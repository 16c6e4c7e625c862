"""A sand line, and what happens in it at a given diameter, velocity and concentration."""

import dataclasses
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hydrolib import _checks as check
from hydrolib import deposit, friction, settling, slurry, water
from hydrolib._checks import Values, law
from hydrolib.contract import GRAVITY


@dataclass(frozen=True, kw_only=True)
class Design:
    """One way of running a line. Where there is none, the numbers are NaN and `reason` says why."""

    diameter: float
    """[m]"""
    feasible: bool
    reason: str
    """What sets the velocity, or why the design fails."""
    velocity: float = math.nan
    """[m/s]"""
    concentration: float = math.nan
    """A fraction by volume."""
    head: float = math.nan
    """[m of water]"""
    power: float = math.nan
    """At the pump's shaft, or given up by the water if the line has an available head [W]."""
    solids_rate: float = math.nan
    """[kg/s]"""
    specific_energy: float = math.nan
    """Energy per mass of sand [J/kg]; divide by 3600 for kWh per tonne."""
    water_discharge: float = math.nan
    """[m3/s]"""
    optimum_velocity: float = math.nan
    """Siyam's V_c for this design's friction gradient, which may be unsafe [m/s]."""
    durand_velocity: float = math.nan
    """Durand's deposit velocity [m/s]."""
    wilson_velocity: float = math.nan
    """Wilson's deposit velocity [m/s]."""
    margin: float = math.nan
    """How far the velocity is above the larger deposit velocity, as a fraction."""
    notes: tuple[str, ...] = ()
    """Where the design lies outside the range of the laws used."""


@dataclass(frozen=True, kw_only=True)
class SandLine:
    """What is known before a diameter is chosen. Every number is one value in SI.

    >>> line = SandLine(length=1000, grain_diameter=0.4e-3, drag_coefficient=0.4, minor_loss=0)
    >>> round(line.head(diameter=0.5, velocity=4.000384, concentration=0.01626647))
    40
    """

    length: float
    """[m]"""
    grain_diameter: float
    """[m]"""
    lift: float = 0.0
    """Height of the outlet above the water surface at the intake [m]; 0 if it is below."""
    available_head: float | None = None
    """The head on offer, such as a siphon's drop [m of water]. None means that a pump is sized.

    The extra pull of sand in a falling pipe is not counted, which errs on the safe side.
    """
    intake_depth: float = 0.0
    """Depth of the intake under water, through which the sand is lifted too [m]."""
    specific_gravity: float = 2.65
    temperature: float = 20.0
    """[C]"""
    roughness: float = 45e-6
    """[m]"""
    minor_loss: float = 2.0
    """Sum of the loss coefficients of the inlet, bends and outlet."""
    pump_efficiency: float = 0.7
    margin: float = 0.1
    """The least fraction by which the velocity must exceed both deposit velocities."""
    max_concentration: float = 0.15
    """The densest mixture that the intake can feed; Durand's chart ends at 0.15."""
    max_velocity: float = 8.0
    """A limit against wear [m/s]."""
    coefficients: str = "durand"
    """A key of ``slurry.COEFFICIENTS``. Zandi and Govatos's two branches are used together."""
    drag_coefficient: float | None = None
    """None takes natural sand's, from ``settling.drag_coefficient``."""

    def __post_init__(self) -> None:
        if self.coefficients not in slurry.COEFFICIENTS:
            known = ", ".join(slurry.COEFFICIENTS)
            raise ValueError(f"coefficients = {self.coefficients!r} must be one of {known}")
        for field in dataclasses.fields(self):
            value = getattr(self, field.name)
            if field.name != "coefficients" and not (value is None and field.default is None):
                check.non_negative(field.name, one_number(field.name, value))
        for name in (
            "length",
            "available_head",
            "pump_efficiency",
            "max_concentration",
            "max_velocity",
            "drag_coefficient",
        ):
            if getattr(self, name) is not None:
                check.positive(name, getattr(self, name))
        check.fraction("pump_efficiency", self.pump_efficiency)
        check.fraction("margin", self.margin)
        check.fraction("max_concentration", self.max_concentration, at_most=0.4)
        check.roughness_ratio(self.roughness, 1)
        settling.drag_coefficient(self.grain_diameter, self.specific_gravity, self._viscosity)

    @law
    def head(self, *, diameter: ArrayLike, velocity: ArrayLike, concentration: ArrayLike) -> Values:
        """The head needed [m of water]: J_m L + S_m (K V^2/2g + lift) + (S_m - 1) intake_depth.

        S_m is the mixture's specific gravity. Durand's gradient, which is for level pipe, is
        applied to the whole length.
        """
        heavier = check.fraction("concentration", concentration) * (self.specific_gravity - 1)
        fittings = self.minor_loss * check.positive("velocity", velocity) ** 2 / (2 * GRAVITY)
        return (
            self._gradient(diameter, velocity, concentration) * self.length
            + (1 + heavier) * (fittings + self.lift)
            + heavier * self.intake_depth
        )

    @law
    def deposit_velocities(
        self, *, diameter: ArrayLike, velocity: ArrayLike, concentration: ArrayLike
    ) -> tuple[Values, Values]:
        """Durand's and Wilson's deposit velocities [m/s]; `velocity` sets Wilson's f."""
        sand: dict[str, Any] = {
            "diameter": diameter,
            "grain_diameter": self.grain_diameter,
            "specific_gravity": self.specific_gravity,
        }
        return (
            deposit.durand_velocity(concentration=concentration, **sand),
            deposit.wilson_velocity(
                friction_factor=self._friction_factor(diameter, velocity), **sand
            ),
        )

    @law
    def evaluate(self, *, diameter: float, velocity: float, concentration: float) -> Design:
        """Everything about one way of running the line, and whether it keeps to the limits."""
        diameter, velocity = one_number("diameter", diameter), one_number("velocity", velocity)
        concentration = one_number("concentration", concentration)
        point = {"diameter": diameter, "velocity": velocity, "concentration": concentration}
        with check.collecting() as notes:
            head = float(self.head(**point))
            durand, wilson = map(float, self.deposit_velocities(**point))
        with check.collecting():
            optimum = self._optimum(diameter, self._gradient(diameter, velocity, concentration))
        for note in notes:
            check.note(note)

        discharge, density = (
            velocity * math.pi * diameter**2 / 4,
            float(water.density(self.temperature)),
        )
        efficiency = self.pump_efficiency if self.available_head is None else 1
        power = density * GRAVITY * discharge * head / efficiency
        solids_rate = discharge * concentration * self.specific_gravity * density
        limit = max(durand, wilson)
        failures = (
            (
                concentration > 0 and velocity < limit,
                (
                    f"it would silt up: {velocity:.2f} m/s is below the deposit velocity of"
                    f" {limit:.2f} m/s"
                ),
            ),
            (
                concentration > 0 and velocity < (1 + self.margin) * limit,
                (
                    f"it could silt up: {velocity:.2f} m/s is only"
                    f" {100 * (velocity / limit - 1):.1f} % above the deposit velocity"
                ),
            ),
            (
                velocity > self.max_velocity,
                f"{velocity:.2f} m/s is above the limit of {self.max_velocity:g} m/s",
            ),
            (
                concentration > self.max_concentration,
                f"the concentration is above {self.max_concentration:g}",
            ),
            (
                head > (self.available_head or math.inf) * (1 + 1e-9),
                f"it needs {head:.1f} m of head, more than is available",
            ),
        )
        failure = next((reason for failed, reason in failures if failed), "")
        return Design(
            **point,
            feasible=not failure,
            reason=failure or "within the limits",
            head=head,
            power=power,
            solids_rate=solids_rate,
            specific_energy=power / solids_rate if solids_rate else math.inf,
            water_discharge=discharge * (1 - concentration),
            optimum_velocity=optimum,
            durand_velocity=durand,
            wilson_velocity=wilson,
            margin=velocity / limit - 1,
            notes=tuple(dict.fromkeys(notes)),
        )

    @property
    def _viscosity(self) -> Values:
        return water.kinematic_viscosity(self.temperature)

    @property
    def _durand(self) -> dict[str, Any]:
        drag = self.drag_coefficient or settling.drag_coefficient(
            self.grain_diameter, self.specific_gravity, self._viscosity
        )
        return {
            "drag_coefficient": drag,
            "specific_gravity": self.specific_gravity,
            **slurry.COEFFICIENTS[self.coefficients],
        }

    def _friction_factor(self, diameter: ArrayLike, velocity: ArrayLike) -> Values:
        reynolds = friction.reynolds_number(
            velocity=velocity, diameter=diameter, kinematic_viscosity=self._viscosity
        )
        return friction.friction_factor(reynolds, check.roughness_ratio(self.roughness, diameter))

    def _gradient(
        self, diameter: ArrayLike, velocity: ArrayLike, concentration: ArrayLike
    ) -> Values:
        point: dict[str, Any] = {
            "velocity": velocity,
            "diameter": diameter,
            "concentration": concentration,
            "friction_factor": self._friction_factor(diameter, velocity),
        }
        if not self.coefficients.startswith("zandi_govatos"):
            return slurry.durand_gradient(**point, **self._durand)
        # Their two branches cross near psi = 10, and the larger is the one that applies.
        branches = (
            self._durand | slurry.COEFFICIENTS[name]
            for name in ("zandi_govatos", "zandi_govatos_upper")
        )
        lower, upper = (slurry.durand_gradient(**point, **branch) for branch in branches)
        return np.maximum(lower, upper)

    def _optimum(self, diameter: float, gradient: Values) -> float:
        try:
            return float(
                slurry.optimum_transport(
                    gradient=gradient,
                    diameter=diameter,
                    roughness=self.roughness,
                    kinematic_viscosity=self._viscosity,
                    **self._durand,
                ).velocity
            )
        except ValueError:  # this set of coefficients, or this slow a flow, has no optimum
            return math.nan


def one_number(name: str, value: Any) -> float:
    array = check.number(name, value)
    if array.ndim or np.isnan(array):
        raise ValueError(f"{name} = {value!r:.40} must be one number")
    return float(array)
