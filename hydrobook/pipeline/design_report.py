"""The design report: what was given, what was found, and the steps for whoever checks it."""

import math
from collections.abc import Mapping

import numpy as np
import pandas as pd

from hydrobook.notebook.documents import Section
from hydrobook.pipeline import design_tables, gravity_sentences, job_fields, sentences
from hydrobook.pipeline.design_job import Job, liquid_specific_gravity
from hydrobook.pipeline.pipe_choice import Sizing
from hydrolib import design
from hydrolib.contract import extrapolating

TITLE = "Sand pipeline design report"
_NEXT_BEST = 3
_MOST_ROWS = 200  # of a file, in the report
_TO_FILL_IN = "." * 24
_HEADINGS = {
    "route": {
        "distance": "distance [m]",
        "elevation": "elevation [m]",
        "diameter": "bore [m]",
        "roughness": "roughness [m]",
        "fittings": "fittings",
    },
    "sieve": {"grain_diameter": "opening [m]", "passing": "fraction passing"},
    "pump": {
        "discharge": "discharge [m³/s]",
        "head": "head [m]",
        "efficiency": "efficiency",
        "npsh": "NPSH [m]",
    },
}
_FILE_SECTIONS = {
    "route": "Route (a row's bore and roughness hold up to the next row)",
    "sieve": "Sieve analysis",
    "pump": "Pump's table, for clear water",
}


def report_sections(sizing: Sizing) -> dict[str, Section]:
    """The sections of the report by their headings, as ``report.document`` takes them."""
    job = sizing.job
    chosen = sizing.chosen
    sections: dict[str, Section] = {
        "Verdict": sentences.verdict(sizing),
        **_protection(sizing),
        "Notes": sentences.notes(sizing),
        "Given": _given(sizing),
        "Files used": _files(job),
    }
    for kind, table in job.tables.items():
        sections[_FILE_SECTIONS[kind]] = _as_read(table, _HEADINGS[kind])
    if chosen.feasible:
        working = job.line.working(chosen)
        sections["Design"] = _design(sizing)
        sections |= _duties(sizing)
        sections["Working"] = _working(sizing, working)
        sections["Parts of the head"] = _parts_of_the_head(sizing, working)
        sections |= _spread(sizing)
    if chosen.limits:
        sections["Margins of the design"] = _margins(chosen)
    if sizing.running and sizing.running.limits:
        heading = f"Margins with the pump on offer, at {_places(sizing.running)}"
        sections[heading] = _margins(sizing.running)
    sections |= _other_pipes(sizing)
    sections["Signatures"] = pd.DataFrame(
        {"role": ["Prepared by", "Checked by"], "name": _TO_FILL_IN, "date": _TO_FILL_IN}
    )
    return sections


def _listed(entries: Mapping[str, str]) -> pd.DataFrame:
    return pd.DataFrame(list(entries.items()), columns=["quantity", "value"])


def _places(found: design.Design) -> str:
    return ", ".join(f"{each:.0f} m" for each in found.pump_distances) or "none"


def _protection(sizing: Sizing) -> dict[str, Section]:
    designs = {
        "Protection that the line needs": sizing.chosen,
        "Protection that it needs with the pump on offer": sizing.running,
    }
    return {
        heading: design_tables.protection(found)
        for heading, found in designs.items()
        if found and found.protection
    }


def _duties(sizing: Sizing) -> dict[str, Section]:
    designs = {
        "Each pump's duty": sizing.chosen,
        "Each pump's duty, with the pump on offer": sizing.running,
    }
    return {
        heading: design_tables.duties(sizing.job.line.duties(found))
        for heading, found in designs.items()
        if found and found.pump_distances
    }


