"""A sizing in sentences: the verdict, and the notes that qualify it."""

from hydrobook.pipeline import (
    booster_advice,
    bore_advice,
    design_tables,
    governing_sentences,
    gravity_sentences,
)
from hydrobook.pipeline.gravity_sentences import figures
from hydrobook.pipeline.pipe_choice import Sizing
from hydrolib import design

_MOST_PLACES = 20  # in one sentence; the report's table has them all


def verdict(sizing: Sizing) -> list[str]:
    """The answer, how sure it is, what was assumed, and what would improve on it."""
    sentences = [
        *_answer(sizing),
        _on_own_coefficients(sizing),
        _on_the_deposit(sizing),
        sizing.job.assumed,
    ]
    narrower = bore_advice.advice(sizing)
    if narrower:
        sentences.append(governing_sentences.on_a_narrower_bore(sizing, narrower))
    boosters = booster_advice.advice(sizing)
    if boosters:
        sentences.append(_on_boosters(sizing, boosters))
    return [each for each in sentences if each]


def _answer(sizing: Sizing) -> list[str]:
    """A line with no pump leads with the sand that it moves, and any other with its pipe."""
    chosen = sizing.chosen
    parts = [_on_the_design(sizing), governing_sentences.on_the_limit(sizing)]
    the_pipe = " ".join(parts).strip() + _on_protection("The line", chosen)
    if not chosen.feasible:
        return [the_pipe, gravity_sentences.on_a_smaller_margin(sizing)]
    if sizing.by_gravity:
        unused = "The pump on offer is not used, so it is not judged." if sizing.job.pump else ""
        return [gravity_sentences.on_the_output(sizing), the_pipe, unused]
    the_pump = "No pump is given, so none is judged."
    if sizing.running:
        pump = sizing.running
        the_pump = _on_the_pump(pump) + _on_protection("With this pump the line", pump)
    return [the_pipe, the_pump, _on_the_spread(sizing)]


def notes(sizing: Sizing) -> list[str]:
    job = sizing.job
    chosen = sizing.chosen
    route = job.line.route
    found = [f"{note[0].upper()}{note[1:]}." for note in chosen.notes]
    if sizing.running:
        further = [note for note in sizing.running.notes if note not in chosen.notes]
        found += [f"With the pump on offer, {note}." for note in further]
    if route is None:
        found.append("No route is given, so the pressures rest on an assumed shape.")
    if job.line.pipes != "round":
        if not chosen.pipe:
            found.append(
                f"The bore was given, so it is not chosen from the {job.line.pipes} sizes."
            )
        found.append("The roughness is as given, not the pipe series' own.")
    found.append(
        "For first sizing only. Surges, wear, air pockets and the motor are not considered."
    )
    return found


def pipe_to_order(found: design.Design) -> str:
    """Its name, or nothing if it is not a pipe that is sold."""
    return "" if found.pipe in design.pipe_sizes("round").values() else found.pipe


def _pipe(found: design.Design) -> str:
    bore = f"a bore of {1000 * found.diameter:.4g} mm"
    name = pipe_to_order(found)
    return f"{bore} ({name})" if name else bore


def _on_the_design(sizing: Sizing) -> str:
    found = sizing.chosen
    pipe = _pipe(found)
    section = found.deposit_section
    if not found.feasible or section is None:
        if sizing.job.diameter:
            return f"No design is recommended. For {pipe}: {found.reason}."
        return (
            f"No design is recommended. No size in the list works. The nearest is {pipe}:"
            f" {found.reason}."
        )
    source = governing_sentences.by_each_rule(section)
    if bore_advice.slope_counts(section):
        source = "(with our own allowance for slope)"
    return (
        f"Use {pipe} at {found.velocity:.2f} m/s, {_reason(found)}. That is"
        f" {100 * found.margin:.0f} % above the deposit velocity of {section.velocity:.2f} m/s"
        f" {source}."
    )


def _on_the_pump(found: design.Design) -> str:
    if not found.feasible:
        return f"Do not use the pump on offer as it is: {found.reason}."
    return (
        f"The pump on offer runs at {found.velocity:.2f} m/s, {100 * found.margin:.0f} % above the"
        f" deposit velocity. It moves {3.6 * found.solids_rate:.0f} t/h and draws"
        f" {found.power / 1000:.0f} kW in all. It is {_reason(found)}."
    )


