"""Loading events with their usable picks, as the arrays that every method works on."""

from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import Any, TypeVar

import numpy as np

from catalog.db.session import Session
from catalog.records.observations import Hypocentres, Observations, Readings
from catalog.records.selection import Selection
from catalog.science.phases import parse_phase
from catalog.workflows.picks.sites import Sites

Arrays = TypeVar("Arrays", Hypocentres, Readings)

FIRST_BATCH_EVENTS = 200
BATCH_PICKS = 30_000
MOST_BATCH_EVENTS = 4000


def take(arrays: Arrays, which: Any) -> Arrays:
    """The entries that a slice, a mask or indices pick out."""
    return type(arrays)(**{field.name: getattr(arrays, field.name)[which] for field in fields(arrays)})


def load_hypocentres(session: Session, selection: Selection) -> Hypocentres:
    rows = session.tuples("observations.hypocentres", selection=selection)
    return Hypocentres(*_columns(rows, [np.int64] * 3 + [np.float64] * 3))


def observation_batches(session: Session, events: Hypocentres) -> Iterator[Observations]:
    """The events in order, a few tens of thousands of picks at a time."""
    start, size = 0, FIRST_BATCH_EVENTS
    while start < len(events):
        batch = load_observations(session, take(events, slice(start, start + size)))
        start += size
        size = int(
            np.clip(size * BATCH_PICKS / max(len(batch.picks), 1), 1, min(4 * size, MOST_BATCH_EVENTS))
        )
        yield batch


def load_observations(session: Session, events: Hypocentres) -> Observations:
    reports = session.tuples("observations.reports", events=events.event_id.tolist())
    report_ids, report_events, agencies = _columns(reports, [np.int64, np.int64, str])
    rows = session.tuples("observations.picks", reports=report_ids.tolist())
    kinds = [np.int64, np.int64, str, str, object, np.int64, np.float64, bool]
    pick_id, report_id, code, network, names, time_us, weight, differential = _columns(rows, kinds)
    report = np.searchsorted(report_ids, report_id)
    event = np.searchsorted(events.event_id, report_events[report])
    numbers = {name: -1 if (phase := parse_phase(name)) is None else int(phase) for name in set(names)}
    phase = np.array([numbers[name] for name in names], dtype=np.int64)
    site = _sites(session, code, agencies[report], network, time_us)
    readings = Readings(
        event_index=event,
        pick_id=pick_id,
        station_id=site[:, 0].astype(np.int64),
        epoch_id=site[:, 1].astype(np.int64),
        code=code,
        latitude=site[:, 2],
        longitude=site[:, 3],
        elevation_km=site[:, 4] / 1000,
        phase=phase,
        time_s=(time_us - events.time_us[event]) / 1e6,
        weight=weight,
        differential=differential,
    )
    return Observations(events, _each_once(take(readings, (phase >= 0) & (readings.station_id > 0))))


def _columns(rows: list[tuple[Any, ...]], kinds: Sequence[Any]) -> list[Any]:
    columns = zip(*rows, strict=True) if rows else [()] * len(kinds)
    return [np.array(column, dtype=kind) for column, kind in zip(columns, kinds, strict=True)]


def _sites(session: Session, code: Any, agency: Any, network: Any, time_us: Any) -> Any:
    """For each pick its station, epoch, latitude, longitude and elevation; zeros if its site is not known."""
    sites = Sites(session, set(code.tolist()))
    found: dict[tuple[Any, ...], int] = {}
    timed = {each for each in set(code.tolist()) if sites.depends_on_time(each)}
    keys = zip(code.tolist(), agency.tolist(), network.tolist(), time_us.tolist(), strict=True)
    which = [found.setdefault(key if key[0] in timed else (*key[:3], 0), len(found)) for key in keys]
    names = ("station_id", "epoch_id", "latitude", "longitude", "elevation_m")
    table = [[(sites.resolve(*key) or {}).get(name) or 0 for name in names] for key in found]
    return np.array(table, dtype=np.float64).reshape(-1, len(names))[which]


def _each_once(readings: Readings) -> Readings:
    """Of several readings of one phase at one site, the weightiest, and of those the first stored."""
    keys = (readings.phase, readings.station_id, readings.event_index)
    order = np.lexsort((readings.pick_id, -readings.weight, *keys))
    first = np.ones(len(order), dtype=bool)
    first[1:] = np.any([np.diff(key[order]) != 0 for key in keys], axis=0)
    kept = order[first]
    return take(readings, kept[np.lexsort((readings.pick_id[kept], readings.event_index[kept]))])
