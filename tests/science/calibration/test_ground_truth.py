import numpy as np
import pytest

from catalog.science.calibration.ground_truth import check_gt5, criteria_met, network_unevenness


def ring(count, nearest_km, others_km=100.0, span_deg=360.0):
    return np.array([nearest_km] + [others_km] * (count - 1)), np.arange(count) * span_deg / count


@pytest.mark.parametrize(
    ("network", "met"),
    [
        (ring(10, 10), ["2004", "2009"]),
        (ring(10, 30), ["2004"]),
        (ring(10, 30.1), []),
        (ring(9, 5), ["2009"]),
        (ring(12, 5, others_km=200), ["2004"]),
        (ring(12, 5, others_km=251), []),
        (ring(4, 5), []),  # losing one of four opens 180°
        (ring(20, 5, span_deg=250), ["2009"]),  # a gap of 122.5°, but ΔU is only 0.31
        (ring(20, 5, span_deg=230), []),
    ],
)
def test_each_set_of_criteria_has_its_own_limits(network, met):
    assert criteria_met(check_gt5(*network)) == met


def test_an_event_with_no_stations_fails_every_test():
    assert not any(check.passed for check in check_gt5(np.array([]), np.array([])))


def test_unevenness_runs_from_zero_to_one_wherever_north_is():
    assert network_unevenness(np.arange(8) * 45.0 + 17) == pytest.approx(0)
    assert network_unevenness(np.full(8, 123.0)) == pytest.approx(1)
    assert network_unevenness(np.array([350.0, 10])) == pytest.approx(
        network_unevenness(np.array([90.0, 110]))
    )
