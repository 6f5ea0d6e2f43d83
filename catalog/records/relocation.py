"""The choices that shape a relocation."""

import math
from dataclasses import dataclass, field

from catalog.errors import UsageError


@dataclass(frozen=True)
class PairLimits:
    """ph2dt's limits. None is taken from the data."""

    max_distance_km: float | None = field(default=None, metadata={"option": "--max-distance"})
    max_separation_km: float | None = field(default=None, metadata={"option": "--max-separation"})
    neighbours: int = 15
    min_links: int | None = None
    max_links: int | None = None
    min_weight: float = 0.0
    # By how much two travel times may differ beyond what the events' separation explains.
    slack_s: float | None = field(default=None, metadata={"option": "--slack"})

    def __post_init__(self) -> None:
        for option, value, unit in (
            ("--max-distance", self.max_distance_km, "km"),
            ("--max-separation", self.max_separation_km, "km"),
            ("--slack", self.slack_s, "seconds"),
        ):
            if value is not None and not 0 < value < math.inf:
                raise UsageError(f"{option} takes {unit}, above 0, not {value:g}.")
        for option, count, least in (
            ("--neighbours", self.neighbours, 1),
            ("--min-links", self.min_links, 1),
            ("--max-links", self.max_links, self.min_links or 4),
        ):
            if count is not None and not least <= count <= 100_000:
                raise UsageError(f"{option} takes a number from {least} to 100000, not {count}.")
        if not 0 <= self.min_weight <= 1:
            raise UsageError(f"--min-weight takes a pick's weight, 0 to 1, not {self.min_weight:g}.")


@dataclass(frozen=True)
class RelocateSettings:
    model: str
    limits: PairLimits = field(default_factory=PairLimits)
    correlations: bool = True  # use the cross-correlation times that were ingested
    elevation: bool = True
    schedule: tuple[float, ...] | None = None  # hypoDD's ten numbers for each stage
    bootstrap: int = 0
    seed: int = 0
    prefer: bool = False

    def __post_init__(self) -> None:
        if self.bootstrap and not 10 <= self.bootstrap <= 100_000:
            raise UsageError(f"--bootstrap takes 10 to 100000 samples, such as 200, not {self.bootstrap}.")
        if self.seed < 0:
            raise UsageError(f"--seed takes a whole number from 0, not {self.seed}.")
