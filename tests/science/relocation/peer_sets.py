"""The real sets that hypoDD and VELEST were run on, read without the project's own readers."""

import csv
from datetime import UTC, datetime

import numpy as np

from catalog.records.differential_times import Stage
from catalog.records.models import Layer, VelocityModel
from catalog.records.observations import Hypocentres, Observations, Readings
from catalog.science import geodesy
from catalog.science.relocation.network import Correlations
from catalog.science.relocation.rays import positions, trace
from tests.shared_data import shared

CALAVERAS_SCHEDULE = (
    Stage(5, 0.01, 0.01, None, None, 1, 0.5, None, None, 80),
    Stage(5, 0.01, 0.01, None, None, 1, 0.5, 6, 4, 80),
    Stage(5, 1, 0.5, None, 2, 0.01, 0.005, 6, 4, 90),
    Stage(5, 1, 0.5, 6, 2, 0.01, 0.005, 6, 4, 90),
    Stage(5, 1, 0.5, 6, 0.3, 0.01, 0.005, 6, 4, 90),
)


def _fields(name):
    return [line.split() for line in shared(f"data/{name}").read_text().splitlines() if line.strip()]


def _rows(name):
    return list(csv.DictReader(shared(f"data/{name}").read_text().splitlines()))


def model(name):
    rows = [[float(row[key]) for key in ("top_km", "vp", "vp_vs")] for row in _rows(name)]
    return VelocityModel(tuple(Layer(top, vp, vp / ratio) for top, vp, ratio in rows))


def _stations(folder):
    return {
        row[0]: (n, float(row[1]), float(row[2])) for n, row in enumerate(_fields(f"{folder}/stations.dat"))
    }


def observations(folder, name):
    """Stations are put at sea level, as they were for the other programs."""
    stations, events, picks = _stations(folder), [], []
    for row in _fields(f"{folder}/{name}"):
        if row[0] == "#":
            seconds = datetime(*map(int, row[1:6]), tzinfo=UTC).timestamp() + float(row[6])
            events.append((int(row[14]), 1, round(seconds * 1e6), *map(float, row[7:10])))
        elif row[0] in stations:
            site, latitude, longitude = stations[row[0]]
            place = (site, site, row[0], latitude, longitude, 0.0)
            reading = (int(row[3] == "S"), float(row[1]), abs(float(row[2])), False)
            picks.append((len(events) - 1, len(picks), *place, *reading))
    return Observations(Hypocentres(*_columns(events)), Readings(*_columns(picks)))


def _columns(rows):
    return map(np.array, zip(*rows, strict=True))


def calaveras_correlations(events):
    stations, index, rows = _stations("calaveras"), {str(id): n for n, id in enumerate(events.event_id)}, []
    for row in _fields("calaveras/dt.cc"):
        if row[0] == "#":
            pair, correction_s = (index[row[1]], index[row[2]]), float(row[3])
        elif row[0] in stations:
            site, *place = stations[row[0]]
            rows.append(
                (*pair, site, int(row[3] == "S"), *place, 0.0, float(row[1]) - correction_s, float(row[2]))
            )
    return Correlations(*_columns(rows))


def hypodd_moves(name, events):
    """How far hypoDD moved each event, as a solution's `moves`; NaN for one that it dropped."""
    return moves_to(_rows(name), ("id", "lat", "lon", "depth"), events)


def moves_to(origins, columns, events):
    """`columns` name each origin's event id, latitude, longitude and depth."""
    moves, index = np.full((len(events), 4), np.nan), {str(id): n for n, id in enumerate(events.event_id)}
    for row in origins:
        n, (*place, depth_km) = index[row[columns[0]]], (float(row[name]) for name in columns[1:])
        moves[n, :2] = geodesy.offset_km(events.latitude[n], events.longitude[n], *place)
        moves[n, 2] = depth_km - events.depth_km[n]
        moves[n, 3] = datetime.fromisoformat(row["time"]).timestamp() - events.time_us[n] / 1e6
    return moves


def moves_of(solution):
    return np.where(solution.kept[:, None], solution.moves, np.nan)


def median_differences_m(events, moves, other):
    """In epicentre and in depth, over the events that both kept, with the centroid removed."""
    both = np.isfinite(moves + other).all(axis=1)
    ours, theirs = ([column[both] for column in positions(events, each)] for each in (moves, other))
    apart = np.array([*geodesy.offset_km(*ours[:2], *theirs[:2]), theirs[2] - ours[2]])
    apart = 1000 * (apart - apart.mean(axis=1, keepdims=True))
    return np.median(np.hypot(apart[0], apart[1])), np.median(np.abs(apart[2]))


def misfits_s(network, times, candidates, links=True):
    """Each candidate's median and RMS residual over the links that all have, with origin times refitted.

    The refit is needed because hypoDD prints origin times to 0.01 s.
    """
    common = np.isfinite(sum(candidates)).all(axis=1)
    rows = np.flatnonzero(links & common[network.first] & common[network.second])
    first, second, kept = network.first[rows], network.second[rows], network.links.take(rows)
    count, results = len(common), []
    for moves in candidates:
        time_s = trace(network.rays, network.start, np.nan_to_num(moves), times).time_s
        residual_s = kept.difference_s - time_s[kept.ray_a] + time_s[kept.ray_b]
        for _ in range(40):
            weight = 1 / np.maximum(np.abs(residual_s), 2 * np.median(np.abs(residual_s)))
            pull = np.bincount(first, weight * residual_s, count) - np.bincount(
                second, weight * residual_s, count
            )
            total = np.bincount(first, weight, count) + np.bincount(second, weight, count)
            later_s = 0.8 * pull / np.maximum(total, 1e-9)
            residual_s -= later_s[first] - later_s[second]
        results.append((np.median(np.abs(residual_s)), np.sqrt(np.mean(residual_s**2))))
    return results
