import pytest

from catalog.errors import FormatError, UsageError
from tests.formats.saved_files import read_saved

GERMAN = "Kürzel;Breite;Länge;Höhe (km)\nAAA;25,5;91,25;1,6\n"
WHEN = "2001-04-18T14:05:09Z"


def place(read):
    assert not read.problems
    return [
        (each.code, round(each.latitude, 6), round(each.longitude, 6), each.elevation_m)
        for each in read.stations
    ]


@pytest.mark.parametrize(
    "content",
    [
        "Station Code,Latitude (°N),Longitude (°W),Altitude (m a.s.l.)\nAAA,25.57,91.88,1600",
        "sta\tlon\tlat\telev_km\nAAA\t268.12\t25.57\t1.6",
        "Name,Lat,Long,Height\nAAA,25.57,-91.88,1600 m",
        "Code,Lat,Min,N/S,Lon,Min,E/W,Elev\nAAA,25,34.2,N,91,52.8,W,1600",
        "code,lat_d,lat_m,lat_s,lon_d,lon_m,lon_s,elev\nAAA,25,34,12,-91,52,48,1600",
        "Code,Latitude,,,Longitude,,,Elevation\nAAA,25,34,12,-91,52,48,1600",
        "Code,Latitude,,Longitude,,Elevation\n,deg,min,deg W,min,km\nAAA,25,34.2,91,52.8,1.6",
        "Code,Lat,Hem,Lon,Hem,Elev\nAAA,25.57,N,91.88,W,1600",
        "Code,Lat,Lon (E+/W-),Elev\nAAA,25.57,-91.88,1600",
        'code,lat,lon,elevation\nAAA,25.57,-91.88,"1,600"',
        "code lon lat elev\nAAA -91.88 25.57 1600",
        "Station   Lat (deg)   Lon (deg)   Elev (m)   Site name\nAAA  25.57  -91.88  1600  On a hill",
        "| code | lat | lon | elev |\n|---|---|---|---|\n| AAA | 25.57 | -91.88 | 1600 |",
        "Code,Lat,Lon,Elev,Type,Date,Ts\nAAA,25.57,-91.88,1600,BB,2001-01-01,1.0",
    ],
)
def test_station_is_placed_by_the_usual_headings_and_their_units(tmp_path, content):
    assert place(read_saved(tmp_path, content)) == [("AAA", 25.57, -91.88, 1600)]


def test_unknown_headings_are_refused_with_the_option_that_names_them(tmp_path):
    with pytest.raises(FormatError, match=r'"Breite".*--column latitude=HEADING'):
        read_saved(tmp_path, "Code;Breite;Lon\nAAA;25,5;91,25\n")
    with pytest.raises(FormatError, match="--column"):
        read_saved(tmp_path, GERMAN)


def test_columns_are_named_by_heading(tmp_path):
    columns = {"station": "kürzel", "lat": "Breite", "longitude": "Länge", "elevation": "Höhe (km)"}
    assert place(read_saved(tmp_path, GERMAN, columns=columns)) == [("AAA", 25.5, 91.25, 1600)]


def test_table_without_headings_is_named_by_number(tmp_path):
    read = read_saved(
        tmp_path, "91.25,25.5,AAA\n92.5,26.5,BBB\n", columns={"code": "3", "lat": "2", "lon": "1"}
    )
    assert place(read) == [("AAA", 25.5, 91.25, None), ("BBB", 26.5, 92.5, None)]


def test_unknown_name_is_a_usage_error(tmp_path):
    with pytest.raises(UsageError, match='"colour"'):
        read_saved(tmp_path, GERMAN, columns={"colour": "Breite"})


def test_two_columns_for_one_value_are_not_chosen_between(tmp_path):
    content = f"time,lat,lon,depth,Depth\n{WHEN},25,91,10,33"
    with pytest.raises(FormatError, match=r"column 4.*column 5.*--column depth="):
        read_saved(tmp_path, content)
    assert read_saved(tmp_path, content, columns={"depth": "5"}).origins[0].depth_km == 33


