import io
from dataclasses import replace
from datetime import UTC, datetime

import obspy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.records.stations import StationEntry
from tests.formats.xml_samples import assert_valid_stationxml, read, read_bytes, synthetic_stations, written
from tests.shared_data import shared

COUNTS = {
    "BW_GR_misc": (5, 30),
    "IC.LSA": (3, 11),
    "SL.GOLS": (1, 9),
    "YL.THAK": (1, 21),
    "antilles": (4, 50),
}


@pytest.mark.parametrize("name", COUNTS)
def test_agencies_files_load_with_their_counts(name):
    entries = read(shared(f"data/stationxml/{name}.xml"))
    channels = sum(len(instrument.components) for entry in entries for instrument in entry.instruments)
    assert (len(entries), channels) == COUNTS[name]


def test_channels_of_one_sensor_are_one_instrument():
    fur = read(shared("data/stationxml/BW_GR_misc.xml"))[0]
    (instrument,) = fur.instruments
    assert (fur.network, fur.code, fur.latitude, fur.precision_deg) == ("GR", "FUR", 48.162899, 1e-4)
    assert (fur.start, fur.end) == (datetime(2006, 12, 16, tzinfo=UTC), None)
    assert instrument.equipment == "Streckeisen STS-2/N seismometer"
    assert (instrument.components[0].code, instrument.components[0].gain_unit) == ("HHZ", "count/(m/s)")


def test_seiscomps_key_for_a_logger_is_not_taken_for_its_model():
    dhs = read(shared("data/stationxml/antilles.xml"))[0]
    assert {each.equipment for each in dhs.instruments} == {"NANOMETRICS Trillium"}


@pytest.mark.parametrize("name", COUNTS)
def test_obspy_finds_the_same_channels_in_ours_as_in_the_agencys(name):
    def essence(inventory):
        return sorted(
            (network.code, station.code, station.latitude, station.elevation, *of_channel(channel))
            for network in inventory
            for station in network
            for channel in station
        )

    def of_channel(channel):
        gain = channel.response.instrument_sensitivity
        return channel.location_code, channel.code, channel.start_date, channel.dip, gain and gain.value

    path = shared(f"data/stationxml/{name}.xml")
    content, _ = written("stations", "stationxml", read(path))
    assert_valid_stationxml(content)
    assert essence(obspy.read_inventory(io.BytesIO(content))) == essence(obspy.read_inventory(path))


def test_placeholders_are_announced_and_no_station_is_dropped():
    content, warnings = written("stations", "stationxml", synthetic_stations())
    assert_valid_stationxml(content)
    inventory = obspy.read_inventory(io.BytesIO(content))
    assert {(net.code, station.code) for net in inventory for station in net} == {
        ("IN", "SHL"),
        ("XX", "TURA"),
        ("XX", "LOST"),
    }
    channel = inventory.select(station="SHL")[0][0][0]
    assert (channel.sensor.description, channel.data_logger.description) == ("STS-2", "Q330")
    assert any("network code XX" in each and "(2 in all)" in each for each in warnings)
    assert any("elevation 0 m" in each for each in warnings)


def test_placeholders_are_unknown_again_when_read_back(tmp_path):
    lost, tura, shl = read_bytes(tmp_path, written("stations", "stationxml", synthetic_stations())[0])
    assert (lost.latitude, tura.network, tura.elevation_m, tura.name) == (None, None, None, None)
    assert [each.equipment for each in tura.instruments] == ["Wood-Anderson", "Benioff with galvanometer"]
    assert replace(shl.instruments[0], line=0) == synthetic_stations()[0].instruments[0]


def test_no_stations_is_still_a_valid_file(tmp_path):
    content, _ = written("stations", "stationxml", [])
    assert_valid_stationxml(content)
    assert read_bytes(tmp_path, content) == []


def test_station_with_an_impossible_latitude_is_reported(tmp_path):
    content = written("stations", "stationxml", synthetic_stations()[:1])[0].replace(b"25.5668", b"255.668")
    assert [each.message for each in read_bytes(tmp_path, content)] == [
        'Latitude "255.668" is out of range',
        "station SHL was left out",
    ]


WORDS = st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=2, max_size=12)


@given(
    st.builds(
        StationEntry,
        line=st.just(0),
        code=WORDS,
        latitude=st.floats(-90, 89.9),
        longitude=st.floats(-180, 180),
        elevation_m=st.none() | st.floats(-11000, 8800),
        network=st.none() | WORDS,
        name=st.none() | WORDS,
        operator=st.none() | WORDS,
        rock=st.none() | WORDS,
        start=st.none() | st.datetimes(timezones=st.just(UTC)),
    )
)
def test_what_is_written_is_valid_and_reads_back(tmp_path, entry):
    content, _ = written("stations", "stationxml", [entry])
    assert_valid_stationxml(content)
    assert [replace(each, line=0, precision_deg=None) for each in read_bytes(tmp_path, content)] == [entry]
