"""Through the commands, on a synthetic catalogue with noisy picks, 95 % limits hold the planted values."""

from datetime import datetime, timedelta

import numpy as np
import pytest

from tests.planted_studies import VP_VS, event, ingest, origin_time

DEPTHS_KM = np.round(np.linspace(8, 20, 241), 2)  # in the top layer, where no method is biased
NOISE_S = {"P": 0.02, "S": 0.06, "Pn": 0.2, "sPn": 0.3}
NINETY_FIVE = pytest.approx(0.95, abs=0.04)  # three SD of a share of 241


@pytest.fixture(scope="module")
def noisy(new_cli, tmp_path_factory):
    """Event N is on day N."""
    random, reports = np.random.default_rng(6), []
    for day, depth_km in enumerate(DEPTHS_KM.tolist()):
        report = event(1, depth_km, near=("P", "S"), far=("Pn", "sPn"))
        report.origins[0].time += timedelta(days=day)
        for pick in report.picks:
            pick.time += timedelta(days=day, seconds=random.normal(0, NOISE_S[pick.phase]))
        reports.append(report)
    return ingest(new_cli(), tmp_path_factory.mktemp("noisy"), reports)


def share_held(fits, name, limit, truth):
    found, limits = np.array([(fit[name], fit[limit]) for fit in fits], dtype=float).T
    assert len(found) == len(DEPTHS_KM)
    return np.mean(np.abs(found - truth) <= limits)


def test_wadati(noisy):
    answer = noisy("fit", "wadati")
    fits = [
        fit | {"late_s": (datetime.fromisoformat(fit["origin_time"]) - origin_time(1)).total_seconds()}
        for fit in answer["events"]
    ]
    assert share_held(fits, "late_s", "origin_limit_s", 86400 * np.arange(len(fits))) == NINETY_FIVE
    assert share_held(fits, "vp_vs", "vp_vs_limit", VP_VS) == NINETY_FIVE
    assert answer["vp_vs"] == pytest.approx(VP_VS, abs=answer["vp_vs_limit"])


@pytest.mark.parametrize(("wave", "velocity_km_s"), [("P", 6.0), ("S", 6.0 / VP_VS)])
def test_riznichenko(noisy, wave, velocity_km_s):
    fits = [fit for fit in noisy("fit", "riznichenko")["events"] if fit["wave"] == wave]
    assert share_held(fits, "depth_km", "depth_limit_km", DEPTHS_KM) == NINETY_FIVE
    assert share_held(fits, "velocity_km_s", "velocity_limit_km_s", velocity_km_s) == NINETY_FIVE


def test_travel_time_lines(noisy):
    fits = noisy("fit", "traveltime", "--phase", "Pn", "--bins", ",".join(map(str, DEPTHS_KM)))["fits"]
    assert share_held(fits, "velocity_km_s", "velocity_limit_km_s", 8.1) == NINETY_FIVE


def test_depth_phases(noisy):
    """One event in twenty has a trend with distance by chance, and so no depth."""
    fits = noisy("fit", "depth-phase", "--model", "umadevi2009")["events"]
    crustal = np.mean([fit["crustal"] for fit in fits])
    assert crustal >= 0.92
    assert share_held(fits, "depth_km", "depth_limit_km", DEPTHS_KM) / crustal == NINETY_FIVE
