"""The sentences of the verdict for a line with no pump, whose answer is the sand that it moves."""

import dataclasses

from hydrobook.pipeline.pipe_choice import Sizing
from hydrolib import design
from hydrolib.contract import extrapolating


def output_is_free(sizing: Sizing) -> bool:
    """Whether the line moves all that its head can carry, and is not fed at a set rate."""
    job = sizing.job
    return sizing.by_gravity and (job.line.available_head is not None or job.solids_rate is None)


def outputs(sizing: Sizing) -> dict[str, float]:
    """The sand [kg/s] that the chosen pipe moves with no pump, by each set of coefficients."""
    rates = {}
    for each in sizing.natural_variants:
        works = each.redesign.feasible and not each.redesign.pump_distances
        rates[each.coefficients] = each.redesign.solids_rate if works else 0.0
    return rates


def figures(value: float) -> str:
    """To two significant figures under 100, and to three from there on."""
    rounded = float(f"{value:.2g}" if value < 100 else f"{value:.3g}")
    return f"{rounded:,.15g}"


def on_the_output(sizing: Sizing) -> str:
    chosen = sizing.chosen
    head = sizing.job.line.available_head
    drive = f"the available head of {head:g} m" if head else "its own fall"
    opening = (
        f"The line moves {figures(3.6 * chosen.solids_rate)} t/h of sand, in"
        f" {figures(3600 * chosen.water_discharge)} m³/h of water. No pump is needed: {drive}"
        " drives it."
    )
    doubt = _range_of_output(sizing) if output_is_free(sizing) else _range_of_fall(sizing)
    return f"{opening} {doubt}"


def _range_of_output(sizing: Sizing) -> str:
    by_set = outputs(sizing)
    rates = [sizing.chosen.solids_rate, *by_set.values()]
    least, most = figures(3.6 * min(rates)), figures(3.6 * max(rates))
    if least == most:
        return "It moves the same under each published set of Durand's coefficients."
    text = (
        "That output is uncertain. Under the published sets of Durand's coefficients it runs from"
        f" {least} to {most} t/h. Hotchkiss and Huang's, which come from a field test of such a"
        f" line, give {figures(3.6 * by_set['hotchkiss_huang'])} t/h."
    )
    required = sizing.job.solids_rate
    if required and min(rates) < required:
        text += f" So the {figures(3.6 * required)} t/h that are required are not assured."
    return text


def _range_of_fall(sizing: Sizing) -> str:
    most = max(sizing.natural_heads.values())
    if most <= 0:
        return "The fall is enough under each published set of Durand's coefficients."
    return (
        "That is uncertain. Under the published sets of Durand's coefficients this flow may need"
        f" up to {figures(most)} m of head more than the fall gives."
    )


def on_a_smaller_margin(sizing: Sizing) -> str:
    """If a head cannot drive even clear water at a safe speed: the margin that it would allow."""
    job = sizing.job
    chosen = sizing.chosen
    if not job.line.available_head or chosen.limits or chosen.deposit_section is None:
        return ""
    halved = dataclasses.replace(job.line, margin=job.line.margin / 2)
    with extrapolating():
        found = design.best_design(halved, chosen.diameter, job.solids_rate)
    cure = "It takes more head, a shorter or smoother pipe, or finer sand."
    if not found.feasible:
        return cure
    return (
        f"{cure} With a margin of only {100 * halved.margin:.3g} % over the deposit velocity, and"
        f" not {100 * job.line.margin:.3g} %, this bore would move"
        f" {figures(3.6 * found.solids_rate)} t/h."
    )