def _on_protection(subject: str, found: design.Design) -> str:
    """Each device with its places and its setting. Those that differ only in place go together."""
    places: dict[tuple[str, str], list[float]] = {}
    for each in found.protection:
        task = f"{each.action} {design_tables.setting(each)}"
        places.setdefault((each.device, task), []).append(each.distance)
    items = [
        f"{'an' if device[0] in 'aeiou' else 'a'} {device} at {_places(distances)}, which {task}"
        for (device, task), distances in places.items()
    ]
    return f" {subject} is approved only with {'; '.join(items)}." if items else ""


def _places(distances: list[float]) -> str:
    named = [f"{distance:.0f} m" for distance in distances[:_MOST_PLACES]]
    if len(distances) > _MOST_PLACES:
        named.append(f"the {len(distances) - _MOST_PLACES} more places in the report's table")
    if len(named) == 1:
        return named[0]
    return f"each of {', '.join(named[:-1])} and {named[-1]}"


def _reason(found: design.Design) -> str:
    """Without the list of its protection, which the verdict gives in full."""
    return found.reason.partition("; it needs protection")[0]


def _on_the_spread(sizing: Sizing) -> str:
    chosen = sizing.chosen
    heads = [max(head, 0) for head in sizing.natural_heads.values()]
    digits = 0 if max(heads) - min(heads) > 2 else 1
    return (
        f"The design moves {figures(3.6 * chosen.solids_rate)} t/h, and needs {chosen.head:.1f} m"
        f" of head and {chosen.power / 1000:.1f} kW. That head is uncertain. Under the published"
        f" sets of Durand's coefficients it runs from {min(heads):.{digits}f} to"
        f" {max(heads):.{digits}f} m."
    )


def own_coefficients(line: design.SandLine) -> str:
    """Those of k and m that were given, as "k = 106 and m = -1.4"."""
    both = {"k": line.k, "m": line.m}
    return " and ".join(f"{name} = {value:g}" for name, value in both.items() if value is not None)


def _on_own_coefficients(sizing: Sizing) -> str:
    """They may not decide the head, since the default model takes the highest loss."""
    chosen = sizing.chosen
    own = own_coefficients(sizing.job.line)
    if not own or not chosen.model:
        return ""
    if chosen.model == "durand":
        return f"The head loss is by Durand's equation, with your {own}."
    return (
        f"With your {own}, Durand's equation gives less loss than Wilson's"
        f" {chosen.model.replace('_', '-')} model, so the design rests on Wilson's. To size on your"
        " own values alone, choose the model durand."
    )


def duration(removal: design.Removal) -> str:
    hours = removal.duration / 3600
    return f"{hours:.1f} hours" if hours < 36 else f"{figures(hours / 24)} days"


def _on_the_deposit(sizing: Sizing) -> str:
    removal = sizing.removal
    if removal is None:
        return ""
    given = sizing.job.parameters
    text = (
        f"To remove {given['deposit_volume']:,.10g} m³ of deposit, of which"
        f" {100 * given['porosity']:.3g} % is taken to be pores, takes {duration(removal)} of"
        f" running round the clock, and {figures(removal.water)} m³ of water."
    )
    if not gravity_sentences.output_is_free(sizing):
        return text
    rates = gravity_sentences.outputs(sizing)
    slowest = min(sizing.natural_variants, key=lambda each: rates[each.coefficients])
    if not 0 < rates[slowest.coefficients] < 0.99 * sizing.chosen.solids_rate:
        return text
    longest = design.removal(slowest.redesign, given["deposit_volume"], given["porosity"])
    return (
        f"{text} At the low end of the range it takes {duration(longest)} and"
        f" {figures(longest.water)} m³."
    )


def _on_boosters(sizing: Sizing, advice: booster_advice.BoosterAdvice) -> str:
    chosen = sizing.chosen
    unrated = advice.unrated
    gain = (
        f"{_pipe(unrated)} would work, at {unrated.specific_energy / 3600:.3g} kWh/t and"
        f" {unrated.power / 1000:.0f} kW"
    )
    if chosen.feasible and chosen.specific_energy > 0:
        saved = 100 * (1 - unrated.specific_energy / chosen.specific_energy)
        gain += f", which saves {max(saved, 0):.0f} % of the energy per tonne"
    opening = "The pressure rating holds this job back."
    if advice.boosters is None:
        return f"{opening} More boosters do not cure that, but in a stronger pipe {gain}."
    boosters = "1 booster" if advice.boosters == 1 else f"{advice.boosters} boosters"
    return f"{opening} With {boosters} in all, {gain}."