def test_numbers_that_may_be_the_depth_are_pointed_out(tmp_path):
    (warning,) = read_saved(tmp_path, f"time,lat,lon,Tiefe,mag\n{WHEN},25,91,10,4").warnings
    assert '"Tiefe"' in warning.message and "--column depth=" in warning.message


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("BBB,25,5,91,2,100", "6 cells under 4 headings"),
        ('"BBB,25.5,91.2,100', "quotation mark"),
        ("BBB,95.5,91.2,100", "beyond 90°: latitude and longitude may be swapped"),
        ("BBB,25.5,,100", "lon is empty"),
        (",25.5,91.2,100", "code is empty"),
        ("#REF!,#REF!,#REF!,#REF!", "not in degrees"),
    ],
)
def test_bad_row_is_reported_and_the_rest_are_read(tmp_path, row, cause):
    read = read_saved(tmp_path, f'code,lat,lon,elev\nAAA,1.5,2.5,3\n{row}\n"CCC",4.5,5.5,6\n')
    assert [station.code for station in read.stations] == ["AAA", "CCC"]
    assert [(problem.line, cause in problem.message) for problem in read.problems] == [(3, True)]


def test_bad_detail_costs_only_itself(tmp_path):
    read = read_saved(tmp_path, "code,lat,lon,elev\nAAA,1.5,2.5,high\n")
    assert (read.stations[0].elevation_m, len(read.problems)) == (None, 1)


def test_cell_of_several_lines_keeps_later_rows_on_their_own_lines(tmp_path):
    read = read_saved(tmp_path, 'code,name,lat,lon\nAAA,"On a\nhill",1.5,2.5\nBBB,,3.5,4.5\n')
    assert [(each.line, each.name) for each in read.stations] == [(2, "On a hill"), (4, None)]


@pytest.mark.parametrize(
    ("headings", "cells", "magnitudes"),
    [
        ("Magnitude", "3.6[ML]", [(3.6, "ML")]),
        ("Mag", "Mw 5.1", [(5.1, "Mw")]),
        ("Mag,Type", "4.0,mb", [(4.0, "mb")]),
        ("Magnitude (Mw)", "5.1", [(5.1, "Mw")]),
        ("mb,Ms,ML", "4.5,-9,4.1", [(4.1, "ML"), (4.5, "mb")]),
        ("mB", "6.5", [(6.5, "mB")]),
        ("M", "-0.5", [(-0.5, None)]),
    ],
)
def test_magnitudes_keep_their_types(tmp_path, headings, cells, magnitudes):
    (report,) = read_saved(tmp_path, f"time,lat,lon,{headings}\n{WHEN},25,91,{cells}").reports
    assert [(each.value, each.type) for each in report.magnitudes] == magnitudes


@pytest.mark.parametrize(
    ("heading", "cell", "depth_km", "fixed"),
    [
        ("depth_m", "12500", 12.5, False),
        ("Depth", "10F", 10, True),
        ("Depth", "-999", None, False),
        ("H", "-1", -1, False),
    ],
)
def test_depth_is_in_km(tmp_path, heading, cell, depth_km, fixed):
    (origin,) = read_saved(tmp_path, f"time,lat,lon,{heading}\n{WHEN},25,91,{cell}").origins
    assert (origin.depth_km, origin.depth_fixed) == (depth_km, fixed)


def test_rows_with_one_id_are_origins_of_one_event(tmp_path):
    rows = f"id,time,lat,lon,mag,author\n1,{WHEN},25,91,4,A\n1,{WHEN},25.1,91,4.2,B\n2,{WHEN},3,4,,A"
    first, second = read_saved(tmp_path, rows).reports
    assert [(origin.author, origin.prime) for origin in first.origins] == [("A", True), ("B", False)]
    assert ([magnitude.origin for magnitude in first.magnitudes], len(second.origins)) == ([0, 1], 1)


def test_columns_of_text_may_have_blanks_in_times_and_places(tmp_path):
    content = "time lat lon depth region\n2001-04-18 14:05:09 25.5 91.5 10 Shillong Plateau\n"
    (report,) = read_saved(tmp_path, content).reports
    assert (report.origins[0].time.hour, report.origins[0].depth_km, report.region) == (
        14,
        10,
        "Shillong Plateau",
    )
