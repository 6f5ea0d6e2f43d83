"""Tables of picks: those that name their events by id, and those that repeat each event's origin."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from catalog.errors import FormatError
from catalog.formats.spec import ReadOptions
from catalog.formats.spelling.numbers import SpellingError, quoted, within
from catalog.formats.tables.events import event_id, read_report
from catalog.formats.tables.stations import network_and_code, placed_entry
from catalog.formats.tables.table import Row, Table
from catalog.formats.tables.time_column import TimeColumn
from catalog.records.events import Pick, Report
from catalog.records.sources import Problem
from catalog.records.stations import StationEntry

# HYPO71's and SEISAN's codes; with 9 only S - P counts.
_CODE_WEIGHTS = {0: 1.0, 1: 0.75, 2: 0.5, 3: 0.25, 4: 0.0, 9: 1.0}
_ONSETS = {key: onset for onset in ("impulsive", "emergent", "questionable") for key in (onset[0], onset)}
_POLARITIES: dict[str, str | None] = {
    **dict.fromkeys(("positive", "up", "compression", "u", "c", "+", "+1", "1"), "positive"),
    **dict.fromkeys(("negative", "down", "dilatation", "d", "-1"), "negative"),
    **dict.fromkeys(("undecidable", "0", "."), None),
}
_PHASE_COLUMNS = {"p_time": "P", "s_time": "S"}
_LONGEST_TRAVEL_S = 20_000
_PICKS_PER_REPORT = 10_000


def read_picks(table: Table, options: ReadOptions) -> Iterator[Report | StationEntry | Problem]:
    reader = _PickTable(table, options)
    report: Report | None = None
    for record in table.each_row(reader.read_row):
        if isinstance(record, Problem):
            yield record
            continue
        if record.station:
            yield record.station
        if report and not record.report and report.agency_event_id == record.event:
            report.picks += record.picks
            if len(report.picks) < _PICKS_PER_REPORT:
                continue
            record.picks = []
        if report:
            yield report
        report = record.report or Report(record.line, record.event, linked=True)
        report.picks = record.picks
    if report:
        yield report


@dataclass(slots=True)
class _Reading:
    line: int
    event: str
    picks: list[Pick]
    report: Report | None  # where the row is the first to give its event's origin
    station: StationEntry | None


class _PickTable:
    def __init__(self, table: Table, options: ReadOptions) -> None:
        self._table, columns = table, table.columns
        own_times = columns.has("p_time", "s_time", "travel_time")
        has_origin_time = columns.has("origin_time") or (
            columns.has("hour") and (own_times or columns.has("time"))
        )
        self._origin_times = TimeColumn(table, options, "origin_time") if has_origin_time else None
        # With an id and an origin time but no epicentre, the events are in another table.
        self._holds_events = has_origin_time and (columns.has("latitude") or not columns.has("event"))
        self._phase_times = {
            phase: TimeColumn(table, options, name, arrival=True)
            for name, phase in _PHASE_COLUMNS.items()
            if columns.has(name)
        }
        self._travel_times = columns.has("travel_time") and not columns.has("time")
        self._times = TimeColumn(table, options, "time", arrival=True)
        self._is_plain = not columns.has(*_DETAILS)
        self._events: dict[str, datetime] = {}
        self._stations: set[object] = set()
        self._last_event: str | None = None
        self._refuse_if_unusable(has_origin_time)

    def _refuse_if_unusable(self, has_origin_time: bool) -> None:
        place = f"{self._table.file_name}, line {self._table.line}"
        if not has_origin_time and not self._table.columns.has("event"):
            raise FormatError(
                f"{place}: no column says which event a pick belongs to. "
                "Name it with --column event=HEADING or --column origin_time=HEADING."
            )
        if self._travel_times and not has_origin_time:
            raise FormatError(
                f"{place}: travel times need an origin time. Give --column origin_time=HEADING."
            )

    def read_row(self, row: Row) -> _Reading:
        event, origin_time = self._event(row)
        is_new = self._holds_events and event not in self._events
        report = read_report(row, self._origin_times) if is_new and self._origin_times else None
        picks = self._picks(row, origin_time) if row.text("station") or not report else []
        station = self._station(row) if row.value("station_latitude") else None
        if report:
            report.agency_event_id, self._events[event] = event, report.origins[0].time
        self._last_event = event
        return _Reading(row.line, event, picks, report, station)

    def _event(self, row: Row) -> tuple[str, datetime | None]:
        """Where a table holds its events, rows after an event's first may leave its cells empty."""
        previous, self._last_event = self._last_event, None
        event, times = event_id(row), self._origin_times
        if times and not times.is_empty(row):
            time = times.read(row)
            return event or time.isoformat().replace("+00:00", "Z"), time
        event = event or (previous if self._holds_events else None)
        if event is None:
            raise SpellingError(f"{self._table.label('event')} is empty")
        self._last_event = event if event in self._events else None
        return event, self._events.get(event)

    def _picks(self, row: Row, origin_time: datetime | None) -> list[Pick]:
        network, code = network_and_code(row, "station")
        if self._phase_times and not self._table.columns.has("phase"):
            found = ((phase, times) for phase, times in self._phase_times.items() if not times.is_empty(row))
            readings: list[tuple[str | None, datetime | None]] = []
            for phase, times in found:  # an S just after midnight follows its P
                origin_time = times.read(row, origin_time)
                readings.append((phase, origin_time))
        else:
            readings = [(row.prose("phase"), self._time(row, origin_time))]
        picks = [Pick(row.line, code, phase, time, network=network) for phase, time in readings]
        if not self._is_plain:
            for pick in picks:
                self._add_details(row, pick)
        return picks

    def _time(self, row: Row, origin_time: datetime | None) -> datetime | None:
        if self._travel_times:
            if origin_time is None:
                raise SpellingError("the travel time has no origin time to count from")
            travel_s = row.required("travel_time", lambda text: within(row.parse(text), 0, _LONGEST_TRAVEL_S))
            return origin_time + timedelta(seconds=travel_s)
        if self._times.is_empty(row):
            if row.value("amplitude") or row.value("coda"):
                return None
            raise SpellingError(f"{self._table.label('time')} has no time of day")
        return self._times.read(row, origin_time)

    def _add_details(self, row: Row, pick: Pick) -> None:
        name = "weight" if self._weights_are_codes else "weight_code"
        if (code := row.optional(name, lambda text: _weight_code(row, text))) is not None:
            pick.weight, pick.differential = _CODE_WEIGHTS[code], code == 9
        elif not self._weights_are_codes:
            pick.weight = row.number("weight", high=1)
        pick.differential |= row.flag("differential")
        pick.location, pick.channel = row.prose("location_code"), row.prose("channel")
        pick.onset, pick.polarity = row.choice("onset", _ONSETS), row.choice("polarity", _POLARITIES)
        if row.text("polarity") == "-" and self._uses_signs:
            pick.polarity = "negative"
        pick.uncertainty_s, pick.snr = row.number("uncertainty"), row.number("snr", low=-1e3)
        pick.amplitude, pick.period_s, pick.coda_s = map(row.number, ("amplitude", "period", "coda"))
        if pick.amplitude is not None:
            pick.amplitude_unit = (
                row.prose("amplitude_unit") or "/".join(self._table.qualifiers("amplitude")) or None
            )
        pick.author, pick.agency_pick_id = row.prose("author"), row.prose("pick_id")

    @cached_property
    def _uses_signs(self) -> bool:
        return any(row.text("polarity") == "+" for row in self._table.sound_rows())

    @cached_property
    def _weights_are_codes(self) -> bool:
        """A weight of 0 is the worst, and a code of 0 the best: the column's other values must tell which."""
        column = self._table.columns.named.get("weight")
        if column is None or not column.spelling or self._table.columns.has("differential", "weight_code"):
            return False  # the user has spoken, or the codes have a column of their own
        seen = set()
        for row in self._table.sound_rows():
            seen.add(row.number("weight"))
            if any(value and (value % 1 or value > 1) for value in seen):
                break
        if any(value and value % 1 for value in seen) or not seen - {None, 1}:
            return False
        if seen & {2, 3, 4, 9}:
            return True
        raise FormatError(
            f"{self._table.file_name}, line {self._table.line}: {quoted(column.heading)} may hold weights "
            f'(1 is best) or codes (0 is best). Give --column "weight={column.heading}" or '
            f'--column "weight_code={column.heading}".'
        )

    def _station(self, row: Row) -> StationEntry | None:
        names = ("network", "station", "station_latitude", "station_longitude", "station_elevation")
        key = tuple(map(row.text, names))
        if key in self._stations:
            return None
        self._stations.add(key)
        return row.optional("station", lambda _: placed_entry(row, "station", "station_"))


_DETAILS = (
    *("weight", "weight_code", "location_code", "channel", "onset", "polarity", "uncertainty", "snr"),
    *("amplitude", "period", "coda", "author", "pick_id", "differential"),
)


def _weight_code(row: Row, text: str) -> int:
    code = row.parse(text)
    if code not in _CODE_WEIGHTS:
        raise SpellingError(f"{quoted(text)} is not a code from 0 to 4, or 9")
    return int(code)
