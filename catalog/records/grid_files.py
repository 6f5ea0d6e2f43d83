"""A correction grid as a file gives it. Every ingest imports this, so it leaves NumPy alone."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from catalog.records.corrections import Grid


@dataclass(frozen=True, eq=False)
class GridFile:
    line: int
    station: str
    phase: str
    region: str
    model: str  # the base model's name, as stated
    local: bool  # it lies within one of the station's regional grids
    grid: "Grid"
