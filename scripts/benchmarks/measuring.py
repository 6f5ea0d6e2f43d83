"""What a process costs, and what the embedded server spends on its behalf."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import psutil

from catalog.db.address import Address

CATALOG = (sys.executable, "-c", "from catalog.cli.main import main; main()")


@dataclass(frozen=True, order=True)
class Cost:
    wall_s: float
    cpu_s: float
    memory_mb: float = 0.0  # the process's peak
    server_cpu_s: float = 0.0
    server_memory_mb: float = 0.0  # the peak beyond its shared buffers
    printed: bytes = b""

    @property
    def answer(self) -> Any:
        return json.loads(self.printed)


def cost_of(command: Sequence[object], folder: Path | None = None, given: Path | str = os.devnull) -> Cost:
    """`given` is its standard input."""
    with Path(given).open() as commands, tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as said:
        began_s = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)), cwd=folder, stdin=commands, stdout=out, stderr=said
        )
        _, status, usage = os.wait4(process.pid, 0)
        wall_s = time.perf_counter() - began_s
        process.returncode = status
        out.seek(0)
        said.seek(0)
        if status:
            sys.exit(f"{command} failed:\n{said.read().decode(errors='replace')}")
        return Cost(
            wall_s, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, printed=out.read(1 << 24)
        )


class Catalogue:
    """An embedded catalogue, on which each command is a new process."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.address = Address(str(folder))

    def __call__(self, *arguments: object) -> Cost:
        self.address.options(create=True)
        server = psutil.Process(self.address.server.home.postmaster().pid)
        before_s, peak_mb = _cpu_s(server), 0.0
        with ThreadPoolExecutor(1) as pool:
            running = pool.submit(cost_of, [*CATALOG, *arguments, "--db", self.folder, "--format", "json"])
            while True:
                with suppress(TimeoutError):
                    cost = running.result(timeout=0.5)
                    break
                peak_mb = max(peak_mb, _private_mb(server))
        return replace(cost, server_cpu_s=_cpu_s(server) - before_s, server_memory_mb=peak_mb)


@contextmanager
def new_catalogue(folder: Path) -> Iterator[Catalogue]:
    """Made beforehand, so that no measured command pays for that; stopped afterwards."""
    catalogue = Catalogue(folder)
    try:
        catalogue("status")
        yield catalogue
    finally:
        catalogue.address.server.stop()


def _cpu_s(server: psutil.Process) -> float:
    total_s = sum(server.cpu_times()[:4])  # with the children that have ended
    for child in server.children():
        with suppress(psutil.NoSuchProcess):
            total_s += sum(child.cpu_times()[:2])
    return total_s


def _private_mb(server: psutil.Process) -> float:
    total = 0
    for child in server.children():
        with suppress(psutil.NoSuchProcess):
            memory = child.memory_info()
            total += memory.rss - memory.shared
    return total / 2**20
