import pytest

from catalog.errors import FormatError
from tests.formats.saved_files import read_saved

WHEN = "2001-04-18T14:05:09Z"


def summary(read):
    assert not read.problems
    return [
        (report.linked, [(pick.station, pick.phase, f"{pick.time:%d %H:%M:%S}") for pick in report.picks])
        for report in read.reports
    ]


@pytest.mark.parametrize(
    "content",
    [
        "id,origin_time,lat,lon,station,phase,time\n"
        "1,2001-04-18T23:59:50Z,25,91,AAA,P,2001-04-18T23:59:58Z\n"
        "1,2001-04-18T23:59:50Z,25,91,AAA,S,2001-04-19T00:00:04Z",
        "Date,Time,Lat,Lon,Station,Phase,Arrival time\n18/04/2001,23:59:50,25,91,AAA,P,23:59:58\n,,,,AAA,S,00:00:04",
        "Date,Time,Lat,Lon,Station,P time,S time\n2001-04-18,23:59:50,25,91,AAA,23:59:58,00:00:04",
        "event,time,lat,lon,sta,phase,tt\n1,2001-04-18T23:59:50Z,25,91,AAA,P,8\n1,,,,AAA,S,14",
        "yr,mo,dy,hr,mn,sec,lat,lon,sta,phase,travel_time_s\n"
        "2001,4,18,23,59,50,25,91,AAA,P,8\n2001,4,18,23,59,50,25,91,AAA,S,14",
    ],
)
def test_table_of_events_with_their_picks_crosses_midnight(tmp_path, content):
    read = read_saved(tmp_path, content)
    assert summary(read) == [(False, [("AAA", "P", "18 23:59:58"), ("AAA", "S", "19 00:00:04")])]
    assert [(origin.time.second, origin.latitude) for origin in read.origins] == [(50, 25)]


def test_later_rows_of_an_event_are_linked_to_it(tmp_path):
    rows = "".join(f"{event},{WHEN},25,91,{code},P,{WHEN}\n" for event, code in ("1A", "2A", "1B"))
    reports = read_saved(tmp_path, f"event,origin_time,lat,lon,station,phase,time\n{rows}").reports
    assert [(report.agency_event_id, report.linked) for report in reports] == [
        ("1", False),
        ("2", False),
        ("1", True),
    ]


def test_rows_after_a_bad_origin_do_not_join_the_event_before(tmp_path):
    content = (
        f"origin_time,lat,lon,station,phase,arrival\n{WHEN},25,91,AAA,P,{WHEN}\n"
        f"2001-04-31T00:00:00Z,25,91,BBB,P,{WHEN}\n,,,CCC,P,{WHEN}\n"
    )
    read = read_saved(tmp_path, content)
    assert ([pick.station for pick in read.picks], [each.line for each in read.problems]) == (["AAA"], [3, 4])


def test_picks_that_name_no_event_are_refused(tmp_path):
    with pytest.raises(FormatError, match="--column event="):
        read_saved(tmp_path, f"quake,station,phase,time\n1,AAA,P,{WHEN}")


def test_pick_with_a_date_alone_is_reported(tmp_path):
    read = read_saved(tmp_path, f"event,station,phase,time\n1,AAA,P,{WHEN}\n1,BBB,P,2001-04-18")
    assert (len(read.picks), "no time of day" in read.problems[0].message) == (1, True)


def weights(folder, cells, **options):
    rows = "".join(f"1,AAA,P,{WHEN},{cell}\n" for cell in cells)
    return [pick.weight for pick in read_saved(folder, f"event,sta,phase,time,Wt\n{rows}", **options).picks]


def test_weights_are_told_from_codes_by_their_values(tmp_path):
    assert weights(tmp_path, (0, 1, 0.5)) == [0, 1, 0.5]
    assert weights(tmp_path, (0, 1, 4, 2)) == [1, 0.75, 0, 0.5]


def test_weights_of_only_zero_and_one_need_the_users_word(tmp_path):
    with pytest.raises(FormatError, match="weight_code=Wt"):
        weights(tmp_path, (0, 1))
    assert weights(tmp_path, (0, 1), columns={"weight": "Wt"}) == [0, 1]
    assert weights(tmp_path, (0, 1), columns={"weight_code": "Wt"}) == [1, 0.75]


def test_station_positions_beside_picks_are_listed_once(tmp_path):
    row = f"1,IN.SHL,P,{WHEN},25.5,91.5\n"
    read = read_saved(tmp_path, f"event,station,phase,time,station_lat,station_lon\n{row}{row}")
    assert [(each.network, each.code, each.latitude) for each in read.stations] == [("IN", "SHL", 25.5)]
    assert [(pick.network, pick.station) for pick in read.picks] == [("IN", "SHL")] * 2


def test_id_that_is_used_again_a_year_later_is_another_event(tmp_path):
    rows = "".join(f"1,{time},25,91,AAA,P,{time}\n" for time in (WHEN, WHEN.replace("2001", "2002")))
    read = read_saved(tmp_path, f"event,origin_time,lat,lon,station,phase,time\n{rows}")
    assert [(each.origins[0].time.year, len(each.picks)) for each in read.reports] == [(2001, 1), (2002, 1)]


def test_stations_position_is_not_taken_for_the_epicentre(tmp_path):
    rows = "".join(f"1,{WHEN},{code},{north},91,P,{WHEN}\n" for code, north in (("AAA", 25), ("BBB", 26)))
    content = f"event,origin_time,station,lat,lon,phase,time\n{rows}"
    with pytest.raises(FormatError, match=r"line 3.*station_latitude=HEADING"):
        read_saved(tmp_path, content)
    read = read_saved(tmp_path, content, columns={"station_latitude": "lat", "station_longitude": "lon"})
    assert ([each.latitude for each in read.stations], read.origins) == ([25, 26], [])
    assert read_saved(tmp_path, content, columns={"latitude": "lat"}).origins[0].latitude == 25


def test_minutes_in_a_heading_count(tmp_path):
    content = f"origin_time,station,phase,Travel time (min),Duration (min)\n{WHEN},AAA,P,2.5,4"
    (pick,) = read_saved(tmp_path, content).picks
    assert (f"{pick.time:%T}", pick.coda_s) == ("14:07:39", 240)
