"""Which site, and which of its epochs, a pick's code means."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from catalog.db.session import Session
from catalog.records.results import Row


class Sites:
    """The aliases of the codes asked for, at the session's revision."""

    def __init__(self, session: Session, codes: Iterable[str]) -> None:
        self._by_code: dict[str, list[Row]] = defaultdict(list)
        for row in session.rows("observations.sites", codes=list(codes)):
            self._by_code[row["code"]].append(row)

    def depends_on_time(self, code: str) -> bool:
        return len({row["epoch_id"] for row in self._by_code[code]}) > 1

    def resolve(self, code: str, agency: str, network: str, time_us: int) -> Row | None:
        """None if the code is unknown, or could mean several sites."""
        tests: list[Callable[[Row], bool]] = [
            lambda row: row["network"] == network,
            lambda row: row["agency"] == agency,
            lambda row: row["start_us"] <= time_us < row["end_us"],
        ]
        rows = self._by_code[code]
        for test in tests:
            rows = list(filter(test, rows)) or rows
        return rows[0] if len({row["epoch_id"] for row in rows}) == 1 else None
