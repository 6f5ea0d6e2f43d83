import gzip
import hashlib

import pytest

from catalog.workflows.ingest import sinks
from tests.formats.saved_files import workbook
from tests.shared_data import shared
from tests.small_network import phase_file, station_file

BAD_LINE = phase_file().replace("CCC", "CCC ten 1.0 P\nCCC", 1)
EVENT_TABLE = "event_id,origin_time,latitude,longitude,depth_km\nE1,2001-04-18T03:04:05Z,25,{},10\n"
PICK_TABLE = "event_id,station,phase,time\nE1,AAA,P,2001-04-18T03:04:15Z\n"


@pytest.fixture
def file(tmp_path):
    def write(name, text):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write


def test_the_isc_bulletin_of_new_year_2010_is_stored_whole(cli):
    path = shared("data/isc/global_20100101.isf")
    cli("ingest", path)
    phases = [row["phase"] for row in cli("picks", "list")]
    assert (len(cli("events", "list")), len(cli("origins", "list"))) == (15, 85)
    assert (phases.count("P"), phases.count("Pn")) == (1747, 729)
    assert cli.text("sources", "cat", 1) == path.read_text()
    assert cli("sources", "show", 1)["sha256"] == hashlib.sha256(path.read_bytes()).hexdigest()


def test_table_1_can_be_queried(cli):
    cli("ingest", shared("papers/stations-1981-82.csv"))
    joined = "FROM station s JOIN instrument i ON i.station_id = s.id"
    periods = cli(
        "sql", f"SELECT seismometer_period_s, galvanometer_period_s {joined} WHERE code = 'SHL' ORDER BY 1"
    )
    assert [tuple(row.values()) for row in periods] == [(1.0, 0.76), (15, 100)]
    gains = f"SELECT array_agg(gain ORDER BY c.position) {joined} JOIN instrument_component c ON c.instrument_id = i.id"
    assert cli.value(f"{gains} WHERE s.code = 'GWH'") == [66, 66, 96]
    assert cli.value("SELECT array_agg(code) FROM station_entry WHERE elevation_approximate") == ["KHM"]


def test_every_pick_knows_its_line(network):
    lines = phase_file().splitlines()
    for pick in network("picks", "list"):
        assert lines[pick["line"] - 1].split()[::3] == [pick["station"], pick["phase"]]


def test_the_same_bytes_change_nothing_under_any_name_or_wrapping(cli, file, tmp_path):
    cli("ingest", file("a.pha", phase_file()))
    (tmp_path / "b.pha.gz").write_bytes(gzip.compress(phase_file().encode()))
    assert cli("ingest", tmp_path)["revision"] is None
    assert len(cli("log")) == 1


def test_corrected_options_supersede_the_first_reading_and_keep_its_events(cli, file):
    path = file("a.pha", phase_file())
    cli("ingest", path)
    cli("picks", "reject", 1, "--reason", "noise")
    cli("ingest", path, "--agency", "IMD", "--timezone", "IST", "--located-with", "gupta1982")
    first = cli("events", "list")[0]
    assert (first["event"], first["agency"], first["model"]) == (1, "IMD", "gupta1982")
    assert first["time"] == "2001-04-17T21:34:05.000000Z"
    assert cli("sql", "SELECT count(*), count(*) FILTER (WHERE rejected) AS out FROM pick") == [
        {"count": 36, "out": 1}
    ]
    assert cli("events", "list", "--at", 1)[0]["time"] == "2001-04-18T03:04:05.000000Z"
    assert [row["superseded_by"] for row in cli("sources", "list")] == [2, None]
    assert cli("db", "check")["sound"]


def test_a_station_list_read_again_keeps_its_sites(cli, file):
    path = file("list.dat", station_file())
    cli("ingest", path)
    before = [(row["station"], row["code"]) for row in cli("stations", "list")]
    cli("ingest", path, "--agency", "NGRI")
    assert [(row["station"], row["code"]) for row in cli("stations", "list")] == before
    assert cli.value("SELECT array_agg(DISTINCT agency) FROM station_alias") == ["NGRI"]


def test_a_bad_line_is_recorded_with_its_place_and_the_rest_loads(cli, file):
    outcome = cli.run("ingest", file("bad.pha", BAD_LINE))
    assert outcome.code == 0 and "bad.pha, line 6" in outcome.err
    assert [row["line"] for row in cli("sources", "show", "bad.pha")["problems"]] == [6]
    assert cli("status")["picks"] == 36


def test_strict_refuses_the_whole_command(cli, file):
    message = cli.refused("ingest", file("good.dat", station_file()), file("bad.pha", BAD_LINE), "--strict")
    assert "line 6" in message and "Nothing was stored" in message
    assert cli("log") == []


def test_a_dry_run_counts_stores_nothing_and_uses_up_no_id(cli, file):
    path = file("a.pha", phase_file())
    assert cli("ingest", path, "--dry-run")["picks"] == 36
    assert cli("log") == []
    cli("ingest", path)
    assert cli("events", "list")[0]["event"] == 1


def test_the_agency_falls_back_to_the_name_of_the_file(cli, file):
    assert cli("ingest", file("ngri-1998.pha", phase_file()))["files"][0]["agency"] == "NGRI"


