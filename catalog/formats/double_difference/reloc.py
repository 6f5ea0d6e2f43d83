"""hypoDD.reloc: one relocated event a line, in hypoDD's 24 columns."""

from collections.abc import Iterable
from datetime import UTC, timedelta
from typing import BinaryIO

from catalog.records.differential_times import RelocatedEvent

_NO_DATA = -9.0


def write_relocations(events: Iterable[RelocatedEvent], stream: BinaryIO) -> None:
    """Offsets and errors are in metres. As in hypoDD, an unknown error or magnitude is 0, and an RMS -9."""
    for event in events:
        time = event.time.astimezone(UTC) + timedelta(microseconds=500)
        rms_s = (_NO_DATA if s is None else s for s in (event.correlation_rms_s, event.catalogue_rms_s))
        columns = (
            f"{event.event_id:>9} {event.latitude:10.6f} {event.longitude:11.6f} {event.depth_km:9.3f}",
            *(f"{1000 * km:10.1f}" for km in event.offset_km),
            *(f"{1000 * km:8.1f}" for km in event.error_km or (0, 0, 0)),
            f"{time.year:4} {time.month:2} {time.day:2} {time.hour:2} {time.minute:2}",
            f"{time.second:2}.{time.microsecond // 1000:03} {event.magnitude or 0:5.2f}",
            *(f"{count:5}" for count in event.links),
            *(f"{seconds:6.3f}" for seconds in rms_s),
            f"{event.cluster:3}\n",
        )
        stream.write(" ".join(columns).encode())
