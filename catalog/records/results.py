"""The shapes in which workflows answer."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

Row = dict[str, Any]


class Listing(list[Row]):
    """Rows that know their columns even when there are none."""

    def __init__(self, columns: Sequence[str], rows: Iterable[Row] = ()) -> None:
        super().__init__(rows)
        self.columns = list(columns)


@dataclass
class Stream:
    """A listing too long to hold: it can be read once, while its session is open."""

    columns: Sequence[str]
    rows: Iterable[Row]

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)


@dataclass
class Blocks:
    """A file's bytes, to be read once while their session is open."""

    blocks: Iterable[bytes]
