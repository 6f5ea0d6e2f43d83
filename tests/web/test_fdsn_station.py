import io

import obspy
import pytest
from obspy import UTCDateTime
from obspy.clients.fdsn import Client

from tests.formats.xml_samples import assert_valid_stationxml

QUERY = "/fdsnws/station/1/query"


def test_obspy_gets_the_stations_and_instruments_that_the_commands_list(site):
    stations = [station for network in Client(site.url).get_stations(level="response") for station in network]
    listed = [row for row in site.cli("stations", "list") if row["latitude"] is not None]
    assert sorted((each.code, each.latitude, each.longitude) for each in stations) == sorted(
        (row["code"], row["latitude"], row["longitude"]) for row in listed
    )

    def chain(channel):
        return " + ".join(part.description for part in (channel.sensor, channel.data_logger) if part)

    served = {(station.code, chain(channel), channel.code) for station in stations for channel in station}
    served |= {(station.code, each.description, None) for station in stations for each in station.equipments}
    instruments = site.cli("instruments", "list")
    assert served == {(row["code"], row["equipment"], row["components"] or None) for row in instruments}
    assert len(served) == 3


@pytest.mark.parametrize(
    ("level", "stations", "channels"), [("network", 0, 0), ("station", 1, 0), ("channel", 1, 1)]
)
@pytest.mark.parametrize("form", ["xml", "text"])
def test_each_level_goes_as_deep_as_its_name(site, form, level, stations, channels):
    content = site.get(f"{QUERY}?net=IN&level={level}&format={form}").content
    if form == "xml":
        assert_valid_stationxml(content)
    found = obspy.read_inventory(io.BytesIO(content)).get_contents()
    assert (found["networks"], len(found["stations"]), len(found["channels"])) == (["IN"], stations, channels)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("minlon=179&maxlon=-179", "EAST WEST"),
        ("lat=-18&lon=179.9&maxradius=0.5", "WEST"),
        ("lat=-18&lon=179.9&minradius=0.5&maxradius=5", "EAST"),
        ("sta=?e*T,shl", "WEST SHL"),
        ("net=FJ&sta=-WEST", "EAST"),
        ("net=XX&sta=TUR*", "TURA TURI"),
        ("cha=BH?", "SHL"),
        ("loc=--&cha=*", "TURA"),
        ("net=FJ&start=2005-01-01", "EAST"),
        ("net=FJ&end=2001-02-01", "WEST"),
        ("net=FJ&startbefore=2001-02-01", "WEST"),
        ("net=FJ&startafter=2001-02-01", "EAST"),
        ("net=FJ&endbefore=2005-01-01", "WEST"),
        ("net=FJ&endafter=2005-01-01", "EAST"),
        ("cha=BHZ&end=2000-01-01", ""),
        ("sta=SHL&level=channel&startafter=2001-01-01", "SHL"),
        ("sta=SHL&level=channel&startafter=2002-01-01", ""),
        ("sta=TUR*&catalog=first", "TURI"),
    ],
)
def test_parameters_select_as_the_standard_says(site, query, expected):
    assert [row[1] for row in site.rows("station", query)] == expected.split()


def test_posted_lines_each_select_their_own_period(site):
    early, late = UTCDateTime(2001, 1, 1), UTCDateTime(2001, 2, 1)
    bulk = [("FJ", "*", "*", "*", early, late), ("IN", "SHL", "00", "BHZ", early, late)]
    inventory = Client(site.url).get_stations_bulk(bulk, level="channel")
    assert [station.code for network in inventory for station in network] == ["WEST", "SHL"]


@pytest.mark.parametrize(
    ("body", "status"),
    [("IN SHL", 400), ("level=channel", 400), ("IN SHL * * * *\n" * 2001, 413)],
    ids=["short", "empty", "long"],
)
def test_wrong_posted_body_is_refused(site, body, status):
    assert site.http.post(site.url + QUERY, body).status_code == status


@pytest.mark.parametrize(
    "query", ["level=deep", "level=response&format=text", "matchtimeseries=true", "minmag=3"]
)
def test_wrong_parameter_gets_a_400_that_names_it(site, query):
    answer = site.get(f"{QUERY}?{query}")
    assert answer.status_code == 400
    assert query.partition("=")[0] in answer.text.split("\n\n")[1]
