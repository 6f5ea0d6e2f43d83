"""Real picks through the commands, beside what hypoDD and VELEST made of them."""

import numpy as np
import pytest

from catalog.formats.double_difference.schedule import as_numbers
from catalog.records.relocation import PairLimits
from catalog.science.relocation.network import build_network
from catalog.science.traveltimes import travel_times
from tests.science.relocation import peer_sets
from tests.science.relocation.peer_sets import hypodd_moves, median_differences_m, misfits_s, moves_to
from tests.shared_data import shared

CALAVERAS_MODEL = "model_hypodd_21layers"


def ingest(cli, folder, *names):
    cli("ingest", *(shared(f"data/{folder}/{name}") for name in (*names, "stations.dat")))
    return cli


def relocated(cli, events, *options):
    """The moves of a relocation."""
    answer = cli("relocate", "--model", *options)
    assert answer["converged"] or "--schedule" in options
    origins = cli("origins", "list", "--run", answer["run"])
    return moves_to(origins, ("agency_event_id", "latitude", "longitude", "depth_km"), events)


@pytest.fixture(scope="module")
def calaveras(new_cli):
    cli = ingest(new_cli(), "calaveras", "Calaveras.pha", "dt.cc", f"{CALAVERAS_MODEL}.csv")
    observations = peer_sets.observations("calaveras", "Calaveras.pha")
    return cli, observations, hypodd_moves("calaveras/hypodd_ctcc_d80.csv", observations.events)


@pytest.mark.parametrize(
    ("options", "limits_m"),
    [
        (("--no-correlations",), (40, 110)),
        (("--schedule", ",".join(map(str, as_numbers(peer_sets.CALAVERAS_SCHEDULE)))), (25, 70)),
    ],
    ids=("picks alone", "hypoDD's schedule"),
)
def test_calaveras_comes_near_hypodds_cross_correlation_result(calaveras, options, limits_m):
    cli, observations, reference = calaveras
    moves = relocated(cli, observations.events, CALAVERAS_MODEL, *options)
    epicentre_m, depth_m = median_differences_m(observations.events, moves, reference)
    print(f"{epicentre_m:.1f} m in epicentre, {depth_m:.1f} m in depth")
    assert np.isfinite(moves).all()
    assert epicentre_m < limits_m[0]
    assert depth_m < limits_m[1]


def test_defaults_fit_the_correlation_times_as_well_as_hypodd(calaveras):
    cli, observations, reference = calaveras
    times = travel_times(peer_sets.model(f"calaveras/{CALAVERAS_MODEL}.csv"))
    correlations = peer_sets.calaveras_correlations(observations.events)
    common = build_network(observations, times, PairLimits(), correlations)
    moves = relocated(cli, observations.events, CALAVERAS_MODEL)
    ours, theirs = misfits_s(common, times, [moves, reference], common.correlated)
    print(f"median and RMS, s: {ours}; hypoDD's {theirs}")
    assert ours[0] <= theirs[0]
    assert ours[1] <= 1.01 * theirs[1]  # the RMS, which outliers decide, is level with hypoDD's


def test_ridgecrest_is_paired_like_ph2dt_and_fitted_as_well_as_by_hypodd(cli):
    observations = peer_sets.observations("ridgecrest", "ridgecrest.pha")
    times = travel_times(peer_sets.model("ridgecrest/model.csv"))
    common = build_network(observations, times, PairLimits(100, 5, 10, 8, 20, slack_s=0.5))
    assert len(common.pair_starts) == pytest.approx(18_138, rel=0.002)
    assert len(common.links) == pytest.approx(96_243 + 94_061, rel=0.002)
    assert np.count_nonzero(common.cluster == 1) == 2747

    ingest(cli, "ridgecrest", "ridgecrest.pha", "model.csv")
    moves = relocated(cli, observations.events, "ridgecrest")
    reference = hypodd_moves("ridgecrest/hypodd_ct_d250.csv", observations.events)
    ours, theirs = misfits_s(common, times, [moves, reference])
    kept = np.isfinite(moves).all(axis=1).sum()
    print(f"{kept} events; median and RMS, s: {ours}; hypoDD's {theirs}")
    assert kept >= 2513
    assert ours[0] <= theirs[0]
    assert ours[1] <= theirs[1]


def test_events_with_few_picks_settle_and_their_weights_do_not_run_away(cli):
    """Most have P and S at four stations, so weights that favour P let it be fitted exactly."""
    cli("ingest", shared("data/hypocenter/lena"))
    answer = cli("relocate", "--model", "lena")
    assert answer["converged"]
    assert (
        answer["median_residual_after_s"] < answer["catalogue_rms_after_s"] < answer["catalogue_rms_before_s"]
    )


@pytest.mark.parametrize(
    ("name", "velest_rms_s", "picks"), [("calaveras", 0.277, 12216), ("ridgecrest", 0.146, 9096)]
)
def test_inversion_fits_every_pick_no_worse_than_velest(cli, name, velest_rms_s, picks):
    ingest(cli, name, "velest_input.pha", "velest_start.csv")
    answer = cli("invert", "--model", "velest_start", "--loss", "l2", "--weights", "equal", "--no-elevation")
    print({name: value for name, value in answer.items() if "rms" in name})
    assert answer["converged"]
    assert answer["picks"] == cli.value("SELECT count(residual_s) FROM arrival") == picks
    assert cli.value("SELECT sqrt(avg(residual_s ^ 2)) FROM arrival") == pytest.approx(answer["rms_s"])
    assert answer["rms_s"] <= velest_rms_s
