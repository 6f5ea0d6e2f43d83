"""What a function or a process costs, and what the embedded server spends on its behalf."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Collection, Iterator, Sequence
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


def arguments(
    description: str, parts: Collection[str] = (), programs: str = "", **counts: int
) -> argparse.Namespace:
    """A benchmark's command line: the `parts` to run, a folder with these `programs`, and whole numbers."""
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawTextHelpFormatter)
    if parts:
        parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(parts)}; else all")
    if programs:
        parser.add_argument(
            "--programs", type=lambda name: Path(name).resolve(), metavar="DIR", help=f"holds {programs}"
        )
    for name, default in counts.items():
        parser.add_argument(f"--{name}", type=int, default=default, metavar="N", help=f"default {default:,}")
    given = parser.parse_intermixed_args()
    given.parts = getattr(given, "parts", None) or list(parts)
    if unknown := set(given.parts) - set(parts):
        parser.error(f"there is no part {min(unknown)}")
    return given


def least_cpu_s(compute: Callable[[], Any], repeats: int = 3) -> tuple[Any, float]:
    """The result of a function, and the least CPU seconds that it took in this process."""
    spent_s = []
    for _ in range(repeats):
        began_s = time.process_time()
        result = compute()
        spent_s.append(time.process_time() - began_s)
    return result, min(spent_s)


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


@contextmanager
def scratch_catalogue() -> Iterator[tuple[Path, Catalogue]]:
    """A temporary folder for files, and a new catalogue in it."""
    with tempfile.TemporaryDirectory() as scratch, new_catalogue(Path(scratch, "catalogue")) as catalogue:
        yield Path(scratch), catalogue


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
