"""Layouts that networks' own lists have, and units that a heading leaves out."""

import pytest

from catalog.errors import FormatError
from tests.formats.saved_files import read_saved

WIDE = "event,station,P time,S time,P weight,S weight,polarity\n"
TIMES = "2001-01-26T03:17:40Z,2001-01-26T03:17:50Z"


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        ("YEAR MO DY HRMN SEC", "1998 4 12 0312 44.5", "03:12:44.5"),
        ("YEAR MO DY HHMM SS", "1998 4 12 312 .5", "03:12:00.5"),
        ("YEAR MO DY HRMN SEC", "1998 4 12 7 44.5", "00:07:44.5"),
        ("YEAR MO DY HRMN SEC", "1998 4 12 12 44.5", "00:12:44.5"),
        ("Date HHMM", "1998-04-12 2312", "23:12:00.0"),
        ("Date Time Sec", "1998-04-12 03:12 44.5", "03:12:44.5"),
        ("Date Time Sec", "1998-04-12 03:12:44.5 44.5", "03:12:44.5"),
        ("Year Month Date Hour Min Sec", "1998 4 12 3 12 44.5", "03:12:44.5"),
        ("AÑO MES DIA HHMM SS", "1998 4 12 0312 44.5", "03:12:44.5"),
    ],
)
def test_time_in_several_columns(tmp_path, headings, cells, expected):
    (origin,) = read_saved(tmp_path, f"{headings} LAT LON\n{cells} 25.31 91.20\n").origins
    assert f"{origin.time:%F %T.%f}"[:21] == f"1998-04-12 {expected}"


def test_seconds_of_a_late_phase_may_pass_sixty(tmp_path):
    read = read_saved(tmp_path, "evid,sta,phase,date,hh,mm,ss\n1,SHL,Sg,1998-04-12,23,59,71.25\n")
    assert [f"{pick.time:%d %T.%f}" for pick in read.picks] == ["13 00:00:11.250000"]


@pytest.mark.parametrize(("weights", "expected"), [("0,4", [1, 0]), ("0.9,0.4", [0.9, 0.4])])
def test_p_and_s_have_their_own_weights_and_p_the_first_motion(tmp_path, weights, expected):
    picks = read_saved(tmp_path, f"{WIDE}1,SHL,{TIMES},{weights},U\n").picks
    assert [pick.weight for pick in picks] == expected
    assert [pick.polarity for pick in picks] == ["positive", None]


def test_weights_of_p_and_s_that_may_be_codes_are_asked_about(tmp_path):
    content = f"{WIDE}1,SHL,{TIMES},0,1,\n"
    with pytest.raises(FormatError, match='"p_weight_code=P weight" --column "s_weight_code=S weight"'):
        read_saved(tmp_path, content)
    read = read_saved(tmp_path, content, columns={"p_weight_code": "P weight", "s_weight_code": "S weight"})
    assert [pick.weight for pick in read.picks] == [1, 0.75]


def test_s_minus_p_gives_an_s_pick(tmp_path):
    read = read_saved(tmp_path, "Event,Station,P time,S-P (s)\n1,SHL,1998-04-12T03:12:50Z,16\n1,GWH,,9\n")
    assert [(pick.phase, f"{pick.time:%T}") for pick in read.picks] == [("P", "03:12:50"), ("S", "03:13:06")]
    assert [(each.line, each.message) for each in read.problems] == [
        (3, "S-P (s) has no P time to count from")
    ]


def test_picks_that_an_associator_left_over_make_no_event(tmp_path):
    row = "CI.CCC..HH,2019-07-04T17:00:03Z,P"
    read = read_saved(tmp_path, f"station_id,phase_time,phase_type,event_index\n{row},3\n{row},-1\n")
    assert [report.agency_event_id for report in read.reports] == ["3"]
    assert [problem.line for problem in read.problems] == [3]


def test_depths_in_metres_are_not_taken_for_kilometres(tmp_path):
    rows = "".join(f"2020-01-01T00:00:00Z,25,91,{depth}\n" for depth in (12000, 800, 22000))
    with pytest.raises(FormatError, match='--column "depth_m=Depth"'):
        read_saved(tmp_path, "time,lat,lon,Depth\n" + rows)
    read = read_saved(tmp_path, "time,lat,lon,Depth\n" + rows, columns={"depth_m": "Depth"})
    assert [origin.depth_km for origin in read.origins] == [12, 0.8, 22]


