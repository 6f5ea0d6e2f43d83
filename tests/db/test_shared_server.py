"""The same commands on PostgreSQL 15, as an ordinary role and as a guest."""

import re
import socket

import psycopg
import pytest

from tests.command_line import CommandLine
from tests.manual import ROOT
from tests.servers import Shared
from tests.small_network import site_of, write_files
from tests.snapshot import every_row


@pytest.fixture(scope="module")
def shared_server():
    with Shared() as running:
        yield running


@pytest.fixture(scope="module")
def worked_on(shared_server, tmp_path_factory):
    cli = CommandLine(shared_server.empty_database())
    cli("build", write_files(tmp_path_factory.mktemp("network")), "--prefer")
    cli("tag", "first")
    cli("stations", "edit", site_of(cli, "FAR"), "--latitude", 24.51, "--reason", "resurveyed")
    cli("stale", "--refresh")
    return cli


def test_an_ordinary_role_builds_corrects_replays_and_reverts(worked_on):
    assert worked_on("sql", "SHOW server_version")[0]["server_version"].startswith("15.")
    assert worked_on.value("SELECT current_setting('is_superuser')") == "off"
    assert worked_on("replay", 1)["identical"]
    assert worked_on("stations", "resolve", "FAR", "--at", "first")[0]["latitude"] == 24.5
    worked_on("revert", worked_on("log")[-1]["revision"])
    assert len(worked_on("stale")) == 2
    assert worked_on("db", "check")["sound"]


def test_the_manuals_guest_role_reads_everything_and_changes_nothing(shared_server, worked_on, tmp_path):
    manual = (ROOT / "docs/operations.md").read_text()
    grants = next(block for block in re.findall(r"```sql\n(.*?)```", manual, re.DOTALL) if "guest" in block)
    database = psycopg.conninfo.conninfo_to_dict(worked_on.url)["dbname"]
    with psycopg.connect(shared_server.admin.info.dsn, dbname=database, autocommit=True) as admin:
        admin.execute(grants)
    guest = CommandLine(worked_on.url.replace(f"{Shared.owner}:{Shared.password}", "guest:choose-one"))

    for command in ("audit 1", "events list --at first", "stale", "diff 1 2", "replay 1", "db check"):
        assert guest(*command.split()) == worked_on(*command.split())
    guest("db", "backup", tmp_path / "copy.zip")
    before = every_row(worked_on)
    for command in (["tag", "mine"], ["locate", "--model", "flat"], ["sql", "DELETE FROM tag", "--write"]):
        assert "may not" in guest.refused(*command)
    assert every_row(worked_on) == before


def test_a_backup_carries_every_revision_to_the_other_kind_of_server_and_back(
    server, shared_server, worked_on, tmp_path
):
    embedded, back = CommandLine(server.empty_database()), CommandLine(shared_server.empty_database())
    for number, (source, target) in enumerate([(worked_on, embedded), (embedded, back)]):
        source("db", "backup", tmp_path / f"{number}.zip")
        target("db", "restore", tmp_path / f"{number}.zip")
        assert every_row(target) == every_row(source)
        assert target("events", "list", "--at", "first") == worked_on("events", "list", "--at", "first")
        target("locate", "--model", "flat")
        assert target("db", "check")["sound"]


def test_a_password_reaches_neither_the_log_nor_any_output(worked_on):
    assert Shared.password not in str(every_row(worked_on))
    assert f"{Shared.owner}:***@" in worked_on("log")[-1]["command"]
    for command in ("status", "db url", "db stop", "audit 99", "no-such-command", "log --limit x"):
        assert Shared.password not in str(worked_on.run(*command.split()))


@pytest.mark.parametrize(
    "spoil",
    [
        lambda url: url.replace("test_", "absent_"),
        lambda url: url.replace("Pa55word", "Pa55word2"),
        lambda url: url.replace("synthetic-", "a@b/"),
        lambda url: url.replace("synthetic-", "a b%"),
        lambda url: url.replace("postgresql:", "mysql:"),
        lambda url: url + "?password=Pa55word&no_such=option",
    ],
)
def test_a_wrong_url_is_explained_without_its_password(worked_on, spoil):
    outcome = CommandLine(spoil(worked_on.url)).run("status")
    assert outcome.code and outcome.err.startswith("error:") and "--db" in outcome.err
    assert "Pa55word" not in outcome.err


def test_an_unreachable_server_is_named():
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # and never listens
        place = f"127.0.0.1:{ours.getsockname()[1]}"
        said = CommandLine(f"postgresql://seismo:Pa55word@{place}/x").refused("status")
    assert f"seismo:***@{place}/x cannot be reached" in said
