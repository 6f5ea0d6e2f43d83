import numpy as np
import pytest
from scipy import stats

from catalog.science.fits.lines import NoFitError, fit_line
from catalog.science.fits.traveltime import fit_travel_times, nearest_bin


def test_line_and_limits_agree_with_scipy():
    random = np.random.default_rng(1)
    x = random.uniform(50, 300, 12)
    y = x / 6 + 2 + random.normal(0, 0.3, 12)
    line, expected, t = fit_line(x, y), stats.linregress(x, y), stats.t.ppf(0.975, 10)
    assert (line.slope, line.intercept) == pytest.approx((expected.slope, expected.intercept))
    assert line.slope_limit == pytest.approx(t * expected.stderr)
    assert line.intercept_limit == pytest.approx(t * expected.intercept_stderr)
    covariance = np.polyfit(x, y, 1, cov=True)[1]
    assert line.correlation == pytest.approx(covariance[0, 1] / np.sqrt(np.diag(covariance).prod()))


def test_published_velocities_give_the_recomputed_gradient():
    line = fit_line(np.array([5.0, 13, 25]), np.array([5.97, 6.18, 6.41]))
    assert line.slope == pytest.approx(0.0218, abs=5e-5)
    assert line.intercept == pytest.approx(5.875, abs=5e-4)


def test_misread_minute_at_the_farthest_station_is_the_only_pick_cut():
    distance = np.array([60.0, 80, 95, 120, 140, 400])
    time = distance / 6.2 + 1.8 + np.array([0.1, -0.1, 0, 0.1, -0.1, 60])
    fit = fit_travel_times(distance, time, np.arange(6), cut_s=3)
    assert fit.used.tolist() == [True] * 5 + [False]
    assert fit.velocity_km_s == pytest.approx(6.2, abs=0.05)


@pytest.mark.parametrize(
    ("distance", "time", "reason"),
    [
        ([10, 20], [2, 4], "needs 3 picks, not 2"),
        ([50, 50, 50], [8, 9, 8.5], "same distance"),
        ([50, 51, 52], [9, 8, 9.1], "does not rise"),
        ([50, 100, 150], [8, 16, 85], "fewer than 3 picks are within the cut"),
        (np.arange(500, 9000, 250), 8 * np.sqrt(np.arange(500, 9000, 250)), "on no one line"),
    ],
)
def test_data_that_cannot_support_a_line_are_refused(distance, time, reason):
    with pytest.raises(NoFitError, match=reason):
        fit_travel_times(np.array(distance, float), np.array(time, float), np.arange(len(time)), 3)


def test_each_depth_falls_in_at_most_one_bin():
    depths = np.array([2, 7.4, 7.6, 13, 13.1, np.nan])
    assert nearest_bin(depths, [5, 10], 3).tolist() == [0, 0, 1, 1, -1, -1]


def test_limits_hold_the_planted_line_95_times_in_100():
    random, held = np.random.default_rng(2), []
    for _ in range(800):
        distance = random.uniform(50, 300, 25)
        fit = fit_travel_times(distance, distance / 6.5 + 4 + random.normal(0, 0.3, 25), np.arange(25), 3)
        held.append(
            (
                abs(fit.velocity_km_s - 6.5) <= fit.velocity_limit_km_s,
                abs(fit.line.intercept - 4) <= fit.line.intercept_limit,
            )
        )
    assert np.mean(held, axis=0) == pytest.approx(0.95, abs=0.025)


def test_limit_by_event_holds_where_events_share_an_origin_time_error():
    random, held = np.random.default_rng(3), []
    event = np.repeat(np.arange(20), 8)
    for _ in range(600):
        distance = random.uniform(80, 250, 20)[event] + random.uniform(-30, 30, 160)
        time = distance / 6.5 + random.normal(0, 0.4, 20)[event] + random.normal(0, 0.1, 160)
        fit = fit_travel_times(distance, time, event, 3)
        miss = abs(fit.velocity_km_s - 6.5)
        held.append((miss <= fit.velocity_limit_km_s, miss <= fit.velocity_limit_by_event_km_s))
    ordinary, by_event = np.mean(held, axis=0)
    assert ordinary < 0.75
    assert by_event == pytest.approx(0.95, abs=0.025)
