"""Synthetic bulletins of any size, and the commands that the benchmarks of serving and export run on them."""

import random
import subprocess
import sys
from contextlib import contextmanager
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

CATALOG = [sys.executable, "-c", "from catalog.cli.main import main; main()"]


def write_swarms(path, ids, picks_each):
    """A hypoDD phase file: an event every hour, in forty swarms across India."""
    chance = random.Random(0)
    centres = [(chance.uniform(8, 35), chance.uniform(68, 97), chance.uniform(5, 60)) for _ in range(40)]
    picks = "".join(f"S{n // 2:03} {2 + n * 0.37:.2f} 1.0 {'PS'[n % 2]}\n" for n in range(picks_each))
    chance.seed(ids[0])
    with path.open("w") as file:
        for event in ids:
            north, east, depth_km = (chance.gauss(mean, 0.7) for mean in chance.choice(centres))
            time = datetime(2000, 1, 1) + timedelta(hours=event)
            file.write(
                f"# {time:%Y %m %d %H %M} 1.50 {north:.4f} {east:.4f} {depth_km:.2f} "
                f"{2 + chance.expovariate(2.3):.1f} 0 0 0 {event}\n{picks}"
            )
    return path


@contextmanager
def scratch_catalogue():
    """A folder for files, and the --db option of a catalogue inside it."""
    with TemporaryDirectory(prefix="benchmark-") as name:
        db = ["--db", str(Path(name) / "catalogue")]
        try:
            yield Path(name), db
        finally:
            subprocess.run([*CATALOG, "db", "stop", *db], capture_output=True, check=False)


def ingest(path, db, agency="SYN"):
    command = [*CATALOG, "ingest", path, "--agency", agency, *db]
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True, timeout=3600)


@contextmanager
def serving(db):
    """The address of a `catalog serve` of our own, on a free loopback port."""
    with subprocess.Popen(
        [*CATALOG, "serve", "--port", "0", *db], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            yield next(word for word in server.stdout.readline().split() if word.startswith("http://127."))
        finally:
            server.terminate()
