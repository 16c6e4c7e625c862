"""One row of the table of results."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    work: str
    measured: float
    detail: str = ""
    at_most: float | None = None
    at_least: float | None = None

    @classmethod
    def ratio(cls, work: str, ours: float, theirs: float, at_most: float | None) -> "Result":
        """Of two times in seconds."""
        return cls(work, ours / theirs, f"{ours:.1f} s, {theirs:.1f} s", at_most)

    def __str__(self) -> str:
        target = ""
        outcome = ""
        if self.at_most is not None:
            target = f"{self.at_most:g} or less"
            outcome = "met" if self.measured <= self.at_most else "MISSED"
        elif self.at_least is not None:
            target = f"{self.at_least:g} or more"
            outcome = "met" if self.measured >= self.at_least else "MISSED"
        cells = (self.work, f"{self.measured:.3g}", target, outcome, self.detail)
        return f"| {' | '.join(cells)} |"
