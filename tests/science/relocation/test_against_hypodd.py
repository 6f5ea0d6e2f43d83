import numpy as np
import pytest

from catalog.records.relocation import PairLimits
from catalog.science.relocation.network import build_network
from catalog.science.relocation.solver import solve
from catalog.science.traveltimes import travel_times
from tests.science.relocation import peer_sets
from tests.science.relocation.peer_sets import hypodd_moves, median_differences_m, misfits_s, moves_of


@pytest.fixture(scope="module")
def calaveras():
    observations = peer_sets.observations("calaveras", "Calaveras.pha")
    times = travel_times(peer_sets.model("calaveras/model_hypodd_21layers.csv"))
    return observations, times, hypodd_moves("calaveras/hypodd_ctcc_d80.csv", observations.events)


@pytest.fixture(scope="module")
def correlated(calaveras):
    observations, times, _ = calaveras
    return build_network(
        observations, times, PairLimits(), peer_sets.calaveras_correlations(observations.events)
    )


def test_calaveras_from_picks_alone_comes_near_the_cross_correlation_result(calaveras):
    observations, times, reference = calaveras
    solution = solve(build_network(observations, times, PairLimits()), times)
    epicentre_m, depth_m = median_differences_m(observations.events, moves_of(solution), reference)
    assert solution.converged
    assert (epicentre_m < 40, depth_m < 110) == (True, True)


def test_hypodds_schedule_gives_hypodds_result(calaveras, correlated):
    observations, times, reference = calaveras
    solution = solve(correlated, times, peer_sets.CALAVERAS_SCHEDULE)
    epicentre_m, depth_m = median_differences_m(observations.events, moves_of(solution), reference)
    assert (epicentre_m < 25, depth_m < 70) == (True, True)


def test_defaults_fit_the_correlation_times_as_well_as_hypodd(calaveras, correlated):
    _, times, reference = calaveras
    solution = solve(correlated, times)
    ours, theirs = misfits_s(correlated, times, [moves_of(solution), reference], correlated.correlated)
    assert solution.converged
    assert ours[0] <= theirs[0]


def test_ridgecrest_is_paired_like_ph2dt_and_fitted_as_well_as_by_hypodd():
    observations = peer_sets.observations("ridgecrest", "ridgecrest.pha")
    times = travel_times(peer_sets.model("ridgecrest/model.csv"))
    common = build_network(observations, times, PairLimits(100, 5, 10, 8, 20, slack_s=0.5))
    assert len(common.pair_starts) == pytest.approx(18_138, rel=0.002)
    assert len(common.links) == pytest.approx(96_243 + 94_061, rel=0.002)
    assert np.count_nonzero(common.cluster == 1) == 2747

    solution = solve(build_network(observations, times, PairLimits()), times)
    reference = hypodd_moves("ridgecrest/hypodd_ct_d250.csv", observations.events)
    ours, theirs = misfits_s(common, times, [moves_of(solution), reference])
    assert solution.converged
    assert solution.kept.sum() >= 2513
    assert (ours[0] <= theirs[0], ours[1] <= theirs[1]) == (True, True)
