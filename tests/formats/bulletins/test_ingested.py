"""What the readers yield is accepted by the database, whole."""

import shutil

from tests.shared_data import shared


def test_css_tables_join_into_events_and_each_row_keeps_its_own_file(cli):
    cli("ingest", shared("data/css3"))
    assert cli.value("SELECT count(*) FROM event") == 111
    assert cli.value("SELECT count(*) FROM source") == 7
    assert cli.value("SELECT count(*) FROM arrival") == cli.value("SELECT count(*) FROM pick") == 986 + 262
    formats = "SELECT string_agg(DISTINCT s.format, ',') FROM {} x JOIN report r ON r.id = x.report_id"
    formats += " JOIN source s ON s.id = r.source_id"
    assert [cli.value(formats.format(table)) for table in ("pick", "magnitude")] == [
        "css-arrival",
        "css-netmag",
    ]


def test_awkward_files_are_stored_without_a_problem(cli):
    files = [
        "hypo71",
        "hypoinverse/El16_pre-y2000.arc",
        "isc/isf21_peru_20100523.isf",
        "nordic/obspy/dos-file.sfile",
    ]
    cli("ingest", "--strict", *(shared("data") / name for name in files))
    assert cli.value("SELECT count(*) FROM source") == 16


def test_css_origins_are_read_again_when_a_table_that_describes_them_arrives(cli, tmp_path):
    with_errors = []
    for table in ("origin", "origerr"):
        shutil.copy(shared(f"data/css3/reno.{table}"), tmp_path)
        cli("ingest", tmp_path)
        with_errors.append(cli.value("SELECT count(semi_major_km) > 0 FROM origin"))
    assert (with_errors, cli.value("SELECT count(*) FROM event")) == ([False, True], 111)
    assert cli("ingest", tmp_path)["revision"] is None
