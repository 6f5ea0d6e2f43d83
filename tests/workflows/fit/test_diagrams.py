from datetime import datetime, timedelta

import pytest

from tests.planted_studies import VP_VS, event, ingest, origin_time, pick_of


def seconds_after_origin(fit):
    return (datetime.fromisoformat(fit["origin_time"]) - origin_time(fit["event"])).total_seconds()


def test_wadati_gives_the_planted_times_and_ratio_in_every_grouping(planted):
    answer = planted("fit", "wadati")
    groups = [answer, *answer["by_depth"][:2], *answer["by_station"], *answer["events"]]
    assert [group["vp_vs"] for group in groups] == pytest.approx([VP_VS] * 19, abs=0.001)
    assert [seconds_after_origin(fit) for fit in answer["events"]] == pytest.approx([0] * 8, abs=0.01)
    assert [group["events"] for group in answer["by_depth"]] == [4, 4, 0]
    assert answer["not_fitted"] == [{"events": 4, "reason": "fewer than 3 stations have both P and S"}]


def test_wadati_needs_no_location_and_leaves_out_what_cannot_be_on_its_line(cli, tmp_path):
    report = event(1, 10.0, near=("P", "S"), far=("Pn", "Sg"))
    report.origins[0].latitude = report.origins[0].longitude = report.origins[0].depth_km = None
    pick_of(report, "N1", "S").time += timedelta(seconds=10)
    pick_of(report, "N2", "S").time = pick_of(report, "N2", "P").time - timedelta(seconds=0.5)
    for phase in "PS":
        pick_of(report, "N3", phase).time += timedelta(seconds=1.5)
        pick_of(report, "N3", phase).differential = True
    (fit,) = ingest(cli, tmp_path, [report])("fit", "wadati")["events"]
    assert (fit["stations"], fit["vp_vs"]) == (5, pytest.approx(VP_VS, abs=0.001))
    assert cli.value("SELECT count(*) FROM run_pick WHERE rejection IS NOT NULL") == 3 * 2 + 5 * 2


def test_station_with_slow_s_stands_out(cli, tmp_path):
    reports = [event(number, 4.0 * number, near=("P", "S")) for number in range(1, 6)]
    for report in reports:
        pick_of(report, "N4", "S").time += timedelta(seconds=0.4)
    stations = ingest(cli, tmp_path, reports)("fit", "wadati")["by_station"]
    slow = max(stations, key=lambda station: station["vp_vs"])
    assert slow["code"] == "N4"
    assert slow["vp_vs"] - slow["vp_vs_limit"] > VP_VS


@pytest.mark.parametrize("origin", ["wadati", "located"])
def test_riznichenko_is_exact_in_the_top_layer(planted, origin):
    fits = planted("fit", "riznichenko", "--event", "2,3,4", "--origin-time", origin)["events"]
    assert [fit["depth_km"] for fit in fits] == pytest.approx([10, 10, 15, 15, 20, 20], abs=0.05)
    assert [fit["velocity_km_s"] for fit in fits[:2]] == pytest.approx([6, 6 / VP_VS], abs=0.005)


def test_riznichenko_takes_no_head_wave_or_distant_first_arrival_for_direct(cli, tmp_path):
    reports = [
        event(1, 12.0, near=("P", "S"), far=("P", "S")),
        event(2, 12.0, near=("Pg", "Sg"), far=("Pn",)),
    ]
    fits = ingest(cli, tmp_path, reports)("fit", "riznichenko")["events"]
    assert [fit["depth_km"] for fit in fits] == pytest.approx([12] * 4, abs=0.05)
    assert cli.value("SELECT count(*) FROM run_pick WHERE rejection = 'not a direct wave'") == 5


def test_bune_saves_separate_p_and_s_velocities_near_the_planted_ones(planted):
    answer = planted("fit", "bune", "--intervals", "0,25,45,80", "--save-model", "mine")
    layers = planted("sql", "SELECT top_km, vp_km_s, vs_km_s FROM model_layer ORDER BY position")
    assert answer["saved_model"] == "mine@1"
    assert [list(layer.values()) for layer in layers] == [
        pytest.approx([0, 6.0, 6.0 / VP_VS], abs=0.01),
        pytest.approx([25, 6.7, 6.7 / VP_VS], abs=0.1),
    ]


def test_bune_makes_up_no_layer_for_an_interval_without_events(planted):
    error = planted.refused("fit", "bune", "--intervals", "0,2,24", "--save-model", "mine")
    assert "between 0 and 2 km" in error
    assert planted.value("SELECT count(*) FROM run") == 0
