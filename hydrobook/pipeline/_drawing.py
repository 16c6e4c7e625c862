"""The two pictures of a design: its grade line, and its place on the chart of head and velocity."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hydrobook.pipeline._sizing import Sizing, safe_velocity
from hydrolib import design
from hydrolib.contract import extrapolating

CAPTION = (
    "The design's grade line, in metres of mixture, and its place on the chart of head against"
    " velocity, in metres of water."
)


def draw_grade_line(ax: Axes, line: design.SandLine, found: design.Design) -> None:
    """The pipe, its pumps and its hydraulic grade line. Without a flow, only the axes."""
    ax.set(xlabel="Distance along the pipe [m]", ylabel="Elevation [m];\ngrade line [m of mixture]")
    if np.isnan(found.velocity):
        return
    along = line.profile(found)
    lowest = min(along.elevation.min(), along.grade_line.min())
    floor = lowest - 0.05 * np.ptp(along.grade_line)
    ax.fill_between(along.distance, floor, along.elevation, color="0.9", lw=0)
    ax.plot(along.distance, along.elevation, "k.-", label="pipe, on the ground")
    ax.plot(along.distance, along.grade_line, "C0", dashes=(8, 2, 1, 2, 1, 2), label="grade line")
    if found.pump_distances:
        heights = np.interp(found.pump_distances, along.distance, along.elevation)
        ax.plot(found.pump_distances, heights, "C1s", ms=7, label="pump")


def draw_design_chart(ax: Axes, line: design.SandLine, found: design.Design) -> None:
    """The head against the velocity at four concentrations, with the unsafe side shaded."""
    shares = np.linspace(0, line.max_concentration, 31)
    safe = safe_velocity(line, found.diameter, shares)
    speeds = np.linspace(0.4, 1.3, 70) * np.fmax(safe.max(), found.velocity)
    with extrapolating():
        edge: Any = line.head(diameter=found.diameter, velocity=safe, concentration=shares)
        for share, style in zip(shares[::10], ("k-", "C0--", "C2-.", "C3:"), strict=True):
            heads = line.head(diameter=found.diameter, velocity=speeds, concentration=share)
            ax.plot(speeds, heads, style, label=f"$C_v$ = {100 * share:.3g} %")
    ax.plot(safe, edge, "C1", lw=2.5, label="slowest safe flow")
    if line.available_head:
        ax.axhline(line.available_head, color="0.4", lw=1, label="available head")
    if found.feasible:
        ax.plot(found.velocity, found.head, "k*", ms=12, mfc="white", label="design")
    low, high = ax.get_ylim()
    heights = [low, *edge, high]
    slowest = [safe[0], *safe, safe[-1]]
    ax.fill_betweenx(heights, 0, slowest, color="C4", alpha=0.15, lw=0, label="unsafe")
    ax.set(xlim=(speeds[0], speeds[-1]), ylim=(low, high))
    ax.set(xlabel="Mean velocity [m/s]", ylabel="Head [m of water]")


def report_figure(sizing: Sizing) -> Figure:
    """Both pictures of the chosen design, one above the other."""
    figure = Figure(figsize=(7.2, 6.6), layout="constrained")
    top, bottom = figure.subplots(2, height_ratios=(2, 3))
    draw_grade_line(top, sizing.job.line, sizing.chosen)
    draw_design_chart(bottom, sizing.job.line, sizing.chosen)
    top.set(title="(a) Along the line")
    bottom.set(title="(b) Against velocity")
    figure.legend(loc="outside right center")
    return figure
