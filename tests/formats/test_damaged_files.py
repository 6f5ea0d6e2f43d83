"""Files that were joined, cut short or written over."""

import pytest

from catalog.errors import FormatError
from catalog.records.models import NamedModel
from tests.formats.saved_files import read_saved

STATIONS = "code,lat,lon,elev\nSHL,25.57,81.88,1600\n"


def positions(read):
    return [(each.code, each.latitude, each.longitude) for each in read.stations]


def test_a_second_table_may_have_its_columns_in_another_order(tmp_path):
    read = read_saved(tmp_path, f"{STATIONS}Lon,Lat,Code,Elev\n81.69,26.19,GWH,88\n{STATIONS}")
    assert positions(read) == [("SHL", 25.57, 81.88), ("GWH", 26.19, 81.69), ("SHL", 25.57, 81.88)]
    assert not read.problems


def test_rows_under_other_headings_are_not_read_under_the_first(tmp_path):
    read = read_saved(tmp_path, f"{STATIONS}sta,x_long,lon,lat\nGWH,1,81.69,26.19\n{STATIONS}")
    assert positions(read) == [("SHL", 25.57, 81.88)] * 2
    assert [problem.line for problem in read.problems] == [3, 4]


def test_a_row_cut_short_is_not_stored(tmp_path):
    read = read_saved(tmp_path, f"{STATIONS}TUR,25.55,80.33,406\nGWH,26.19,8")
    assert [each.code for each in read.stations] == ["SHL", "TUR"]
    assert [problem.line for problem in read.problems] == [4]


@pytest.mark.parametrize(("last", "warned"), [("GWH 26.19 8", [3]), ("GWH 26.19 81.69", [])])
def test_any_file_that_ends_inside_a_line_gets_a_warning(tmp_path, last, warned):
    read = read_saved(tmp_path, f"SHL 25.57 81.88\nTUR 25.55 80.33\n{last}")
    assert [warning.line for warning in read.warnings] == warned


def test_any_stray_line_among_the_rows_of_an_isc_download_is_reported(tmp_path):
    row = "  1,ISC      ,2000-01-05,22:01:05.00, 32.3400,  92.6200, 15.0,      ,ISC      ,ML    , 3.6\n"
    read = read_saved(tmp_path, f"{row}?? lost ??\n{row}STOP\nAn address\n")
    assert (len(read.reports), [problem.line for problem in read.problems]) == (2, [2])


def test_json_is_refused_by_name(tmp_path):
    with pytest.raises(FormatError, match="GeoJSON are not read"):
        read_saved(tmp_path, '{"type": "FeatureCollection", "features": [\n{"time": 1, "lat": 2}\n]}')


def test_a_nordic_phase_line_pushed_to_the_right_is_not_taken_for_a_comment(tmp_path):
    origin = " 2021 0103 0345 23.9 L  25.109  91.402 13.9  IMD".ljust(79) + "1"
    pick = " SHL  HHZ IN   EP         0345 29.000".ljust(70) + " 28.0 303"
    read = read_saved(tmp_path, f"{origin}\n{pick}\n {pick}\n")
    assert (len(read.picks), [problem.line for problem in read.problems]) == (1, [3])


def test_a_model_is_not_stored_without_its_damaged_top_layer(tmp_path):
    cards = "  SHL 2534.00N 9153.00E1600\n  GWH 2611.58N 9141.46E  88\n"
    text = f"{cards}\n  5.X      0.0\n  6.5     20.0\n\n15.0 1100.2200. 1.74\nIMD\n"
    read = read_saved(tmp_path, text, "STATION0.HYP")
    assert (len(read.stations), read.of(NamedModel)) == (2, [])
    assert "the model is left out" in read.problems[0].message
