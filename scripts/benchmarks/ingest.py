"""The whole `catalog ingest` command against ObsPy's `read_events`, in picks per second.

Run from the checkout: python -m scripts.benchmarks.ingest DATA_FOLDER [--picks N] [isf nordic quakeml hypodd]

Each input is a real bulletin whose events are repeated to the size asked for. ObsPy reads them once, with
its import left out of the time. Each ingest is a new process and a new catalogue, whose creation is timed apart.
"""

import argparse
import json
import math
import os
import re
import subprocess
import sys
import tempfile
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path

import psutil

MAIN = "from catalog.cli.main import main; main()"


@dataclass(frozen=True)
class Sample:
    file: str
    obspy_name: str
    events: bytes  # a pattern that spans every event
    target: int


SAMPLES = {
    "isf": Sample("isc/global_20101220.isf", "IMS10BULLETIN", rb"\nEvent .*(?=\nSTOP)", 10),
    "nordic": Sample("nordic/iran_iiees.nor", "NORDIC", rb".*", 10),
    # The same Nordic bulletin, as ObsPy writes it.
    "quakeml": Sample("nordic/iran_iiees.nor", "QUAKEML", rb"<event .*</event>\s*", 10),
    "hypodd": Sample("calaveras/Calaveras.pha", "HYPODDPHA", rb".*", 20),
}


def as_quakeml(nordic, folder):
    import obspy

    warnings.simplefilter("ignore")
    obspy.read_events(nordic, "NORDIC").write(folder / "sample.xml", "QUAKEML")
    return folder / "sample.xml"


def obspy_reading(path, name):
    """The picks, and the wall and CPU seconds."""
    import obspy

    warnings.simplefilter("ignore")
    began_s, began_cpu_s = time.perf_counter(), time.process_time()
    picks = sum(len(event.picks) for event in obspy.read_events(path, name))
    return picks, time.perf_counter() - began_s, time.process_time() - began_cpu_s


def repeat_events(source, pattern, copies, target):
    content = source.read_bytes()
    events = re.search(pattern, content, re.DOTALL)
    with target.open("wb") as stream:
        stream.write(content[: events.start()])
        for _ in range(copies):
            stream.write(events[0])
        stream.write(content[events.end() :])


def catalog(folder, *arguments):
    """The command's answer, its wall and CPU seconds, and its peak memory in MB."""
    command = [sys.executable, "-c", MAIN, *map(str, arguments), "--db", folder, "--format", "json"]
    began_s = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"Failed: {' '.join(map(str, command))}")
    return (
        json.loads(output),
        time.perf_counter() - began_s,
        usage.ru_utime + usage.ru_stime,
        usage.ru_maxrss / 1024,
    )


def server_cpu_s(folder):
    """Of the sessions that have ended, and of the server's own processes."""
    time.sleep(0.5)
    server = psutil.Process(int(next(folder.rglob("postmaster.pid")).read_text().split()[0]))
    return sum(sum(each.cpu_times()[:4]) for each in (server, *server.children()))


def ingest(path, folder):
    """The picks, wall seconds, the command's and the server's CPU seconds, memory, and seconds to create."""
    (seed := path.with_name("station.csv")).write_text("code,latitude,longitude\nSHL,25.57,91.88\n")
    creation_s = catalog(folder, "ingest", seed)[1]
    try:
        before_s = server_cpu_s(folder)
        answer, wall_s, cpu_s, memory_mb = catalog(folder, "ingest", path)
        return answer["picks"], wall_s, cpu_s, server_cpu_s(folder) - before_s, memory_mb, creation_s
    finally:
        catalog(folder, "db", "stop")


def compare(name, data, size, pool):
    sample = SAMPLES[name]
    with tempfile.TemporaryDirectory() as scratch:
        folder, source = Path(scratch), data / sample.file
        if name == "quakeml":
            source = pool.submit(as_quakeml, source, folder).result()
        read, their_s, their_cpu_s = pool.submit(obspy_reading, source, sample.obspy_name).result()
        repeat_events(source, sample.events, math.ceil(size / read), folder / "bulletin")
        picks, wall_s, cpu_s, server_s, memory_mb, creation_s = ingest(
            folder / "bulletin", folder / "catalogue"
        )
    print(
        f"{name}: {picks:,} picks in {wall_s:.1f} s, {picks / wall_s:,.0f} a second; ObsPy {read / their_s:,.0f}; "
        f"ratio {picks / wall_s * their_s / read:.1f} (target {sample.target})\n"
        f"  CPU: command {cpu_s:.1f} s, server {server_s:.1f} s; ObsPy {read / their_cpu_s:,.0f} picks a second; "
        f"ratio {picks / (cpu_s + server_s) * their_cpu_s / read:.1f}\n"
        f"  peak memory {memory_mb:.0f} MB; creating the catalogue took {creation_s:.1f} s more",
        flush=True,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("formats", nargs="*", metavar="|".join(SAMPLES))
    parser.add_argument("--picks", type=int, default=300_000)
    given = parser.parse_intermixed_args()
    # ObsPy runs in a process of its own, or its memory would count towards the command's.
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        for name in given.formats or SAMPLES:
            compare(name, given.data, given.picks, pool)


if __name__ == "__main__":
    main()
