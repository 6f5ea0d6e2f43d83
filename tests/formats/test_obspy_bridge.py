import obspy
import pytest

from catalog.errors import FormatError, UsageError
from catalog.formats import obspy_bridge, registry
from catalog.formats.document import Document
from catalog.formats.spec import Match, ReadOptions
from catalog.records.events import Report
from catalog.records.sources import Problem
from tests.formats.xml_samples import OBSPY_IO, read, read_bytes, synthetic_report, synthetic_stations
from tests.shared_data import shared


def test_catalog_is_handed_over_and_taken_back_with_an_edit():
    catalog = obspy_bridge.to_catalog([synthetic_report()], pytest.fail)
    catalog[0].preferred_origin().depth = 31000
    (report,) = (each for each in obspy_bridge.from_obspy(catalog) if isinstance(each, Report))
    assert (report.origins[1].depth_km, report.origins[1].model) == (31, "kachchh crust@2")
    assert [pick.weight for pick in report.picks] == [0.75, None, None]


def test_inventory_is_handed_over_and_taken_back_without_its_placeholders():
    inventory = obspy_bridge.to_inventory(synthetic_stations(), lambda warning: None)
    assert inventory.get_coordinates("IN.SHL.00.BHZ")["latitude"] == 25.5668
    entries = {entry.code: entry for entry in obspy_bridge.from_obspy(inventory)}
    assert (entries["SHL"].network, entries["TURA"].network, entries["TURA"].elevation_m) == (
        "IN",
        None,
        None,
    )


def test_other_objects_are_refused():
    with pytest.raises(UsageError, match="Stream is not an ObsPy Catalog"):
        list(obspy_bridge.from_obspy(obspy.Stream()))


def test_seiscomp_xml_is_read_with_its_own_line_numbers():
    path = shared("data/quakeml/geonet_2016p408314.sc3ml.xml")
    (report,) = read(path, Report)
    lines = path.read_text().splitlines()
    assert (report.agency_event_id, len(report.picks)) == ("2016p408314", 104)
    assert all(
        "<pick " in lines[pick.line - 1] and pick.agency_pick_id[-9:] in lines[pick.line - 1]
        for pick in report.picks
    )


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("cmtsolution/MULTIPLE_EVENTS", 4),
        ("gse2/bulletin/gse_2.0_standard.txt", 1),
        ("ndk/multiple_events.ndk", 6),
        ("nied/FNETMTCATALOG", 1),
        ("nlloc/nlloc.hyp", 1),
        ("pde/mchedr.dat", 1),
        ("scardec/test.scardec", 1),
        ("sh/local2.evt", 1),
        ("zmap/zmap_events.txt", 2),
        ("xseed/dataless.seed.BW_FURT", 1),
        ("xseed/dataless.seed.BW_FURT.xml", 1),
        ("seiscomp/EB_response_sc3ml", 1),
    ],
)
def test_obspys_own_samples_are_read(name, count):
    records = read(OBSPY_IO / name.replace("/", "/tests/data/", 1))
    assert len([each for each in records if hasattr(each, "origins") or hasattr(each, "code")]) == count


def test_event_that_obspy_skips_is_reported():
    assert read(OBSPY_IO / "ndk/tests/data/faulty_multiple_events.ndk", Problem)


def test_grid_kilometres_are_not_taken_for_degrees():
    with pytest.raises(FormatError, match="TRANSFORM NONE"):
        read(OBSPY_IO / "nlloc/tests/data/nlloc_custom.hyp")


@pytest.mark.parametrize("junk", [b"", b"\x00\x01", b"1\t2\t3\t4\t5\t6\t7\t8\t9\t10\n", b"<inventory/>"])
def test_junk_never_reaches_obspy(tmp_path, junk):
    (tmp_path / "junk").write_bytes(junk)
    document = Document("junk", tmp_path / "junk")
    assert obspy_bridge.detect(document) is Match.NO
    with pytest.raises(FormatError, match="none of the formats"):
        list(obspy_bridge.read(document, ReadOptions()))


def test_doctype_never_reaches_obspy(tmp_path):
    with pytest.raises(FormatError, match="DOCTYPE"):
        read_bytes(tmp_path, b'<!DOCTYPE seiscomp [<!ENTITY x SYSTEM "other.txt">]><seiscomp>&x;</seiscomp>')


def test_marked_format_is_not_taken_for_a_plain_table():
    path = OBSPY_IO / "nied/tests/data/FNETMTCATALOG"
    assert registry.detect(Document(path.name, path)).name == "obspy"
