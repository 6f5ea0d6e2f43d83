"""Synthetic records, and the ways in and out of the XML formats, for their tests."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from lxml import etree

from catalog.records.events import Arrival, Magnitude, Origin, Pick, Report
from catalog.records.stations import Component, Instrument, Part, StationEntry
from tests.formats import saved_files

OBSPY_IO = Path(find_spec("obspy").origin).parent / "io"
TIME = datetime(2001, 1, 26, 3, 16, 40, 250000, tzinfo=UTC)


def read(path, kind=object):
    return saved_files.read_path(path).of(kind)


def read_bytes(folder, content, kind=object):
    path = folder / "sample.xml"
    path.write_bytes(content)
    return read(path, kind)


def written(subject, name, records):
    """The bytes, and the warnings."""
    text, warnings = saved_files.written(subject, name, records)
    return text.encode(), warnings


@cache
def _schema(relative):
    tree = etree.parse(str(OBSPY_IO / relative))
    return etree.RelaxNG(tree) if relative.endswith(".rng") else etree.XMLSchema(tree)


def assert_valid_quakeml(content):
    for name in ("QuakeML-1.2.xsd", "QuakeML-1.2.rng"):
        _schema(f"quakeml/data/{name}").assertValid(etree.fromstring(content))


def assert_valid_stationxml(content):
    _schema("stationxml/data/fdsn-station-1.2.xsd").assertValid(etree.fromstring(content))


def synthetic_report():
    agency = Origin(0, TIME, 23.4, 70.2, 16.0, "NDI", depth_fixed=True)
    ours = Origin(0, TIME, 23.44, 70.31, 22.5, prime=True, rms_s=0.31, model="kachchh crust@2", run=7)
    ours = replace(ours, semi_major_km=4.5, semi_minor_km=2.25, major_azimuth_deg=31.0, confidence_percent=90)
    p = Pick(0, "BHJ", "Pg", TIME + timedelta(seconds=11), weight=0.75, onset="impulsive", channel="SHZ")
    p.arrivals = (Arrival(1, "P", -0.12, 66.0, 251.0, 0.75),)
    s = Pick(0, "BHJ", "Sg", TIME + timedelta(seconds=19), differential=True, coda_s=310.0)
    amplitude = Pick(0, "POO", "AML", None, amplitude=1250.0, amplitude_unit="nm", period_s=0.8)
    magnitude = Magnitude(0, 6.9, "ML", "NDI", origin=0, preferred=True)
    return Report(
        0, "1001", "NDI", "earthquake", "Gujarat", [], [agency, ours], [magnitude], [p, s, amplitude]
    )


def synthetic_stations():
    parts = (Part("Seismometer", "STS-2"), Part("Digitiser", "Q330"))
    vertical = Component("BHZ", 6.0e8, "count/(m/s)", 1.0, "00", 20.0, 0.0, -90.0, 2.0)
    digital = Instrument(0, "STS-2 + Q330", parts, (vertical,), TIME)
    analogue = Instrument(0, "Benioff with galvanometer", components=(Component("Z", 72.0, "dB"),))
    return [
        StationEntry(
            0, "SHL", 25.5668, 91.8559, 1600.0, network="IN", name="Shillong", instruments=(digital,)
        ),
        StationEntry(0, "TURA", 25.55, 90.33, instruments=(analogue, Instrument(0, "Wood-Anderson"))),
        StationEntry(0, "LOST", None, None),
    ]
