"""A source's bytes, stored once per content and in pieces, so that no file has to fit in memory."""

import itertools
import zlib
from collections.abc import Iterator
from typing import BinaryIO

from catalog.db.revision import Revision
from catalog.db.session import Session

CHUNK_BYTES = 4 << 20


def store_bytes(revision: Revision, sha256: str, stream: BinaryIO) -> None:
    if not revision.value("sources.has_bytes", sha256=sha256):
        chunks = enumerate(iter(lambda: stream.read(CHUNK_BYTES), b""))
        rows = ((sha256, position, zlib.compress(chunk, level=1)) for position, chunk in chunks)
        revision.copy_rows("source_chunk", ["sha256", "position", "deflated"], rows)


def read_bytes(session: Session, sha256: str) -> Iterator[bytes]:
    for position in itertools.count():
        deflated = session.value("sources.chunk", sha256=sha256, position=position)
        if deflated is None:
            return
        yield zlib.decompress(deflated)
