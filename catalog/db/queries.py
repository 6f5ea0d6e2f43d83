"""Named SQL: "events.list" is what follows `-- name: list` in sql/queries/events.sql.

`{events.other}` in a query stands for that other query, and `{selection}` for the selected events.
"""

import re
from functools import cache

from catalog.db.bundled import SQL


@cache
def _queries_in(file_stem: str) -> dict[str, str]:
    text = (SQL / "queries" / f"{file_stem}.sql").read_text(encoding="utf-8")
    _, *parts = re.split(r"^-- name: (\w+)\s*$", text, flags=re.MULTILINE)
    # Comments go, so that a percent sign in one is not taken for a parameter.
    bodies = (re.sub(r"^\s*--.*$", "", body, flags=re.MULTILINE).strip().rstrip(";") for body in parts[1::2])
    return dict(zip(parts[::2], bodies, strict=True))


@cache
def named_query(name: str) -> str:
    file_stem, query = name.split(".")
    return re.sub(r"\{(\w+\.\w+)\}", lambda match: named_query(match[1]), _queries_in(file_stem)[query])
