"""The command or the server dies in the middle of a change: the next command finds it absent, and can redo it."""

import os
import signal
import zipfile

import pytest

from catalog.db.bundled import format_versions
from catalog.db.migrations import migrate_on, migrating
from catalog.db.session import Session
from tests.faults.processes import caught_midway, own_catalogue
from tests.small_network import phase_file, write_files
from tests.snapshot import every_row


def kill_the_command(cli, process):
    process.kill()


def kill_the_server(cli, process):
    os.kill(cli.database.address.server.home.postmaster().pid, signal.SIGKILL)
    said = process.communicate(timeout=120)[1]
    assert process.returncode == 1
    assert "server stopped" in said and "Traceback" not in said


def press_control_c(cli, process):
    process.send_signal(signal.SIGINT)
    said = process.communicate(timeout=120)[1]
    assert process.returncode == 1
    assert (
        said.endswith("error: Interrupted. What was not finished was not stored.\n")
        and "Traceback" not in said
    )


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    with own_catalogue() as cli:
        cli("ingest", write_files(tmp_path_factory.mktemp("network")))
        yield cli


@pytest.mark.parametrize("fault", [kill_the_command, kill_the_server, press_control_c])
@pytest.mark.parametrize("work", ["ingest", "merge", "run"])
def test_a_change_that_is_cut_off_is_absent_and_can_be_made_again(own, tmp_path, work, fault):
    (tmp_path / "more.pha").write_text(phase_file([102]))
    table, *command = {
        "ingest": ("pick", "ingest", tmp_path / "more.pha", "--agency", "B"),
        "merge": ("history.event", "events", "merge", 1, 2, "--reason", "test"),
        "run": ("arrival", "locate", "--model", "flat"),
    }[work]
    before, latest = every_row(own), own("log")[-1]["revision"]

    with caught_midway(own, table, *command) as process:
        fault(own, process)

    assert every_row(own) == before
    own(*command)
    assert own("log")[-1]["revision"] == latest + 1
    own("revert", latest + 1)


def test_a_migration_that_is_cut_off_leaves_the_old_format_and_the_next_command_finishes_it():
    with own_catalogue() as cli:
        address, old = cli.database.address, format_versions()[-2]
        address.options(create=True)
        with migrating(address) as connection:
            migrate_on(connection, old)
        for fault in (kill_the_command, kill_the_server):
            with caught_midway(cli, "alembic_version", "status") as process:
                fault(cli, process)
            with address.connect() as connection:
                assert Session(connection, 0).format_version() == old

        assert cli("db", "check")["sound"]
        backups = list(address.server.folder.glob("backup-*.zip"))
        assert len(backups) == 3 and all(zipfile.ZipFile(path).testzip() is None for path in backups)
