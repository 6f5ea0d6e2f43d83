from datetime import datetime, timedelta

import pytest

from tests.planted_studies import event, ingest, origin_time, pick_of
from tests.shared_data import shared

FIT = ("fit", "depth-phase", "--model", "umadevi2009")
RECOMPUTED_KM = [23.16, 16.08, 11.72, 20.44, 28.03, 24.80, 17.98, 18.53, 25.08, 30.65, 22.62]
K_TOP_S_KM = 0.36699


def test_the_papers_table_gives_all_eleven_recomputed_depths(cli):
    answer = cli(*FIT, "--table", shared("papers/spn-events-2001-04.csv"))
    assert [fit["depth_km"] for fit in answer["events"]] == pytest.approx(RECOMPUTED_KM, abs=0.006)
    assert answer["events"][2]["agency_depths_km"] == {"USGS": 33, "ISC": 59.8, "PUBLISHED": 11}


def test_table_with_stations_gives_mean_and_sd_however_it_was_saved(cli, tmp_path):
    table = tmp_path / "delays.csv"
    table.write_text(
        "Delays\r\n\r\nEvent;Station;dt (s)\r\nA;X;3,4\r\nA;Y;3,7\r\n;;\r\nA;Z;4,0\r\n", "utf-16"
    )
    (fit,) = cli(*FIT, "--table", table)["events"]
    assert (fit["depth_km"], fit["depth_sd_km"]) == pytest.approx(
        (3.7 / K_TOP_S_KM, 0.3 / K_TOP_S_KM), abs=0.001
    )
    (raised,) = cli(*FIT, "--table", table, "--surface-elevation", 1.5)["events"]
    assert raised["depth_km"] == pytest.approx(fit["depth_km"] - 1.5)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"event,time\n1,3\n", 'no column is headed "dt_s"'),
        (b"event,dt_s\n1,3\n2,fast\n", "line 3, column dt_s"),
        (b"event,dt_s\n1,3,4\n", "line 2: it has more cells"),
        (b"event,dt_s\n1,\n", "line 2: its event or dt_s is empty"),
        (b"event,dt_s,phase\n1,3,Sg\n", 'line 2: "Sg" is not one of'),
        (b"event,dt_s,phase\n1,3,sPg\n", "depends on the distance"),
        (b"event,dt_s\n1,-3\n", "not after its parent"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", "delays.csv"),
    ],
)
def test_faulty_table_is_refused_with_its_place(planted_once, tmp_path, content, message):
    (tmp_path / "delays.csv").write_bytes(content)
    assert message in planted_once.refused(*FIT, "--table", tmp_path / "delays.csv")


def test_picks_give_the_planted_depth_and_an_origin_there(planted):
    answer = planted(*FIT, "--save-origin", "--prefer")
    (fit,) = answer["events"]
    assert (fit["depth_km"], fit["flat"], fit["crustal"]) == (pytest.approx(28, abs=0.01), True, True)
    assert answer["agency_minus_ours"][0]["mean_km"] == pytest.approx(61 - 28, abs=0.01)
    (origin,) = planted("origins", "list", "--run", answer["run"])
    assert (origin["depth_km"], origin["model"], origin["preferred"]) == (
        fit["depth_km"],
        "umadevi2009",
        True,
    )
    assert abs(datetime.fromisoformat(origin["time"]) - origin_time(12)) < timedelta(milliseconds=10)


def test_saved_origins_depth_error_is_at_90_percent_like_any_other(cli, tmp_path):
    report = event(1, 14.0, far=("Pn", "sPn"))
    pick_of(report, "F2", "sPn").time += timedelta(seconds=K_TOP_S_KM)
    run = ingest(cli, tmp_path, [report])(*FIT, "--save-origin")["run"]
    (origin,) = cli("origins", "list", "--run", run)
    # One depth in five is 1 km off, so their mean's standard error is 0.2 km. Student's t for 4 is 2.132.
    assert origin["depth_error_km"] == pytest.approx(0.2 * 2.132, abs=0.005)


@pytest.mark.parametrize(("phase", "parent"), [("pPn", "Pn"), ("sPn", "P"), ("sPg", "Pg")])
def test_other_depth_phases_give_the_planted_depth(cli, tmp_path, phase, parent):
    report = event(1, 14.0, far=(parent, phase))
    report.picks = [pick for pick in report.picks if pick.station != "F0"]  # where P is not yet Pn
    (fit,) = ingest(cli, tmp_path, [report])(*FIT)["events"]
    assert (fit["phases"], fit["depth_km"]) == (phase, pytest.approx(14, abs=0.02))


def test_source_in_the_mantle_is_called_sub_crustal_and_gets_no_depth(cli, tmp_path):
    ingest(cli, tmp_path, [event(1, 110.0, far=("Pn", "sPn"))])
    (fit,) = cli(*FIT, "--save-origin")["events"]
    assert (fit["depth_km"], fit["flat"], fit["crustal"]) == (None, False, False)
    assert cli.value("SELECT count(*) FROM origin WHERE run_id IS NOT NULL") == 0


def test_pp_gives_the_peru_event_the_iscs_depth(cli):
    cli("ingest", shared("data/isc/isf21_peru_20100523.isf"))
    (fit,) = cli("fit", "depth-phase", "--phase", "pP")["events"]
    (under_andes,) = cli("fit", "depth-phase", "--phase", "pP", "--surface-elevation", 4)["events"]
    assert 4 < fit["depth_km"] - under_andes["depth_km"] < 7  # the top layer is slower than the source's
    assert fit["depth_km"] == pytest.approx(100, abs=6)
    assert fit["stations"] > 150
    assert "use --model ak135" in cli.refused(*FIT, "--phase", "pP")
