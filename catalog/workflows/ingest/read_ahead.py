"""Reading a large file in a thread, so that Python parses one batch while the server stores another."""

import sys
import threading
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager, suppress
from queue import Empty, Queue

PARCEL_ROWS = 2000
PARCELS_AHEAD = 12  # a little more than a batch
# After each answer from the server the storing thread waits this long for its turn; Python's own is 5 ms.
SWITCH_S = 0.0002

Parcel = list[object] | BaseException | None  # None ends them


@contextmanager
def read_ahead(records: Generator[object, None, None]) -> Iterator[Iterator[object]]:
    """The same records in the same order, and any error in its place among them."""
    parcels: Queue[Parcel] = Queue(PARCELS_AHEAD)
    unwanted, interval_s = threading.Event(), sys.getswitchinterval()
    sys.setswitchinterval(SWITCH_S)
    threading.Thread(target=_send, args=(records, parcels, unwanted), daemon=True).start()
    try:
        yield _receive(parcels)
    finally:
        sys.setswitchinterval(interval_s)
        unwanted.set()
        with suppress(Empty):  # the reader may be waiting for room
            while True:
                parcels.get_nowait()


def _send(records: Generator[object, None, None], parcels: Queue[Parcel], unwanted: threading.Event) -> None:
    parcel: list[object] = []
    rows, ending = 0, None
    try:
        with closing(records):
            for record in records:
                parcel.append(record)
                rows += 1 + len(getattr(record, "picks", ()))
                if rows >= PARCEL_ROWS:
                    parcels.put(parcel)
                    parcel, rows = [], 0
                    if unwanted.is_set():
                        return
    except BaseException as error:
        ending = error
    parcels.put(parcel)
    parcels.put(ending)


def _receive(parcels: Queue[Parcel]) -> Iterator[object]:
    while (parcel := parcels.get()) is not None:
        if isinstance(parcel, BaseException):
            raise parcel
        yield from parcel
