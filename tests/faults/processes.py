"""Commands as real processes, and ways to catch one in the middle of its work."""

import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

from catalog.errors import NotFoundError
from tests.command_line import CommandLine
from tests.manual import ROOT

# A shell's background job ignores Ctrl-C, and its children inherit that.
AS_FROM_A_TERMINAL = (
    "import signal; signal.signal(signal.SIGINT, signal.default_int_handler);"
    "from catalog.cli.main import main; main()"
)
BLOCKED_AFTER_WRITING = """
    SELECT count(*) FROM pg_stat_activity
    WHERE datname = current_database() AND wait_event_type = 'Lock' AND backend_xid IS NOT NULL"""


def start(cli, *arguments):
    command = [sys.executable, "-c", AS_FROM_A_TERMINAL, *map(str, arguments)]
    pipe = subprocess.PIPE
    return subprocess.Popen([*command, "--db", cli.url], cwd=ROOT, stdout=pipe, stderr=pipe, text=True)


def wait_for(condition, patience_s=240):
    give_up_at = time.monotonic() + patience_s
    while not condition():
        assert time.monotonic() < give_up_at, "it never happened"
        time.sleep(0.05)


@contextmanager
def caught_midway(cli, table, *arguments):
    """A command that has written part of its change, and waits for a table that we hold."""
    address = cli.database.address
    holder, watcher = address.connect(), address.connect()
    holder.execute(f"BEGIN; LOCK TABLE {table} IN SHARE MODE")
    process = start(cli, *arguments)
    try:
        wait_for(lambda: process.poll() is not None or watcher.execute(BLOCKED_AFTER_WRITING).fetchone()[0])
        assert process.poll() is None, process.communicate()
        yield process
    finally:
        process.kill()
        process.wait()
        holder.close()
        watcher.close()


@contextmanager
def own_catalogue():
    """A command line on a new folder, whose server is stopped afterwards."""
    parent = Path(tempfile.mkdtemp(prefix="hypoledger-test-"))
    cli = CommandLine(parent / "a catalogue")
    try:
        yield cli
    finally:
        with suppress(NotFoundError):
            cli.database.address.server.stop()
        shutil.rmtree(parent)
