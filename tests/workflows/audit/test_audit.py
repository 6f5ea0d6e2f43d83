"""audit, replay and runs."""

import json

import psycopg
import pytest

from tests.small_network import STATIONS, VP, phase_file, site_of


def tamper(cli, statement):
    with psycopg.connect(cli.url) as connection:
        connection.execute(f"SET session_replication_role = replica; {statement}")


def test_an_agencys_origin_shows_its_file_its_line_and_that_no_model_was_stated(network):
    (origin,) = network("audit", 2)["origins"]
    assert origin["file"].endswith("net.pha") and origin["model"] == "not stated"
    assert phase_file().splitlines()[origin["line"] - 1].endswith(" 102")


def test_our_origin_shows_the_inputs_as_they_were_used_whatever_has_changed_since(network):
    network("locate", "--model", "flat", "--taper", "100,200")
    network("stations", "edit", site_of(network, "AAA"), "--latitude", 26, "--reason", "moved")
    origin = network("audit", 1)["origins"][-1]
    assert (origin["run"], origin["model"], [layer["vp_km_s"] for layer in origin["layers"]]) == (
        1,
        "flat@1",
        [VP],
    )
    assert origin["model_hash"] == network.value("SELECT hash FROM velocity_model")
    assert origin["settings"]["locator"]["taper_km"] == [100, 200] and "hypoledger" in origin["software"]
    assert len(origin["picks"]) == 10
    for pick in origin["picks"]:
        assert (pick["latitude"], pick["longitude"]) == STATIONS[pick["station"]]
        assert phase_file().splitlines()[pick["line"] - 1].startswith(pick["station"])
    shown = network.text("audit", 1)
    assert origin["model_hash"] in shown and "net.pha:2 " in shown and "net.dat:1" in shown


def test_the_summary_counts_preferred_origins_by_model_and_agency(network):
    network("locate", "--model", "flat", "--event", 1, "--prefer")
    network("locate", "--model", "gupta1982")
    counted = [(row["model"], row["agency"], row["origins"]) for row in network("audit")]
    assert counted == [("not stated", "NET", 3), ("flat", None, 1)]


@pytest.mark.parametrize(
    ("statement", "said"),
    [
        (
            "UPDATE origin SET depth_km = depth_km + 0.001 WHERE run_id = 1 AND event_id = 2",
            "origin of event 2: depth_km",
        ),
        ("UPDATE arrival SET residual_s = 9 WHERE pick_id = 3", "arrival of pick 3: residual_s was 9"),
        ("DELETE FROM arrival WHERE pick_id = 3", "was not stored"),
    ],
)
def test_replay_finds_a_planted_difference_and_stores_nothing(network, statement, said):
    network("locate", "--model", "flat")
    tamper(network, f"""{statement}; UPDATE run SET software = software || '{{"numpy": "0.1"}}'""")
    outcome = network.run("replay", 1, "--format", "json")
    answer = json.loads(outcome.out)
    assert (outcome.code, answer["identical"], list(answer["software_changes"])) == (1, False, ["numpy"])
    assert [said in line for line in answer["differences"]] == [True]
    assert len(network("log")) == 2


def test_runs_compare_measures_the_moves_and_names_what_differed(network):
    network("locate", "--model", "flat", "--fix-depth", 10)
    network("stations", "edit", site_of(network, "FAR"), "--latitude", 24.5244, "--reason", "moved")
    network("locate", "--model", "flat", "--fix-depth", 13)
    answer = network("runs", "compare", 1, 2)
    assert (answer["events_in_both"], answer["median_depth_km"]) == (4, 3)
    assert [(row["first"], row["second"]) for row in answer["differences"]] == [(10, 13)]
    assert answer["data_changes"] == [{"change": "station FAR moved 2.7 km", "events": 2}]


@pytest.mark.parametrize(
    ("statement", "said"),
    [
        ("UPDATE source_chunk SET deflated = 'x'", "stored bytes do not match"),
        ("UPDATE model_layer SET vp_km_s = 5", "flat@1: its layers"),
        ("DELETE FROM pick WHERE id = 1", "1 rows of revision 1 have vanished"),
        ("DELETE FROM report WHERE id = 1", "refer to a row of report"),
        ("INSERT INTO history.station SELECT 1, * FROM station", "overlap in time"),
        ("ALTER TABLE pick DISABLE TRIGGER keep_deleted", "switched off"),
    ],
)
def test_db_check_finds_planted_damage(network, statement, said):
    tamper(network, statement)
    outcome = network.run("db", "check")
    assert outcome.code == 1 and said in outcome.out


@pytest.mark.parametrize("method", ["fit moment", "tomography", "build", "../x"])
def test_a_run_of_a_method_that_this_version_lacks_is_refused_in_words(network, method):
    network("locate", "--model", "flat")
    tamper(network, f"UPDATE run SET method = '{method}'")
    assert "Install a later Hypoledger" in network.refused("replay", 1)
