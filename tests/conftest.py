"""Every test that needs a catalogue gets its own database, copied from one that the migrations built."""

import itertools
import os
import shutil
import tempfile
from pathlib import Path

import psycopg
import pytest
from hypothesis import HealthCheck, settings

from catalog.db.address import Address
from catalog.db.database import Database
from tests.command_line import CommandLine
from tests.small_network import write_files

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Server:
    def __init__(self, folder):
        self.address = Address(str(folder))
        self._numbers = itertools.count()
        self.address.options(create=True)
        # The session stays open, so that the server is never idle; it stops soon after a killed test run.
        self.admin = self.address.connect()
        for statement in (
            "ALTER SYSTEM SET fsync = off",
            "SELECT pg_reload_conf()",
            "CREATE DATABASE migrated",
        ):
            self.admin.execute(statement)
        Database(self.url("migrated")).create()

    def url(self, name):
        return self.address.url().replace("/postgres?", f"/{name}?")

    def new_database(self, template="migrated"):
        name = f"test_{next(self._numbers)}"
        self.admin.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)

    def copy_of(self, url):
        return self.new_database(psycopg.conninfo.conninfo_to_dict(url)["dbname"])


@pytest.fixture(scope="session")
def server():
    os.environ["CATALOG_IDLE_SECONDS"] = "20"
    folder = Path(tempfile.mkdtemp(prefix="hypoledger-test-"))
    running = Server(folder)
    yield running
    running.admin.close()
    running.address.server.stop()
    shutil.rmtree(folder)


@pytest.fixture(scope="session")
def new_cli(server):
    """Makes a command line on an empty catalogue or on a copy of another's, for fixtures of wider scope."""
    return lambda like=None: CommandLine(server.copy_of(like.url) if like else server.new_database())


@pytest.fixture
def cli(new_cli):
    return new_cli()


@pytest.fixture
def database(cli):
    """The same catalogue as `cli`."""
    return cli.database


@pytest.fixture(scope="session")
def _small_network(new_cli, tmp_path_factory):
    original = new_cli()
    original("ingest", write_files(tmp_path_factory.mktemp("small_network")))
    return original


@pytest.fixture
def network(new_cli, _small_network):
    """A catalogue with the small synthetic network ingested as revision 1: events 1-4 and the model "flat"."""
    return new_cli(like=_small_network)
