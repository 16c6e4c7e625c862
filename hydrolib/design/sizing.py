"""Choose the velocity, concentration and bore of a sand line."""

import dataclasses
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from hydrolib import input_checks as check
from hydrolib import slurry
from hydrolib.design import limits, places
from hydrolib.design.assess import assess, proviso
from hydrolib.design.columns import one_number
from hydrolib.design.flow import Flow
from hydrolib.design.line import SandLine, made_of, series_for, with_wall_of
from hydrolib.design.pipes import pipe_sizes, series_of
from hydrolib.design.results import Design
from hydrolib.design.search import Search
from hydrolib.input_checks import law


@dataclass(frozen=True)
class Variant:
    """A design under another published set of coefficients, or another drag coefficient."""

    coefficients: str
    drag_coefficient: float
    head: float
    """The head that the chosen design would need [m of water]."""
    redesign: Design
    """The best design at the same bore, had these been the assumptions."""


@law
def best_design(line: SandLine, diameter: float, solids_rate: float | None = None) -> Design:
    """The best way to run `line` in a bore of `diameter` [m], within all its limits.

    With an available head it carries most sand, and fails if that is under `solids_rate` [kg/s].
    With a pump it uses least energy per tonne, at just `solids_rate` if that is given. The first
    is Siyam's optimum if the line is level, has no fittings and reaches no limit; the second is
    slower, because a pump pays for discharge as well as head.

    >>> siphon = SandLine(length=100, grain_diameter=0.3e-3, available_head=10)
    >>> found = best_design(siphon, 0.2)
    >>> found.feasible, found.margin >= siphon.margin
    (True, True)
    """
    diameter = one_number("diameter", diameter)
    return _designs(with_wall_of(line, diameter), [diameter], solids_rate)[0]


@law
def rank_diameters(
    line: SandLine, solids_rate: float | None = None, diameters: Iterable[float] | None = None
) -> list[Design]:
    """:func:`best_design` for each bore in `diameters` [m], best first and the infeasible last.

    The best pumped line uses least energy per tonne. Of those that need no pump, the best moves
    most sand or, if there is a `solids_rate` [kg/s], meets it with least water. Only the best gives
    a RangeWarning; each has its `notes`. A route that fixes every bore has one design, which is
    given for the bore of its longest section.

    If `diameters` maps bores to names, as :func:`pipe_sizes` does, each design has its name as
    `pipe`. Without `diameters`, the sizes of the line's `pipes` are tried.

    >>> dredge = SandLine(length=1500, grain_diameter=0.3e-3, lift=5)
    >>> rank_diameters(dredge, solids_rate=80)[0].diameter
    0.25
    """
    if diameters is None:
        diameters = list(pipe_sizes("round")) if line.pipes == "round" else pipe_sizes(line.pipes)
    with check.collecting() as extrapolations:
        designs = _best_first(_each_pipe(line, diameters, solids_rate), solids_rate)
    if designs and designs[0].feasible:
        for note in filter(extrapolations.__contains__, designs[0].notes):
            check.note(note)
        designs[0] = dataclasses.replace(designs[0], notes=designs[0].notes + _at_an_end(designs))
    return designs


def _each_pipe(line: SandLine, diameters: Iterable[float], rate: float | None) -> list[Design]:
    """A design for each bore, in the order given. Each series of pipe is searched by itself."""
    names = diameters if isinstance(diameters, Mapping) else {}
    bores = [one_number("diameter", each) for each in diameters]
    pipes = [names.get(bore, "") for bore in bores]
    named = [series_of(str(pipe)) if pipe else None for pipe in pipes]

    sections = line.facts.sections
    if sections.pipe_diameter.all():
        longest = sections.pipe_diameter[sections.pipe[np.argmax(sections.length)]]
        if len(set(named)) == 1:
            line = made_of(line, named[0] or line.pipes)
        return [best_design(line, longest, rate)]

    series = [series_for(line, bore, name) for bore, name in zip(bores, named, strict=True)]
    designs: dict[int, Design] = {}
    for name in dict.fromkeys(series):
        rows = [row for row, each in enumerate(series) if each == name]
        found = _designs(made_of(line, name), [bores[row] for row in rows], rate)
        for row, each in zip(rows, found, strict=True):
            designs[row] = dataclasses.replace(each, pipe=pipes[row] or each.pipe)
    return [designs[row] for row in sorted(designs)]


