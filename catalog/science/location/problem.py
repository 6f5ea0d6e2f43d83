"""Observations laid out for the solver, with the picks that can be used and the events that can be tried."""

import numpy as np

from catalog.records.observations import Bools, Floats, Ints, Observations
from catalog.science import geodesy
from catalog.science.location import misfit
from catalog.science.location.options import DEEPEST_KM, SHALLOWEST_KM, LocatorOptions
from catalog.science.location.results import Outcome
from catalog.science.location.solver import Batch, Plan
from catalog.science.phases import P_PHASES, S_PHASES, Phase, parse_phases
from catalog.science.traveltimes import FIRST_ARRIVAL, IS_SHEAR, TravelTimes

# A whole-Earth model errs by far more than a pick does, and more for S and for later phases than for P.
_GLOBAL_ERROR_S = np.array(
    [0.8 * (2 if phase.is_shear else 1) * (1 if phase in P_PHASES + S_PHASES else 2) for phase in Phase]
)
_START_KM = 8.0
_TRIAL_DEPTHS_KM = np.array([
    0.2, 1.5, 3, 5, 7.5, 10, 12.5, 15, 18, 22, 26, 31, 37, 44, 52, 62, 75, 95, 120, 150, 200, 270, 350, 450, 550, 650,
])  # fmt: skip
_GLOBAL_RADII_KM = np.array([20.0, 100, 300, 1000, 2500, 6000])
_NO_TAPER_KM = (1e8, 2e8)


