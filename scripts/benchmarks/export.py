"""The peak memory and CPU time of `catalog export`, on 500,000 synthetic picks and on 5 million.

Run from the checkout, on Linux: python -m scripts.benchmarks.export [FORMAT...]

The figures are those of the command's process, without PostgreSQL's.
"""

import os
import subprocess
import sys

from scripts.benchmarks.swarms import CATALOG, ingest, scratch_catalogue, write_swarms

PICKS_EACH = 50
STEPS = (range(1, 10_001), range(10_001, 100_001))


def measure_export(db, name):
    """CPU seconds, peak megabytes, and megabytes written."""
    with subprocess.Popen([*CATALOG, "export", "-", "--as", name, *db], stdout=subprocess.PIPE) as command:
        written = sum(map(len, iter(lambda: command.stdout.read(1 << 20), b"")))
        _, status, usage = os.wait4(command.pid, 0)
    if status:
        sys.exit(f"The export as {name} failed.")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, written / 2**20


def main():
    first_s = {}
    with scratch_catalogue() as (folder, db):
        for ids in STEPS:
            ingest(write_swarms(folder / f"{ids[0]}.pha", ids, PICKS_EACH), db)
            for name in sys.argv[1:] or ["quakeml"]:
                cpu_s, peak_mb, written_mb = measure_export(db, name)
                print(
                    f"{ids[-1] * PICKS_EACH:,} picks as {name}: peak {peak_mb:.0f} MB; {cpu_s:.1f} CPU s, "
                    f"{cpu_s / first_s.setdefault(name, cpu_s):.1f} times the first; {written_mb:,.0f} MB written",
                    flush=True,
                )


if __name__ == "__main__":
    main()