def _best_first(designs: list[Design], rate: float | None) -> list[Design]:
    def cost(found: Design) -> tuple[float, float]:
        energy = found.specific_energy if found.pump_distances else 0
        return energy, found.water_discharge if rate else -found.solids_rate

    feasible = sorted((each for each in designs if each.feasible), key=cost)
    return feasible + [each for each in designs if not each.feasible]


def _at_an_end(ranked: list[Design]) -> tuple[str, ...]:
    """A note if no bore was tried on one side of the best."""
    bores = {each.diameter for each in ranked}
    best = ranked[0].diameter
    if len(bores) == 1 or min(bores) < best < max(bores):
        return ()
    if best == min(bores):
        return (
            "the best bore is the narrowest in the list, so a narrower one may be better still",
        )
    return ("the best bore is the widest in the list, so a wider one may be better still",)


def spread(line: SandLine, chosen: Design, solids_rate: float | None = None) -> list[Variant]:
    """`chosen` by Durand's equation under each published set of coefficients.

    Each set is tried with natural sand's C_d and then with 0.4, in place of any `k` and `m`.
    """
    variants = []
    for name, natural in _under_each_set(line, chosen).items():
        for other in (natural, dataclasses.replace(natural, drag_coefficient=0.4)):
            with check.collecting():
                redesign = best_design(other, chosen.diameter, solids_rate)
            drag_used = other.facts.durand["drag_coefficient"]
            variants.append(Variant(name, drag_used, _head_of(chosen, other), redesign))
    return variants


def spread_of_heads(line: SandLine, chosen: Design) -> dict[str, float]:
    """The heads of :func:`spread` for natural sand's C_d, by set. It needs no search."""
    return {name: _head_of(chosen, other) for name, other in _under_each_set(line, chosen).items()}


def _under_each_set(line: SandLine, chosen: Design) -> dict[str, SandLine]:
    line = made_of(line, series_of(str(chosen.pipe)) or line.pipes)
    return {
        name: dataclasses.replace(
            line, model="durand", coefficients=name, k=None, m=None, drag_coefficient=None
        )
        for name in slurry.COEFFICIENTS
        if name != "zandi_govatos_upper"  # it is a branch of zandi_govatos
    }


def _head_of(chosen: Design, line: SandLine) -> float:
    with check.collecting():
        head = line.head(
            diameter=chosen.diameter, velocity=chosen.velocity, concentration=chosen.concentration
        )
    return float(head)


def _designs(line: SandLine, diameters: Iterable[float], rate: float | None) -> list[Design]:
    bores = check.pipe_diameter([one_number("diameter", each) for each in diameters])
    if rate is not None:
        rate = float(check.positive("solids_rate", one_number("solids_rate", rate)))
    search = Search(line, rate)
    blockages = [limits.blockage(line, bore) for bore in bores]
    clear = np.array([each.met for each in blockages], bool)
    velocity, share = np.full((2, len(bores)), np.nan)
    with check.collecting():
        velocity[clear], share[clear] = search.best(bores[clear])

    designs = []
    for bore, blockage, *point in zip(bores.tolist(), blockages, velocity, share, strict=True):
        if np.isnan(point[0]):
            with check.collecting():
                designs.append(_without_a_flow(search, bore, blockage))
        else:
            designs.append(_explained(Flow(line, bore, *point), search))
    return designs


