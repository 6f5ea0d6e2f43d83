"""Differential times between two events, and what is needed to exchange them with hypoDD."""

from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True, slots=True)
class DifferentialTime:
    """The first event's travel time to a station, less the second's. Ids are those of another file.

    Travel times count from the origin times of that file: the pair's correction is already taken off.
    """

    line: int
    first_event_id: str
    second_event_id: str
    station: str
    phase: str
    difference_s: float
    weight: float
    travel_time_s: float | None = None  # the first event's, where the difference is one of two picks

    @property
    def correlated(self) -> bool:
        return self.travel_time_s is None


@dataclass(frozen=True, slots=True)
class RelocatedEvent:
    """One line of hypoDD.reloc. Offsets are east, north and down from the cluster's centroid."""

    event_id: str
    time: datetime
    latitude: float
    longitude: float
    depth_km: float
    offset_km: tuple[float, float, float]
    error_km: tuple[float, float, float] | None
    magnitude: float | None
    links: tuple[int, int, int, int]  # correlated P and S, then catalogue P and S
    correlation_rms_s: float | None
    catalogue_rms_s: float | None
    cluster: int


@dataclass(frozen=True, slots=True)
class Stage:
    """One row of a hypoDD schedule. A cut of None is not applied.

    A residual cut of 1 or more is a multiple of the residuals' robust scatter; a smaller one is in seconds.
    """

    iterations: int
    correlation_p_weight: float
    correlation_s_weight: float
    correlation_residual_cut: float | None
    correlation_separation_cut_km: float | None
    catalogue_p_weight: float
    catalogue_s_weight: float
    catalogue_residual_cut: float | None
    catalogue_separation_cut_km: float | None
    damping: float
