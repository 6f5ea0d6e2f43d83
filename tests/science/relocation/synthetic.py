"""Synthetic bulletins with a planted truth."""

from dataclasses import dataclass, replace

import numpy as np

from catalog.records.models import Layer, VelocityModel
from catalog.records.observations import Hypocentres, Observations, Readings
from catalog.science import geodesy
from catalog.science.relocation.rays import positions
from catalog.science.traveltimes import travel_times

CRUST = VelocityModel((Layer(0, 5.5, 3.2), Layer(6, 6.1, 3.5), Layer(20, 6.7, 3.85), Layer(38, 8.0, 4.6)))


@dataclass(frozen=True)
class Plan:
    sizes: tuple[int, ...] = (40,)  # events in each cluster
    centre: tuple[float, float] = (25.0, 92.0)
    region_km: float = 0.0  # half the width of the square in which clusters lie
    cluster_km: float = 1.0  # standard deviation of a cluster's events
    depth_km: float = 11.0
    stations: int = 16
    network_km: float = 60.0
    nearest: int = 16  # stations that may read an event
    read_share: float = 0.8
    pick_error_s: float = 0.02
    path_error_s: float = 0.2  # the same for a cluster's events at a station, and unknown to any model
    seed: int = 0


def bulletin(plan, model=CRUST):
    """Observations whose origins are the truth, and each event's planted cluster."""
    random = np.random.default_rng(plan.seed)
    cluster = np.repeat(np.arange(len(plan.sizes)), plan.sizes)
    centres_km = random.uniform(-plan.region_km, plan.region_km, (len(plan.sizes), 2))
    offsets_km = random.normal(0, plan.cluster_km, (len(cluster), 3))
    latitude, longitude = geodesy.shift(*plan.centre, *(centres_km[cluster] + offsets_km[:, :2]).T)
    depth_km, ids = np.abs(plan.depth_km + offsets_km[:, 2]), np.arange(len(cluster)) + 1
    events = Hypocentres(ids, ids, ids * 3_600_000_000, latitude, longitude, depth_km)

    stations_km = random.uniform(-plan.network_km, plan.network_km, (plan.stations, 2))
    near = np.argsort(np.linalg.norm(centres_km[:, None] - stations_km, axis=2), axis=1)[:, : plan.nearest]
    event, rank, phase = np.nonzero(random.random((len(cluster), plan.nearest, 2)) < plan.read_share)
    station = near[cluster[event], rank]
    place = geodesy.shift(*plan.centre, *stations_km[station].T)
    distance_km, azimuth_deg = geodesy.distance_azimuth(latitude[event], longitude[event], *place)
    predicted = travel_times(model).predict(
        phase, distance_km, depth_km[event], latitude=latitude[event], azimuth_deg=azimuth_deg
    )
    path_s = random.normal(0, plan.path_error_s, (len(plan.sizes), plan.nearest, 2))[
        cluster[event], rank, phase
    ]
    time_s = predicted.time_s + (path_s + random.normal(0, plan.pick_error_s, len(event))) * (1 + 0.7 * phase)
    sites = (station + 1, station + 1, np.char.add("S", station.astype(str)), *place, np.zeros(len(event)))
    flags = (np.ones(len(event)), np.zeros(len(event), bool))
    return Observations(
        events, Readings(event, np.arange(len(event)) + 1, *sites, phase, time_s, *flags)
    ), cluster


def displaced(observations, moves):
    """The same picks, with the origins moved east, north, down and later."""
    events, picks = observations.events, observations.picks
    latitude, longitude, depth_km = positions(events, moves)
    later_us = np.round(moves[:, 3] * 1e6).astype(np.int64)
    return Observations(
        Hypocentres(
            events.event_id, events.origin_id, events.time_us + later_us, latitude, longitude, depth_km
        ),
        replace(picks, time_s=picks.time_s - later_us[picks.event_index] / 1e6),
    )


def mislocated(observations, error_km, seed=1):
    moves = np.random.default_rng(seed).normal(0, error_km, (len(observations.events), 4)) * [1, 1, 1, 0.1]
    return displaced(observations, moves)


def relative_errors_km(truth, latitude, longitude, depth_km, cluster):
    """East, north and down from the truth, less each cluster's mean: (events, 3)."""
    east_km, north_km = geodesy.offset_km(truth.latitude, truth.longitude, latitude, longitude)
    errors_km = np.stack([east_km, north_km, depth_km - truth.depth_km], axis=1)
    for label in np.unique(cluster):
        errors_km[cluster == label] -= errors_km[cluster == label].mean(axis=0)
    return errors_km
