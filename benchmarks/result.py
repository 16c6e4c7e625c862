"""One row of the table of results."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    work: str
    measured: float
    detail: str = ""
    at_most: float | None = None
    at_least: float | None = None

    def __str__(self) -> str:
        if self.at_most is not None:
            target = f"{self.at_most:g} or less"
            met = self.measured <= self.at_most
        else:
            target = f"{self.at_least:g} or more"
            met = self.measured >= (self.at_least or 0)
        cells = (self.work, f"{self.measured:.3g}", target, "met" if met else "MISSED", self.detail)
        return f"| {' | '.join(cells)} |"