def _explained(flow: Flow, search: Search) -> Design:
    """The design at the best point, with what holds it there as its reason."""
    found = assess(flow)
    rate = search.solids_rate
    if not found.feasible:
        return found
    reached = [each.name for each in found.limits if each.spare < 1e-6]
    held = [name for name in reached if name != "available head"]
    thinning = ""
    if not search.metered and not {"available head", "concentration"} & set(reached):
        thinning = f", with the mixture thinned {_why_thin(flow, held)}"
        held.sort(key=lambda name: name in thinning)  # so that another limit is named as well
    if rate and found.solids_rate < rate * (1 - 1e-9):
        short = f"the head carries only {found.solids_rate:.3g} of the {rate:.3g} kg/s needed"
        if "cavitation" in reached:
            short += " before the crest would cavitate"
        elif "collapse" in reached:
            short += " before the pipe would collapse"
        else:
            short += thinning
        shortfall = 1 - found.solids_rate / rate
        return dataclasses.replace(
            found, feasible=False, reason=short, protection=(), shortfall=shortfall
        )
    reason = (f"set by the {held[0]} limit" if held else "at the optimum") + thinning
    if flow.throttled:
        reason += f"; a valve must take the spare {flow.spare_head:.3g} m of head"
    return dataclasses.replace(found, reason=reason + proviso(found.protection))


def _why_thin(flow: Flow, held: list[str]) -> str:
    """More speed would keep a denser mixture from silting up, so what forbids that comes first."""
    on_pressure = ("pressure rating", "relief margin", "cavitation", "collapse")
    pressures = [name for name in held if name in on_pressure]
    if pressures:
        return f"by the {' and the '.join(pressures)} limit"
    if not flow.pumped or {"deposit", "velocity"} <= set(held):
        return "by the deposit limit"
    return "to save energy" if flow.pump_head > 0 else "so that the fall alone drives it"


def _without_a_flow(search: Search, diameter: float, blockage: limits.Check) -> Design:
    """Why no flow in this bore is safe, and by how much it fails."""
    line = search.line
    bore = np.array(diameter)
    failed = partial(Design, diameter=diameter, feasible=False)
    if not blockage.met:
        return failed(reason=blockage.failure(), shortfall=-float(blockage.spare))

    def safe_velocity(velocity: float, share: float) -> float:
        return float(limits.deposit(Flow(line, bore, velocity, share)).bound)

    fastest = float(search.fastest(bore))
    safe = safe_velocity(fastest, 0)
    if line.available_head is not None and safe <= fastest:
        clear = Flow(line, bore, safe_velocity(safe, 0), 0)
        if clear.head >= line.available_head * (1 - 1e-3):
            return failed(
                reason=(
                    f"it would silt up: the safe {clear.velocity:.2f} m/s needs {clear.head:.1f} m"
                    f" of head even without sand, and {line.available_head:g} m is available"
                ),
                shortfall=max(float(clear.head) / line.available_head - 1, 0),
                deposit_section=places.deposit_section(clear),
            )
    limit = f"the limit of {line.max_velocity:g} m/s"
    if fastest < line.max_velocity:
        limit = f"the {fastest:.2f} m/s at which the narrowest section reaches {limit}"
    share = float(search.concentration(bore, np.array(fastest))) if search.metered else 0
    if share > line.max_concentration:
        cause = f"the concentration is {share:.2f}, above {line.max_concentration:g}"
        if share >= 1:
            cause = "even the sand alone would not pass"
        shortfall = share / line.max_concentration - 1
        return failed(reason=f"too small: at {limit} {cause}", shortfall=shortfall)
    safe = safe_velocity(fastest, share)
    return failed(
        reason=f"it would silt up: the safe {safe:.2f} m/s is above {limit}",
        shortfall=max(safe / fastest - 1, 0),
        deposit_section=places.deposit_section(Flow(line, bore, fastest, share)),
    )
