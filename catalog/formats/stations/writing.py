"""What the writers of station lists have in common: placeholders, and one warning for each kind of loss."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import UTC, datetime

from catalog.errors import FormatError
from catalog.formats.spec import Warn
from catalog.records.stations import StationEntry

_NAMED = 10
_LONG_AGO = datetime.min.replace(tzinfo=UTC)


def some_of(codes: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(codes))
    rest = f" and {len(distinct) - _NAMED:,} more" if len(distinct) > _NAMED else ""
    return ", ".join(distinct[:_NAMED]) + rest


class Losses:
    """Gathers the stations to which the same thing happened."""

    def __init__(self) -> None:
        self._stations: dict[str, list[str]] = defaultdict(list)

    def note(self, what: str, station: str) -> None:
        self._stations[what].append(station)

    def position(self, entry: StationEntry) -> tuple[float, float]:
        if entry.latitude is None or entry.longitude is None:
            self.note("The position is unknown, and is written as 0, 0", entry.code)
            return 0.0, 0.0
        return entry.latitude, entry.longitude

    def report(self, warn: Warn) -> None:
        for what, stations in self._stations.items():
            warn(f"{what}: {some_of(stations)}.")


def require_codes_fit(entries: list[StationEntry], width: int, title: str) -> None:
    """A shortened code would name another station, and a list without it would mislead."""
    unfit = [
        entry.code
        for entry in entries
        if len(entry.code) > width or " " in entry.code or not entry.code.isprintable()
    ]
    if unfit:
        raise FormatError(
            f"{title} holds codes of up to {width} characters without blanks, and these do not fit: "
            f"{some_of(unfit)}. Select other stations, or export as csv, fdsn-text or stationxml."
        )


def without_dates(entries: Iterable[StationEntry], losses: Losses) -> list[StationEntry]:
    """For a format that has no dates or networks: each position of a code once, the latest first."""
    by_code: dict[str, list[StationEntry]] = defaultdict(list)
    for entry in entries:
        by_code[entry.code].append(entry)
    listed: list[StationEntry] = []
    for code, epochs in by_code.items():
        places: dict[object, StationEntry] = {}
        for entry in sorted(epochs, key=lambda entry: entry.start or _LONG_AGO, reverse=True):
            places.setdefault((entry.latitude, entry.longitude, entry.elevation_m), entry)
        if len(places) > 1:
            losses.note("The format has no dates, so these codes have several lines, the latest first", code)
        listed += places.values()
    return listed
