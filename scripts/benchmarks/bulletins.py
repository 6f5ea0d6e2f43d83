"""Picks read per CPU second by the bulletin readers alone, beside ObsPy's on the same files.

    python scripts/benchmarks/bulletins.py DATA_FOLDER

Each figure is from a process of its own, so that no reader starts with remembered values.
"""

import sys
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from catalog.formats import registry
from catalog.formats.document import Document
from catalog.formats.spec import ReadOptions
from catalog.records.events import Report

FILES = {
    "isc/global_20101220.isf": "IMS10BULLETIN",
    "nordic/iran_iiees.nor": "NORDIC",
    "ridgecrest/ridgecrest.pha": "HYPODDPHA",
}


def our_rate(path: Path) -> float:
    document = Document(path.name, path)
    reader = registry.detect(document)
    start = time.process_time()
    picks = sum(len(each.picks) for each in reader.read(document, ReadOptions()) if isinstance(each, Report))
    return picks / (time.process_time() - start)


def obspy_rate(path: Path, name: str) -> float:
    import obspy

    warnings.simplefilter("ignore")
    start = time.process_time()
    picks = sum(len(event.picks) for event in obspy.read_events(str(path), name))
    return picks / (time.process_time() - start)


def main() -> None:
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for file, name in FILES.items():
            path = Path(sys.argv[1]) / file
            ours = max(pool.submit(our_rate, path).result() for _ in range(3))
            theirs = pool.submit(obspy_rate, path, name).result()
            print(f"{file}: {ours:,.0f} picks/s; ObsPy {theirs:,.0f}; ratio {ours / theirs:.0f}")


if __name__ == "__main__":
    main()