def test_elevations_that_look_like_kilometres_get_a_warning(tmp_path):
    content = "code,lat,lon,Elev\nSHL,25.57,91.88,1.6\nGWH,26.1,91.7,0.08\n"
    (warning,) = read_saved(tmp_path, content).warnings
    assert '--column "elevation_km=Elev"' in warning.message
    read = read_saved(tmp_path, content, columns={"elevation_km": "Elev"})
    assert ([each.elevation_m for each in read.stations], read.warnings) == ([1600, 80], [])


def test_fdsn_event_text_is_utc_whatever_zone_other_files_have(tmp_path):
    content = (
        "#EventID | Time | Latitude | Longitude | Depth/km | Author | Catalog | MagType | Magnitude\n"
        "7|2012-04-11T08:38:37|2.2|93.0|26.3|ISC|ISC|Mw|8.6\n"
    )
    read = read_saved(tmp_path, content, timezone="IST")
    assert (f"{read.origins[0].time:%T}", read.warnings) == ("08:38:37", [])


def test_columns_of_text_without_headings_are_named_by_number(tmp_path):
    content = "91.8800 25.5700 IN SHL HHZ 1.6\n91.7000 26.1000 IN GWH HHZ 0.08\n"
    with pytest.raises(FormatError, match="NAME=NUMBER"):
        read_saved(tmp_path, content)
    columns = {"longitude": "1", "latitude": "2", "code": "4", "elevation_km": "6"}
    first = read_saved(tmp_path, content, columns=columns).stations[0]
    assert (first.code, first.latitude, first.longitude, first.elevation_m) == ("SHL", 25.57, 91.88, 1600)


def test_fdsn_station_text_needs_neither_headings_nor_pipes(tmp_path):
    read = read_saved(tmp_path, "IN SHL 25.5668 91.8559 1600.0 Shillong, India 2014-05-15T12:00:00\n")
    assert (read.format, read.stations[0].name) == ("fdsn-text", "Shillong, India")


def test_two_byte_letter_that_reads_as_two_signs_gets_a_warning(tmp_path):
    read = read_saved(tmp_path, "code,name,lat,lon\nBZK,Bāzārak,35.3,69.5\n".encode("gbk"))
    assert ["--encoding" in warning.message for warning in read.warnings] == [True]


def test_weight_s_is_not_a_weight_in_seconds_for_both_phases(tmp_path):
    content = f"event,station,P time,S time,Weight P,Weight S\n1,SHL,{TIMES},1,3\n"
    assert [pick.weight for pick in read_saved(tmp_path, content).picks] == [0.75, 0.25]


def test_advice_to_paste_holds_nothing_that_a_shell_would_run(tmp_path):
    rows = "".join(f"2001-04-18T03:04:05Z,25,91,{metres}\n" for metres in (8000, 12000))
    with pytest.raises(FormatError, match='--column "depth_m=4"'):
        read_saved(tmp_path, f"time,lat,lon,Depth `w`\n{rows}")


def test_layers_given_as_ranges_of_depth(tmp_path):
    read = read_saved(tmp_path, "Depth (km),Vp,Vs\n0-20,5.8,3.3\n20 to 40.5,6.5,3.7\n>40.5,8.1,4.6\n")
    assert ([layer.top_km for layer in read.model.layers], read.warnings) == ([0, 20, 40.5], [])


def test_depths_that_may_be_the_layers_bottoms_get_a_warning(tmp_path):
    (warning,) = read_saved(tmp_path, "Depth,Vp,Vs\n20,5.8,3.3\n40,6.5,3.7\n").warnings
    assert "bottoms" in warning.message


def test_the_advice_on_a_hypodd_list_in_kilometres_works(tmp_path):
    text = "SHL 25.5 91.5 1.6\nGWH 26.5 91.5 0.088\n"
    (warning,) = read_saved(tmp_path, text).warnings
    columns = dict(word.split("=") for word in warning.message.split() if "=" in word)
    read = read_saved(tmp_path, text, named="csv", columns=columns)
    assert [each.elevation_m for each in read.stations] == [1600, 88]
