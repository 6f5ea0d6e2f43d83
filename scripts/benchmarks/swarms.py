"""Synthetic bulletins of any size, and a server on them, for the benchmarks of `catalog serve`."""

import random
import subprocess
from contextlib import contextmanager
from datetime import datetime, timedelta

from scripts.benchmarks.measuring import CATALOG, scratch_catalogue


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
def served_catalogue():
    """A folder for files, an empty catalogue, and the address of its own server on a free loopback port."""
    with scratch_catalogue() as (folder, catalogue):
        command = [*CATALOG, "serve", "--port", "0", "--db", catalogue.folder]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                url = next(
                    word for word in server.stdout.readline().split() if word.startswith("http://127.")
                )
                yield folder, catalogue, url
            finally:
                server.terminate()
