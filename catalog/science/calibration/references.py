"""From reference events to a correction set: their residuals, kriged station by station."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from catalog.records.corrections import CorrectionSet, PhaseError, Surface
from catalog.records.models import VelocityModel
from catalog.records.observations import Bools, Floats, Ints, Observations, Readings
from catalog.science.calibration.covariance import Covariance, Residuals
from catalog.science.calibration.kriging import MAD_TO_SD, PhaseData, fit_phases, kriged_grid, shifted
from catalog.science.calibration.lookup import SAME_SITE_KM, Corrector, rows_by_station, same_ray
from catalog.science.calibration.options import RANGE_LIMITS_KM, KrigingOptions
from catalog.science.geodesy import EARTH_RADIUS_KM, distance_azimuth, distance_km, unit_vectors
from catalog.science.phases import Phase
from catalog.science.traveltimes import travel_times

RADIUS_95_IN_SD = 2.448  # of a circular normal error
LONGEST_EXPECTED_RANGE_KM = 1500.0
EXPECTED_DEPTH_RANGE_KM = 200.0
# Corrections vary with depth once a phase has this many reference events, over this span.
EVENTS_FOR_DEPTH, SPAN_FOR_DEPTH_KM = 10, 30.0


@dataclass(frozen=True)
class Site:
    code: str
    latitude: float
    longitude: float


@dataclass(frozen=True)
class ReferenceData:
    """Reference events with, for each pick, what the base model and the prior set leave unexplained."""

    observations: Observations  # the hypocentres are the ground truth
    model: VelocityModel
    prior: CorrectionSet | None
    sites: list[Site]
    site_index: Ints
    distance_km: Floats
    model_residual_s: Floats  # NaN where the model has no such phase or the pick is not to be used
    residual_s: Floats  # less the prior's correction
    own_variance_s2: Floats
    serves: dict[Phase, Bools]  # the picks of each phase, whatever they are called


@dataclass(frozen=True)
class Kriged:
    corrections: CorrectionSet
    covariances: dict[Phase, Covariance]
    origin_shift_s: Floats  # per event
    used: Bools  # per pick


def reference_data(
    observations: Observations, accuracy_km: Floats, model: VelocityModel, prior: CorrectionSet | None = None
) -> ReferenceData:
    """`accuracy_km` is each epicentre's 95 % radius. A reference with no depth is put at sea level."""
    picks, times, source = observations.picks, travel_times(model), sources_of_picks(observations)
    apart_km, azimuth = distance_azimuth(*source[:2], picks.latitude, picks.longitude)
    path = (picks.phase, apart_km, source[2], picks.elevation_km)
    predicted = times.predict(*path, latitude=source[0], azimuth_deg=azimuth, or_first=True)
    residual_s = picks.time_s - predicted.time_s - times.delays_s(picks.code, picks.phase)
    residual_s[picks.differential | (picks.weight <= 0) | (apart_km > times.range_km)] = np.nan
    prior_s = Corrector(prior, model)(picks, *source)[0] if prior else 0.0
    own_sd_s = predicted.per_distance_s_km * accuracy_km[picks.event_index] / RADIUS_95_IN_SD
    serves = {
        phase: (picks.phase == phase) | same_ray(model, picks.phase, phase, apart_km, source[2])
        for phase in map(Phase, np.unique(picks.phase).tolist())
    }
    residuals = (residual_s, residual_s - prior_s)
    return ReferenceData(
        observations, model, prior, *_sites(picks), apart_km, *residuals, own_sd_s**2, serves
    )


def sources_of_picks(observations: Observations) -> tuple[Floats, Floats, Floats]:
    events, index = observations.events, observations.picks.event_index
    return events.latitude[index], events.longitude[index], np.nan_to_num(events.depth_km)[index]


def krige_references(
    data: ReferenceData,
    options: KrigingOptions,
    left_out: Bools | None = None,
    only_sites: Collection[int] | None = None,
) -> Kriged:
    """Events that are `left_out` have no part in anything: covariance, screening, origin times or grids."""
    picks, events = data.observations.picks, len(data.observations.events)
    usable = _plausible(data, options.max_residual_s)
    if left_out is not None:
        usable &= ~left_out[picks.event_index]
    rows = {phase: found for phase in data.serves if (found := list(_station_rows(data, phase, usable)))}
    phases = {int(phase): _phase_data(data, found, options) for phase, found in rows.items()}
    taking_part = np.unique(picks.event_index[usable])
    phases = {phase: _renumbered(each, taking_part) for phase, each in phases.items()}
    shift_s, used, kriged = np.zeros(events), np.zeros(len(picks), dtype=bool), []
    if not phases:
        return Kriged(_on_prior(data, [], {}), {}, shift_s, used)
    fits, shifts = fit_phases(phases, len(taking_part), options.outlier_sd, options.range_km is None)
    shift_s[taking_part] = shifts
    for phase, fit in fits.items():
        for own, station, kept in zip(rows[Phase(phase)], phases[phase].stations, fit.kept, strict=True):
            used[own[kept]] = True
            index = int(data.site_index[own[0]])
            if kept.any() and (only_sites is None or index in only_sites):
                site, grid = (
                    data.sites[index],
                    kriged_grid(shifted(station, shifts).take(kept), fit.covariance),
                )
                kriged.append(Surface(site.code, Phase(phase).name, (grid,), site.latitude, site.longitude))
    covariances = {Phase(phase): fit.covariance for phase, fit in fits.items()}
    return Kriged(_on_prior(data, kriged, covariances), covariances, shift_s, used)


