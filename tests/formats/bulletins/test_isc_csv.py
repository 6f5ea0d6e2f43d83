import pytest

from catalog.errors import FormatError
from catalog.records.stations import StationEntry
from tests.formats.bulletins.reading import read_lines, utc
from tests.formats.saved_files import read_path
from tests.shared_data import shared

CAPTION = (
    "EVENTID,REPORTER,STA,LAT,LON,ELEV,CHN,DIST,BAZ,ISCPHASE,REPPHASE,DATE,TIME,RES,TDEF,AMPLITUDE,PER,"
    "AUTHOR,DATE,TIME,LAT,LON,DEPTH,AUTHOR,TYPE,MAG"
)
ROW = (
    "17,NDI,SHL,25.5667,91.8833,1600.0,???,1.00,45.0,Pn,P,2001-01-01,00:00:10.50,-0.3,True,,,"
    "ISC,2000-12-31,23:59:52.00,24.8600,91.1000,33.0,ISC,mb,4.5"
)


@pytest.mark.parametrize(
    "lines",
    [
        [CAPTION, ROW],
        [ROW],
        [CAPTION.replace(",", ";"), ROW.replace(",", ";").replace(".", ",")],
        [
            CAPTION.replace("EVENTID,", "EVENTID,TYPE,").replace("STA,", "STA,NET,"),
            ROW.replace("17,NDI,SHL,", "17,ke,NDI,SHL,IR,"),
        ],
        [
            CAPTION.replace("EVENTID,", "EVENTID,TYPE,").replace("STA,", "STA,NET,"),
            ROW.replace("17,NDI,SHL,", "17,ke,NDI,SHL,IN  "),
        ],
    ],
)
def test_repeated_column_names_are_told_apart_by_their_place(lines, tmp_path):
    contents = read_lines(tmp_path, lines)
    (pick,), (origin,), (entry,) = contents.picks, contents.origins, contents.of(StationEntry)
    assert (pick.time, pick.phase, pick.author) == (utc("2001-01-01 00:00:10.5"), "Pn", "NDI")
    assert (origin.time, origin.latitude, entry.latitude) == (utc("2000-12-31 23:59:52"), 24.86, 25.5667)
    assert (pick.arrivals[0].residual_s, contents.reports[0].magnitudes[0].value) == (-0.3, 4.5)


def test_catalogue_keeps_every_magnitude_and_the_stated_model():
    contents = read_path(shared("data/isc/catalogue_himalaya.csv"))
    assert sum(origin.author == "NDI" for origin in contents.origins) == 106
    assert {origin.author for origin in contents.origins if origin.model == "ak135"} == {"ISC"}
    assert [(each.author, each.type) for each in contents.reports[0].magnitudes[:3]] == [
        ("ISC", "mb"),
        ("ISC", "MS"),
        ("EIDC", "mb"),
    ]


def test_dates_respelt_by_a_spreadsheet_are_read_or_asked_about(tmp_path):
    row = (
        ROW.replace("2001-01-01", "02/01/2001").replace("2000-12-31", "01/01/2001").replace("17,", "17.0,", 1)
    )
    with pytest.raises(FormatError, match="--date-order"):
        read_lines(tmp_path, [CAPTION, row])
    report = read_lines(tmp_path, [CAPTION, row], date_order="dmy").reports[0]
    assert (report.agency_event_id, report.picks[0].time) == ("17", utc("2001-01-02 00:00:10.5"))