class Problem:
    """`batch` and `plan` are the solver's arguments; `outcome` says which events are worth solving."""

    def __init__(
        self, observations: Observations, times: TravelTimes, options: LocatorOptions, refine: bool
    ) -> None:
        self.observations, self.times, self.options = observations, times, options
        picks, self.count = observations.picks, len(observations.events)
        self.event = picks.event_index
        self.weight = self._own_weights()
        self.delay_s = times.delays_s(picks.code, picks.phase)
        # A visit is one station's part in one event.
        _, self.first_pick, self.visit = np.unique(
            self.event * (picks.station_id.max(initial=0) + 1) + picks.station_id,
            return_index=True,
            return_inverse=True,
        )
        self.stations = geodesy.unit_vectors(picks.latitude, picks.longitude)
        events = observations.events
        self._refined = refine & np.isfinite(events.latitude + events.longitude + events.depth_km)
        self.batch, self.plan = self._batch(), self._plan()
        self.true_clock = np.cumsum(self.batch.clocks) - self.batch.clocks
        self.clock = self.true_clock[self.event] + self.batch.labels[:, misfit.CLOCK]
        self.depth_fixed = self.batch.bounds_km[:, 0] == self.batch.bounds_km[:, 1]
        self._in_range = self._within_range(self.batch.anchors[:, :3])
        self.correction_s = np.zeros(len(picks))
        self.correct(np.ones(len(picks), bool), self.correction_s, np.full(len(picks), np.nan))
        self.outcome = self._screen()

    def correct(self, chosen: Bools, correction_s: Floats, model_error_s: Floats) -> None:
        """Make the chosen picks ready to be solved afresh, with these corrections and model errors."""
        picks, table = self.observations.picks, self.batch.picks
        pick_error_s = self.options.assumed_error_s
        by_phase = self.times.model.spherical and self.options.pick_error_s is None
        error_s = np.full(len(picks), pick_error_s)
        if by_phase:
            error_s = _GLOBAL_ERROR_S[picks.phase * (self.options.weights == "picks")]
        error_s = np.where(np.isnan(model_error_s), error_s, np.hypot(pick_error_s, model_error_s))
        self.correction_s = np.where(chosen, self.delay_s + np.nan_to_num(correction_s), self.correction_s)
        table[:, misfit.TIME_S] = picks.time_s - self.correction_s
        table[chosen, misfit.PRIOR] = (self.weight / error_s)[chosen]
        table[chosen, misfit.TAPER] = self._in_range[chosen]
        table[chosen, misfit.TRUST] = 1.0

    def informative(self, weighted: Bools) -> Bools:
        """Without the picks that are alone on an untrusted clock, which say nothing."""
        company = np.bincount(self.clock, weighted)[self.clock]
        return np.asarray(weighted & ((company > 1) | (self.batch.labels[:, misfit.CLOCK] == 0)))

    def visited(self, used: Bools) -> Ints:
        """One pick for each station that is used, in each event."""
        return self.first_pick[np.bincount(self.visit, used, len(self.first_pick)) > 0]

    def freedom(self, used: Bools) -> Ints:
        """By event, the picks less the unknowns."""
        _, first = np.unique(self.clock[used], return_index=True)
        clocks = np.bincount(self.event[used][first], minlength=self.count)
        picks = np.bincount(self.event[used], minlength=self.count)
        return np.asarray(picks - clocks - 3 + self.depth_fixed)

    def shortage(self, weighted: Bools) -> Ints:
        """By event, what these picks lack, as an `Outcome`."""
        used = self.informative(weighted)
        stations = np.bincount(self.event[self.visited(used)], minlength=self.count)
        return np.select(
            [self.freedom(used) < 0, stations < 3], [Outcome.TOO_FEW_PICKS, Outcome.TOO_FEW_STATIONS]
        )

    def _own_weights(self) -> Floats:
        picks = self.observations.picks
        weight = (picks.weight > 0).astype(float) if self.options.weights == "equal" else picks.weight
        if self.options.phases is not None:
            weight = weight * np.isin(picks.phase, parse_phases(",".join(self.options.phases)))
        return np.asarray(weight * self.times.predicts[picks.phase])

    def _batch(self) -> Batch:
        picks, size = self.observations.picks, len(self.event)
        table = np.zeros((size, 8))
        table[:, :3] = self.stations
        table[:, misfit.STATION_KM] = -picks.elevation_km * self.options.elevation
        clock, clocks = self._clocks()
        labels = np.stack([picks.phase, FIRST_ARRIVAL[picks.phase], clock], axis=1).astype(np.int64)
        bounds_km = self._depth_bounds(table[:, misfit.STATION_KM])
        anchors = np.column_stack([self._anchors(clock), np.clip(_START_KM, *bounds_km.T)])
        events = self.observations.events
        known = (
            geodesy.unit_vectors(events.latitude, events.longitude),
            np.clip(events.depth_km, *bounds_km.T),
        )
        anchors[self._refined] = np.column_stack(known)[self._refined]
        work = np.zeros((size, 8)), np.zeros((size, 8)), np.zeros((size + self.count, 4)), np.zeros(size)
        return Batch(
            table,
            labels,
            *work,
            self.observations.offsets,
            clocks,
            anchors,
            ~self._refined,
            bounds_km,
            anchors.copy(),
        )

    def _clocks(self) -> tuple[Ints, Ints]:
        """Each pick's clock within its event, and each event's number of clocks."""
        untrusted = np.bincount(self.visit, self.observations.picks.differential, len(self.first_pick)) > 0
        owner = self.event[self.first_pick]
        counts = np.bincount(owner[untrusted], minlength=self.count)
        number = np.cumsum(untrusted) - (np.cumsum(counts) - counts)[owner]
        return (number * untrusted)[self.visit], counts + 1

    def _depth_bounds(self, station_km: Floats) -> Floats:
        """An event may rise above sea level only as far as both the model and its stations do."""
        bounds_km = np.tile([0, DEEPEST_KM], (self.count, 1))
        np.minimum.at(bounds_km[:, 0], self.event, np.maximum(station_km, self.times.model.layers[0].top_km))
        if self.options.fix_depth_km is not None:
            bounds_km[:] = self.options.fix_depth_km
        if self.options.keep_depth:
            bounds_km[:] = np.clip(self.observations.events.depth_km, SHALLOWEST_KM, DEEPEST_KM)[:, None]
        return bounds_km

    def _anchors(self, clock: Ints) -> Floats:
        """Beside the most central of the three earliest stations: the very first may be a blunder."""
        picks, offsets = self.observations.picks, self.observations.offsets
        if not len(picks):
            return np.tile([1.0, 0, 0], (self.count, 1))
        kind = 8 * self.event + 4 * (self.weight == 0) + 2 * (clock > 0) + IS_SHEAR[picks.phase]
        order = np.argsort(kind + 1j * picks.time_s, kind="stable")  # as np.lexsort, but much quicker
        early = order[np.minimum(offsets[:-1, None] + np.arange(3), offsets[1:, None] - 1)]
        vectors = self.stations[early]
        apart = np.linalg.norm(vectors[:, :, None] - vectors[:, None], axis=-1).sum(axis=-1)
        central = early[np.arange(self.count), apart.argmin(axis=1)]
        return geodesy.unit_vectors(
            *geodesy.move(picks.latitude[central], picks.longitude[central], 1.0, 37.0)
        )

    def _within_range(self, epicentres: Floats) -> Bools:
        cosine = np.clip(np.einsum("ij,ij->i", epicentres[self.event], self.stations), -1, 1)
        return np.asarray(cosine >= np.cos(min(self.times.range_km / geodesy.EARTH_RADIUS_KM, np.pi)))

    def _plan(self) -> Plan:
        near_km, far_km = self.options.taper_km or _NO_TAPER_KM
        radii_km = _GLOBAL_RADII_KM if self.times.model.spherical else np.zeros(0)
        profile = np.zeros((len(_TRIAL_DEPTHS_KM), 5))
        robust, range_km = self.options.loss == "robust", float(self.times.range_km)
        return Plan(robust, float(near_km), float(far_km), range_km, radii_km, _TRIAL_DEPTHS_KM, profile)

    def _screen(self) -> Ints:
        events, weighted = self.observations.events, self.weight > 0
        # A distant earthquake's plane wave would pass for a deep local one, so a known origin is heeded.
        near_origin = self._within_range(geodesy.unit_vectors(events.latitude, events.longitude))
        distant = np.isfinite(events.latitude) & (np.bincount(self.event, near_origin, self.count) == 0)
        shortage = self.shortage(weighted)
        return np.select(
            [
                np.isnan(self.batch.bounds_km[:, 0]),
                shortage != 0,
                distant | (self.shortage(weighted & self._in_range) != 0),
            ],
            [Outcome.NO_DEPTH, shortage, Outcome.OUT_OF_RANGE],
        )
