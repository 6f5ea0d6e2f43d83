"""Twenty clients at once, while bulletins are ingested. Fails on any error, or on a half-loaded bulletin.

Each bulletin has an agency of its own, so a client can tell whether it sees all of one or none.
"""

import statistics
import sys
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle, islice

import requests

from scripts.benchmarks.measuring import arguments
from scripts.benchmarks.swarms import served_catalogue, write_swarms

CLIENTS, BULLETINS, EVENTS_EACH, PICKS_EACH = 20, 4, 1000, 50
PAUSE_S = 0.5  # between one client's requests
MOST_REQUESTS = 1000  # of one client
LATEST = 3  # events asked for with their picks: the last that an ingest reads


def whole_bulletins(agencies):
    counts = Counter(agencies)
    if set(counts.values()) != {EVENTS_EACH}:
        raise ValueError(f"half-loaded: {dict(counts)}")
    return len(counts)


def check_map(answer):
    return whole_bulletins(answer.json()["events"]["agency"])


def check_text(answer):
    return whole_bulletins(line.split("|")[7] for line in answer.text.splitlines()[1:])


def check_picks(answer):
    if (picks := answer.text.count("<pick ")) != LATEST * PICKS_EACH:
        raise ValueError(f"half-loaded: {picks} picks")


REQUESTS = {
    "data/events": check_map,
    "fdsnws/event/1/query?format=text": check_text,
    f"fdsnws/event/1/query?includearrivals=true&limit={LATEST}": check_picks,
    "events/1": lambda answer: None,
    "sources": lambda answer: None,
}


def client(url, number, done):
    """For each request: its seconds, how many bulletins it saw, and what was wrong."""
    outcomes = []
    with requests.Session() as http:
        http.trust_env = False
        for path, check in islice(cycle(REQUESTS.items()), number, number + MOST_REQUESTS):
            began, seen, fault = time.monotonic(), None, None
            try:
                answer = http.get(url + path, timeout=120)
                answer.raise_for_status()
                seen = check(answer)
            except (requests.RequestException, ValueError) as error:
                fault = f"{path}: {error}"
            outcomes.append((time.monotonic() - began, seen, fault))
            if done.wait(PAUSE_S):
                break
    return outcomes


def main():
    arguments(__doc__)
    done = threading.Event()
    with served_catalogue() as (folder, catalogue, url):
        files = [
            write_swarms(
                folder / f"B{n}.pha", range(n * EVENTS_EACH + 1, (n + 1) * EVENTS_EACH + 1), PICKS_EACH
            )
            for n in range(BULLETINS)
        ]
        catalogue("ingest", files[0], "--agency", files[0].stem)
        with ThreadPoolExecutor(CLIENTS) as pool:
            clients = [pool.submit(client, url, number, done) for number in range(CLIENTS)]
            try:
                for file in files[1:]:
                    catalogue("ingest", file, "--agency", file.stem)
            finally:
                done.set()
            seconds, seen, faults = zip(*(each for one in clients for each in one.result()), strict=True)
    faults = [fault for fault in faults if fault]
    print(
        f"{CLIENTS} clients, {len(seconds):,} requests during {BULLETINS - 1} ingests of "
        f"{EVENTS_EACH * PICKS_EACH:,} picks: {len(faults)} errors or half-loaded bulletins.\n"
        f"Answers by the number of whole bulletins in them: {dict(sorted(Counter(filter(None, seen)).items()))}.\n"
        f"Seconds to answer: median {statistics.median(seconds):.2f}, longest {max(seconds):.2f}."
    )
    sys.exit("\n".join(faults[:10]) or None)


if __name__ == "__main__":
    main()