def _given(sizing: Sizing) -> pd.DataFrame:
    job = sizing.job
    line = job.line
    ends = job.straight_line()
    given = {
        "Length": f"{ends.length:g} m",
        "Lift above the water": f"{ends.lift or 0:g} m",
        "Intake depth": f"{line.intake_depth or 0:g} m",
    }
    if line.route:
        given["Water level"] = f"{line.route.elevation[0] + (line.intake_depth or 0):g} m"
    rate = f"{3.6 * job.solids_rate:g} t/h" if job.solids_rate else "not given"
    rating = f"{line.pressure_rating / 1000:g} kPa" if line.pressure_rating else "not given"
    bore = f"a bore of {1000 * job.diameter:g} mm" if job.diameter else "the bore is to be chosen"
    given |= {
        "Available head": f"{line.available_head:g} m" if line.available_head else "none",
        "Sand required": rate,
        "Sand": f"{_sizes(job)}, specific gravity {line.specific_gravity:g}",
        "Water": (
            f"{line.temperature:g} °C, {1000 * line.salinity:g} g/kg of salt,"
            f" altitude {line.altitude:g} m"
        ),
        "Pipes": f"{line.pipes}; {bore}",
        "Roughness, fittings": f"{1000 * line.roughness:g} mm, K = {line.minor_loss:g}",
        "Pressure rating": rating,
        "Margin over deposit": f"{100 * line.margin:g} %",
        "Fastest flow, densest mixture": (
            f"{line.max_velocity:g} m/s, {100 * line.max_concentration:.3g} % by volume"
        ),
        "Head-loss model": f"{line.model}; Durand's equation has {_coefficients(line)}",
    }
    volume = job.parameters["deposit_volume"]
    if volume is not None:
        pores = 100 * job.parameters["porosity"]
        given["Deposit"] = f"{volume:,.10g} m³, with {pores:g} % of pores"
    if sizing.by_gravity:
        return _listed(given)
    given["Pump efficiency"] = f"{100 * line.pump_efficiency:g} %"
    given["Boosters"] = f"{line.boosters}"
    given["Pump on offer"] = "not given"
    if job.pump is not None:
        given["Pump on offer"] = f"{_curve(job.pump)}; {100 * job.pump.speed:g} % speed"
    return _listed(given)


def _coefficients(line: design.SandLine) -> str:
    published = f"the {line.coefficients} coefficients"
    own = sentences.own_coefficients(line)
    return f"{published}, but {own}" if own else published


def _sizes(job: Job) -> str:
    median = 1000 * job.median_grain
    if job.line.sieve is None:
        return f"{median:g} mm"
    return f"d50 {median:.3g} mm, d85 {1000 * job.line.sieve.size(0.85):.3g} mm"


def _curve(pump: design.Pump | design.PumpCurve) -> str:
    if isinstance(pump, design.Pump):
        rated = f"{pump.rated_head:g} m at {pump.rated_discharge:g} m³/s"
        return f"{pump.shutoff_head:g} m shut, {rated}"
    if pump.derating:
        return f"the maker's table, derated by {100 * pump.derating:g} % at 15 % of sand"
    return "the maker's table, derated by Cave's correlation"


def _files(job: Job) -> Section:
    lines = []
    for kind, table in job.tables.items():
        name = table.attrs.get("name", "a table")
        listed = "listed" if len(table) <= _MOST_ROWS else f"{_MOST_ROWS} of them, evenly spaced,"
        parts = [f"{job_fields.FILES[kind]}: {name}, {len(table)} rows, {listed} below as read."]
        if table.attrs.get("invented"):
            parts.append("The file says that its numbers are invented.")
        lines.append(" ".join([*parts, *table.attrs.get("notes", ())]))
    return lines or "None."


def _as_read(table: pd.DataFrame, headings: Mapping[str, str]) -> pd.DataFrame:
    rows = np.linspace(0, len(table) - 1, min(len(table), _MOST_ROWS)).round().astype(int)
    table = table.iloc[rows]
    columns = {
        heading: ["" if math.isnan(value) else f"{value:g}" for value in table[name]]
        for name, heading in headings.items()
        if name in table
    }
    return pd.DataFrame(columns)


def _design(sizing: Sizing) -> pd.DataFrame:
    line = sizing.job.line
    found = sizing.chosen
    share = found.concentration
    liquid = liquid_specific_gravity(line.temperature, line.salinity)
    by_weight = design.weight_concentration(share, line.specific_gravity, liquid)
    with extrapolating():
        heads = line.heads(diameter=found.diameter, velocity=found.velocity, concentration=share)
    by_model = ", ".join(f"{name} {head:.1f} m" for name, head in heads.items())
    optimum = found.optimum_velocity
    entries = {
        "Bore": f"{1000 * found.diameter:.4g} mm",
        "Pipe to order": sentences.pipe_to_order(found) or "any with this bore",
        "Velocity": f"{found.velocity:.2f} m/s",
        "Siyam's optimum at this gradient": "none" if math.isnan(optimum) else f"{optimum:.2f} m/s",
        "Concentration": f"{100 * share:.1f} % by volume, {100 * by_weight:.1f} % by weight",
        "Head": f"{found.head:.1f} m of water, by the {found.model.replace('_', '-')} model",
        "Head by each model": by_model.replace("_", "-"),
        "Pumps at": _places(found),
        "Power": f"{found.power / 1000:.1f} kW",
        "Sand moved": f"{3.6 * found.solids_rate:.1f} t/h",
        "Energy": f"{found.specific_energy / 3600:.2f} kWh/t",
        "Water used": f"{3600 * found.water_discharge:.0f} m³/h",
    }
    if sizing.by_gravity:
        for of_a_pump in ("Pumps at", "Power", "Energy"):
            del entries[of_a_pump]
    if sizing.by_gravity and line.available_head is None:
        entries["Head"] = f"none; the fall has {abs(found.head):.1f} m of water to spare"
        entries["Head by each model"] += "; a negative head is to spare"
    if sizing.removal:
        entries["Time for the deposit"] = sentences.duration(sizing.removal)
        entries["Water for the deposit"] = f"{gravity_sentences.figures(sizing.removal.water)} m³"
    return _listed(entries)


