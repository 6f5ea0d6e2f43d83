import socket
import subprocess
import sys

import psycopg
import pytest
import requests
import uvicorn
from psycopg import sql

from catalog.errors import CatalogError
from catalog.web import server
from catalog.workflows.browse import sessions
from tests.command_line import CommandLine
from tests.web.conftest import serving


def test_servers_session_cannot_write(catalogue):
    with (
        pytest.raises(CatalogError, match="can only read"),
        sessions.limited_session(catalogue.database, None, "at") as session,
    ):
        session.execute(sql.SQL("DELETE FROM pick"))


def test_query_that_passes_its_time_limit_is_given_up(cli, monkeypatch):
    monkeypatch.setattr(sessions, "QUERY_SECONDS", 0.2)
    with serving(cli) as site, psycopg.connect(cli.url) as other:
        other.execute("LOCK TABLE event")
        answer = site.get("/fdsnws/event/1/query")
    assert (answer.status_code, "time limit" in answer.text) == (503, True)


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:9", 200),
        ("[::1]:9", 200),
        ("example.invalid", 400),
        ("localhost.example.invalid", 400),
        ("a@localhost", 400),
    ],
)
@pytest.mark.parametrize("path", ["/services", "/fdsnws/event/1/version", "/static/style.css"])
def test_on_loopback_a_foreign_host_header_is_refused(site, path, host, status):
    assert site.get(path, headers={"Host": host}).status_code == status


def test_elsewhere_any_host_header_is_taken(cli):
    with serving(cli, own_name=None) as site:
        assert site.get("/services", headers={"Host": "example.invalid"}).status_code == 200


@pytest.mark.parametrize("path", ["/", "/absent"])
def test_pages_may_load_nothing_from_elsewhere(site, path):
    assert site.get(path).headers["Content-Security-Policy"].startswith("default-src 'self';")


def test_nothing_can_be_posted_to_a_page(site):
    assert site.http.post(f"{site.url}/events/1").status_code == 405


@pytest.mark.parametrize("loopback", [True, False])
def test_listening_elsewhere_warns_that_there_is_no_login(cli, monkeypatch, loopback):
    monkeypatch.setattr(uvicorn.Server, "run", lambda self, sockets: None)
    monkeypatch.setattr(
        server, "is_loopback", lambda address: loopback
    )  # so that no test opens a public port
    assert ("There is no login" in cli.run("serve", "--port", 0).err) is not loopback


def test_port_in_use_is_explained(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Give another --port" in cli.refused("serve", "--port", taken.getsockname()[1])


def test_command_serves_on_loopback_at_the_revision_asked_for(catalogue):
    program = "from catalog.cli.main import main; main()"
    arguments = [
        sys.executable,
        "-c",
        program,
        "serve",
        "--port",
        "0",
        "--at",
        "first",
        "--db",
        catalogue.url,
    ]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) as process:
        try:
            url = next(
                word for word in process.stdout.readline().split() if word.startswith("http://127.0.0.1:")
            )
            assert len(requests.get(f"{url}data/events", timeout=60).json()["events"]["event"]) == 30
        finally:
            process.terminate()


def test_database_that_is_down_is_a_503_that_keeps_its_address_private():
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # and never listens
        with serving(CommandLine(f"postgresql://seismo@127.0.0.1:{ours.getsockname()[1]}/x")) as site:
            answer = site.get("/fdsnws/event/1/query")
    assert (answer.status_code, "seismo" in answer.text) == (503, False)