def _sites(picks: Readings) -> tuple[list[Site], Ints]:
    """One site for each station, and another wherever it has moved far. It goes by its commonest code."""
    index = np.zeros(len(picks), dtype=np.int64)
    known: dict[int, list[tuple[int, float, float]]] = {}
    sites: list[Site] = []
    for rows in sorted(rows_by_station(picks), key=len, reverse=True):
        place = float(picks.latitude[rows[0]]), float(picks.longitude[rows[0]])
        earlier = known.setdefault(int(picks.station_id[rows[0]]), [])
        number = next((n for n, *at in earlier if distance_km(*place, *at) <= SAME_SITE_KM), len(sites))
        if number == len(sites):
            earlier.append((number, *place))
            sites.append(Site(str(picks.code[rows[0]]), *place))
        index[rows] = number
    return sites, index


def _plausible(data: ReferenceData, max_residual_s: float) -> Bools:
    """Not a clock error or another phase. The event's median stands in for a wrong origin time."""
    offsets, centred = data.observations.offsets, data.residual_s.copy()
    for first, last in pairwise(offsets):
        finite = centred[first:last][np.isfinite(centred[first:last])]
        if len(finite) >= 3:
            centred[first:last] -= np.median(finite)
    return np.asarray(np.abs(centred) <= max_residual_s)


def _station_rows(data: ReferenceData, phase: Phase, usable: Bools) -> Iterator[Ints]:
    """For each site with picks so named, one pick an event: by preference one so named."""
    picks = data.observations.picks
    named = usable & (picks.phase == phase)
    rows = np.flatnonzero(usable & data.serves[phase] & np.isin(data.site_index, data.site_index[named]))
    rows = rows[np.lexsort((~named[rows], picks.event_index[rows], data.site_index[rows]))]
    for own in np.split(rows, np.flatnonzero(np.diff(data.site_index[rows])) + 1) if len(rows) else ():
        yield own[np.unique(picks.event_index[own], return_index=True)[1]]


def _phase_data(data: ReferenceData, rows: list[Ints], options: KrigingOptions) -> PhaseData:
    picks, (latitude, longitude, depth_km) = data.observations.picks, sources_of_picks(data.observations)
    position_km = EARTH_RADIUS_KM * unit_vectors(latitude, longitude)
    every = Residuals(
        picks.event_index, position_km, depth_km, data.residual_s, picks.weight, data.own_variance_s2
    )
    pooled = np.concatenate(rows)
    variance_s2 = max(MAD_TO_SD * float(np.median(np.abs(data.residual_s[pooled]))), 0.05) ** 2
    # A path has changed wholly once its source has moved by about its length.
    path_km = float(
        np.clip(np.median(data.distance_km[pooled]), RANGE_LIMITS_KM[0], LONGEST_EXPECTED_RANGE_KM)
    )
    by_depth = len(np.unique(picks.event_index[pooled])) >= EVENTS_FOR_DEPTH
    by_depth &= bool(np.ptp(depth_km[pooled]) >= SPAN_FOR_DEPTH_KM)
    depth_range_km = EXPECTED_DEPTH_RANGE_KM if by_depth else None
    expected = Covariance(variance_s2, options.range_km or path_km, variance_s2 / 10, depth_range_km)
    return PhaseData([every.take(own) for own in rows], expected)


def _renumbered(phase: PhaseData, events: Ints) -> PhaseData:
    stations = [
        replace(each, event_index=np.searchsorted(events, each.event_index)) for each in phase.stations
    ]
    return replace(phase, stations=stations)


def _on_prior(data: ReferenceData, kriged: list[Surface], models: dict[Phase, Covariance]) -> CorrectionSet:
    """The kriged grids laid over the prior's. What kriging measured replaces the prior's stated errors."""
    prior = data.prior or CorrectionSet(data.model.content_hash(), ())
    errors = {error.phase: error for error in prior.phase_errors} | {
        phase.name: PhaseError(phase.name, round(model.sill_s2**0.5, 3), round(model.nugget_s2**0.5, 3))
        for phase, model in models.items()
    }
    finder, surfaces, covered = Corrector(prior, data.model), [], set()
    for surface in kriged:
        assert surface.latitude is not None and surface.longitude is not None
        under = finder.surfaces_at(surface.station, surface.latitude, surface.longitude).get(
            Phase[surface.phase]
        )
        if under is not None and under.station == surface.station:
            covered.add(under)
        surfaces.append(
            replace(surface, grids=(*(_without_errors(under).grids if under else ()), *surface.grids))
        )
    rest = [each for each in prior.surfaces if each not in covered]
    surfaces += [_without_errors(each) if Phase[each.phase] in models else each for each in rest]
    return CorrectionSet(prior.model_hash, tuple(surfaces), tuple(errors.values()))


def _without_errors(surface: Surface) -> Surface:
    return replace(surface, grids=tuple(replace(grid, error_s=None) for grid in surface.grids))