def _working(sizing: Sizing, working: design.Working) -> pd.DataFrame:
    entries = {
        "Discharge of the mixture, Q": f"{working.discharge:.4g} m³/s",
        "Reynolds number, Re": f"{working.reynolds:.0f}",
        "Darcy's friction factor for clear water, f": f"{working.friction_factor:.4g}",
        "Settling velocity of the median grain, w": f"{working.settling_velocity:.4g} m/s",
        "Drag coefficient, C_d": f"{working.drag_coefficient:.4g}",
        "Durand's Froude number, V / √(2gD(s − 1))": f"{working.froude_number:.4g}",
        "Mixture's density over the water's, S_m": f"{working.mixture:.4g}",
    }
    if sizing.job.line.route:
        entries["Re, f and the Froude number hold in"] = "the route's longest kind of pipe"
    return _listed(entries)


def _parts_of_the_head(sizing: Sizing, working: design.Working) -> pd.DataFrame:
    parts = {
        "Friction": working.friction_head,
        "Lift, with the sand's weight": working.lift_head,
        "Fittings": working.fittings_head,
    }
    if working.extra_head:
        pumped = sizing.job.line.available_head is None
        cause = "To clear a hill" if pumped else "No credit for sand in the falling parts"
        parts[cause] = working.extra_head
    parts["In all"] = sizing.chosen.head
    heads = [round(head, 2) for head in parts.values()]
    return pd.DataFrame({"part": list(parts), "head [m of water]": heads})


def _spread(sizing: Sizing) -> dict[str, Section]:
    """What is not fixed: the sand that a given head moves, or the head that a given flow needs."""
    if gravity_sentences.output_is_free(sizing):
        what = "sand moved"
        column = "sand [t/h]"
        values = {name: 3.6 * rate for name, rate in gravity_sentences.outputs(sizing).items()}
    else:
        what = "head"
        column = "head [m of water]"
        values = sizing.natural_heads
    rows = [(name, round(value, 1)) for name, value in values.items()]
    heading = f"The {what} by Durand's equation, under each published set of coefficients"
    return {heading: pd.DataFrame(rows, columns=["coefficients", column])}


def _margins(found: design.Design) -> pd.DataFrame:
    table = design_tables.margins(found)
    if "cavitation" in set(table.limit):
        return table
    unchecked = pd.DataFrame({"limit": ["cavitation: not checked without a route"], "unit": ""})
    return pd.concat([table, unchecked], ignore_index=True)


def _other_pipes(sizing: Sizing) -> dict[str, Section]:
    """The pipes that would also do or, if there are none, why each fails."""
    others = [each for each in sizing.candidates if each.diameter != sizing.chosen.diameter]
    workable = [each for each in others if each.feasible]
    if sizing.by_gravity:
        workable = [each for each in workable if not each.pump_distances]
    workable = workable[:_NEXT_BEST]
    if workable:
        table = design_tables.ranking(workable)
        columns = {
            "pipe": "pipe",
            "velocity": "velocity [m/s]",
            "head": "head [m]",
            "kilowatts": "power [kW]",
            "energy": "energy [kWh/t]",
        }
        if sizing.by_gravity:
            columns = {
                "pipe": "pipe",
                "tonnes": "sand [t/h]",
                "velocity": "velocity [m/s]",
                "water": "water [m³/h]",
            }
        table["pipe"] = [_name(each) for each in workable]
        heading = "The best pipes of the series" if sizing.job.diameter else "The next best pipes"
        return {heading: table[list(columns)].rename(columns=columns)}
    if others and not any(each.feasible for each in others):
        reasons = [f"{_name(each)}: {each.reason}." for each in others]
        return {"No other pipe of the series works": reasons}
    return {}


def _name(found: design.Design) -> str:
    return found.pipe or f"{1000 * found.diameter:.4g} mm bore"