def test_a_stray_file_in_a_folder_is_skipped_but_a_named_one_is_refused(cli, file):
    stray = file("in/notes.txt", "Ring the observatory on Monday.\n")
    assert "notes.txt" in cli.refused("ingest", stray, file("in/a.pha", phase_file()))
    assert [row["file"] for row in cli("ingest", stray.parent)["skipped"]] == [str(stray)]


def test_picks_at_an_unknown_station_are_used_once_it_arrives(cli, file):
    cli("ingest", file("a.pha", phase_file()), file("some.dat", station_file(["AAA", "BBB", "CCC", "DDD"])))
    assert cli("status")["commonest_unknown_stations"] == ["FAR"]
    cli("locate", "--model", "gupta1982", "--event", 1, "--loss", "l2")
    cli("ingest", file("far.dat", station_file(["FAR"])))
    cli("locate", "--model", "gupta1982", "--event", 1, "--loss", "l2")
    assert [row["phases"] for row in cli("origins", "list", "--event", 1) if row["run"]] == [8, 10]


def test_picks_link_to_the_event_of_their_own_folder(cli, file, tmp_path):
    for folder, longitude in (("a", 91), ("b", 92)):
        file(f"{folder}/events.csv", EVENT_TABLE.format(longitude))
    file("b/arrivals.csv", PICK_TABLE)
    cli("ingest", tmp_path)
    assert [(row["longitude"], row["picks"]) for row in cli("events", "list")] == [(91, 0), (92, 1)]


def test_an_ambiguous_link_is_refused_until_the_source_is_named(cli, file):
    cli("ingest", file("one.csv", EVENT_TABLE.format(91)), file("two.csv", EVENT_TABLE.format(92)))
    picks = file("picks.csv", PICK_TABLE)
    assert "--link" in cli.refused("ingest", picks)
    cli("ingest", picks, "--link", "two.csv")
    assert [row["event"] for row in cli("picks", "list")] == [2]


def test_a_file_in_a_folder_that_cannot_be_linked_costs_only_itself(cli, file, tmp_path):
    for name, longitude in (("one", 91), ("two", 92)):
        file(f"{name}.csv", EVENT_TABLE.format(longitude))
    file("picks.csv", PICK_TABLE)
    file("dt.cc", "# 7 8 0.0\nAAA 0.012 0.9 P\n")
    answer = cli("ingest", tmp_path)
    assert (answer["events"], answer["picks"], cli.value("SELECT count(*) FROM source")) == (2, 0, 2)
    reasons = [row["reason"] for row in answer["skipped"]]
    assert ["none of its events" in reasons[0], "--link" in reasons[1]] == [True, True]


def test_waveforms_in_a_folder_are_counted_without_a_warning_each(cli, file, tmp_path):
    file("a.pha", phase_file())
    for number in range(30):
        (tmp_path / f"{number}.mseed").write_bytes(b"000001D SHL    BHZIN" + bytes(range(256)) + bytes(236))
    outcome = cli.run("ingest", tmp_path)
    assert (outcome.err.count("Skipped"), "Files skipped: 30." in outcome.out) == (5, True)


def test_a_row_that_is_commented_out_is_a_warning_even_when_strict(cli, file):
    answer = cli("ingest", "--strict", file("s.csv", "code,lat,lon\nSHL,25.57,91.88\n#GWH,26.1,91.7\n"))
    assert (answer["stations"], answer["warnings"], answer["problems"]) == (1, 1, 0)


@pytest.mark.parametrize("batch_rows", [1, sinks.BATCH_ROWS])
def test_a_table_sorted_by_station_keeps_each_events_picks_together(cli, file, monkeypatch, batch_rows):
    monkeypatch.setattr(sinks, "BATCH_ROWS", batch_rows)
    cli("ingest", file("namesake.csv", EVENT_TABLE.format(80)))
    rows = [
        f"E{day},2002-01-0{day}T00:00:00Z,25,91,{code},P,2002-01-0{day}T00:00:09Z"
        for code in ("AAA", "BBB", "CCC")
        for day in (1, 2)
    ]
    path = file("sorted.csv", "\n".join(["event,origin_time,lat,lon,station,phase,time", *rows]))
    for options in ((), ("--agency", "NDI")):
        assert cli("ingest", path, *options)["warnings"] == 0
        assert [(row["event"], row["picks"]) for row in cli("events", "list")] == [(1, 0), (2, 3), (3, 3)]


def test_a_workbooks_picks_join_the_events_on_its_other_sheet(cli, tmp_path):
    sheets = {
        name: [line.split(",") for line in text.splitlines()]
        for name, text in (("Picks", PICK_TABLE), ("Events", EVENT_TABLE.format(91)))
    }
    cli("ingest", workbook(tmp_path / "book.xlsx", sheets))
    assert [(row["longitude"], row["picks"]) for row in cli("events", "list")] == [(91, 1)]


def test_picks_that_came_before_their_events_can_be_corrected_and_then_linked(cli, file):
    picks = file("picks.csv", PICK_TABLE.replace("Z", ""))
    for zone, clock in (("UTC", "03:04:15"), ("+02:00", "01:04:15"), ("+01:00", "02:04:15")):
        cli("ingest", picks, "--timezone", zone)
        assert [(row["event"], row["time"][11:19]) for row in cli("events", "list")] == [(1, clock)]
    events = file("events.csv", EVENT_TABLE.format(91))
    cli("ingest", events)
    cli("ingest", picks, "--link", events)
    assert [(row["longitude"], row["picks"]) for row in cli("events", "list")] == [(91, 1)]
