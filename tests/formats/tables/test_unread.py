"""What stands under a heading that is not known must not leave a row wrong."""

import pytest

from catalog.errors import FormatError
from tests.formats.saved_files import read_saved


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Lat,NorS,Long,EorW", "25.5,S,91.25,W"),
        ("Lat,Mins,Lat hemi,Long,Mins,Long hemi", "25,30,South,91,15,West"),
        ("Lat (°),Lat ('),Lon (°),Lon (')", "-25,30,-91,15"),
        ("Latitude,Latitude N/S,Longitude,Longitude E/W", "25.5,S,91.25,W"),
    ],
)
def test_parts_of_an_angle(tmp_path, headings, cells):
    (station,) = read_saved(tmp_path, f"code,{headings}\nAAA,{cells}\n").stations
    assert (station.latitude, station.longitude) == (-25.5, -91.25)


def test_a_column_of_zones_counts_under_any_heading(tmp_path):
    (origin,) = read_saved(tmp_path, "Date,Time,Zone,Lat,Lon\n2021-04-28,07:51:25,IST,26.7,92.4\n").origins
    assert f"{origin.time:%T}" == "02:21:25"


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("code,lat,a,lon,b\nSHL,25,34.2,91,52.8", "latitude_minutes=3 --column longitude_minutes=5"),
        ("Date,When,Lat,Lon\n2021-04-28,07:51:25,26.7,92.4", "time=When"),
        ("Date,Time,Half,Lat,Lon\n2021-04-28,07:51:25,PM,26.7,92.4", "AM or PM"),
    ],
)
def test_a_table_is_refused_rather_than_read_without_a_part(tmp_path, text, advice):
    with pytest.raises(FormatError, match=advice):
        read_saved(tmp_path, f"{text}\n")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("code,lat (deg.min),lon (deg.min)\nSHL,25.34,91.53", "25.34 is read as decimal degrees"),
        ("event,station,P,Pn\n1,SHL,2020-01-02T03:04:05Z,2020-01-02T03:04:04Z", '"Pn" are not read'),
    ],
)
def test_a_doubt_is_a_warning(tmp_path, text, warning):
    assert warning in read_saved(tmp_path, f"{text}\n").warnings[0].message
