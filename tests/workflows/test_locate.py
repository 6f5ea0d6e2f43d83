import pytest

from tests.small_network import model_file, phase_file, station_file


def preferred_runs(cli):
    return [event["run"] for event in cli("events", "list")]


def test_a_new_origin_is_preferred_only_when_asked(network):
    network("locate", "--model", "flat")
    assert preferred_runs(network) == [None] * 4
    assert network("locate", "--model", "flat", "--event", 102, "--prefer")["preferred"] == 1
    assert preferred_runs(network) == [None, 2, None, None]


def test_picks_wait_for_their_stations_and_an_event_without_enough_is_listed_with_its_reason(cli, tmp_path):
    def ingest(name, text):
        (tmp_path / name).write_text(text)
        cli("ingest", tmp_path / name)

    ingest("net.pha", phase_file())
    ingest("flat.csv", model_file())
    assert cli("locate", "--model", "flat")["located"] == 0
    ingest("net.dat", station_file(["AAA", "BBB", "FAR"]))
    answer = cli("locate", "--model", "flat")
    assert answer["located"] == 2
    assert [failure["agency_event_id"] for failure in answer["failures"]] == ["102", "104"]
    assert answer["failures"][0]["reason"].startswith("too few stations")


def test_an_empty_selection_stores_no_run(network):
    assert "No event is selected" in network.refused("locate", "--model", "flat", "--start", "2020-01-01")


@pytest.mark.parametrize(
    "given",
    [
        "--taper 200,100",
        "--taper 100",
        "--fix-depth 9000",
        "--fix-depth nan",
        "--pick-error 0",
        "--fix-depth 5 --keep-depth",
    ],
)
def test_a_senseless_option_is_named(cli, given):
    assert given.split()[0] in cli.refused("locate", "--model", "gupta1982", *given.split(), code=2)
