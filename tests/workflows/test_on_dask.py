"""Batches on a local Dask cluster give what a local run gives, even when a worker is lost."""

import os
import socket

import pytest
from distributed import Client, LocalCluster, WorkerPlugin

from catalog.workflows.picks import observations
from catalog.workflows.runs import batches
from tests.workflows.methods.relocation import write_sequence

STORED = {
    "origin": "SELECT to_jsonb(o) - 'id' - 'run_id' - 'revision_id' FROM origin o WHERE run_id = {} ORDER BY id",
    "arrival": """SELECT to_jsonb(a) - 'origin_id' - 'revision_id' FROM arrival a
                  JOIN origin o ON o.id = a.origin_id WHERE run_id = {} ORDER BY o.id, pick_id""",
}


@pytest.fixture(scope="module")
def client():
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**settings) as cluster, Client(cluster, set_as_default=False) as client:
        yield client


@pytest.fixture(scope="module")
def sequence(new_cli, tmp_path_factory):
    cli, folder = new_cli(), tmp_path_factory.mktemp("dask") / "sequence"
    write_sequence(folder)
    cli("ingest", folder)
    return cli


def results(cli, *command):
    run = cli(*command, "--model", "crustal")["run"]
    return {table: cli("sql", query.format(run)) for table, query in STORED.items()}


def tasks_done(client):
    return client.run_on_scheduler(lambda dask_scheduler: dask_scheduler.n_tasks)


@pytest.mark.parametrize("command", [["locate"], ["relocate", "--bootstrap", 20]], ids=lambda words: words[0])
def test_a_cluster_gives_the_same_bits_as_a_local_run(client, sequence, command):
    local, before = results(sequence, *command), tasks_done(client)
    assert local["origin"]
    assert results(sequence, *command, "--scheduler", client.scheduler.address) == local
    assert tasks_done(client) > before


def test_a_lost_workers_batches_go_to_another(client, sequence, tmp_path, monkeypatch):
    last_words = tmp_path / "died"

    class DiesOnce(WorkerPlugin):
        def transition(self, key, start, finish, **details):
            if finish == "executing" and not last_words.exists():
                last_words.touch(exist_ok=False)
                os._exit(1)

    monkeypatch.setattr(observations, "FIRST_BATCH_EVENTS", 2)
    local = results(sequence, "locate")
    client.register_plugin(DiesOnce())
    assert results(sequence, "locate", "--scheduler", client.scheduler.address) == local
    assert last_words.exists()


def test_a_scheduler_that_does_not_answer_is_named(sequence, monkeypatch):
    monkeypatch.setattr(batches, "CONNECT_TIMEOUT_S", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # and never listens
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        assert address in sequence.refused("locate", "--model", "crustal", "--scheduler", address)
