"""`stale`: the origins and results whose inputs have changed since their run."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from catalog.db.session import Session
from catalog.db.versions import changed_rows
from catalog.records.results import Row, Stream
from catalog.records.selection import Selection
from catalog.workflows.audit.changed_picks import event_changes
from catalog.workflows.audit.lineage import Lineage

COLUMNS = ("kind", "origin", "event", "run", "method", "cause")
SHOWN_CAUSES = 4
NOUNS = {"model_version": "model ", "correction_set": "correction set "}


class Cause(NamedTuple):
    text: str
    # The run that set it all off, by saving a newer version; None for a user's change.
    run_id: int | None = None


@dataclass
class Verdict:
    """Why a run is stale: as a whole, and in its origins (id, then event and causes)."""

    run: Row
    whole: list[Cause] = field(default_factory=list)
    origins: dict[int, tuple[int, list[Cause]]] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.origins if self.run["per_event"] else self.whole)


class Staleness:
    """Judges each run once, and its ancestors on the way."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.lineage = Lineage(session)
        self._verdicts: dict[int, Verdict] = {}

    def stale_runs(self, selection: Selection | None = None) -> Iterator[Verdict]:
        """Ancestors first. A selection keeps the origins of its events, and the results that read any of them."""
        selection = selection or Selection()
        family = None if selection.run is None else self.lineage.run(selection.run)["family"]
        selection = replace(selection, run=None)
        events = (
            None
            if selection == Selection()
            else set(self.session.column("stale.selected_events", selection=selection))
        )
        for run in sorted(self.lineage.runs.values(), key=lambda each: (each["family"], each["id"])):
            if family in (None, run["family"]) and (
                verdict := self._narrowed(self.verdict(run["id"]), events)
            ):
                yield verdict

    def verdict(self, run_id: int) -> Verdict:
        if run_id not in self._verdicts:
            run = self.lineage.runs[run_id]
            self._verdicts[run_id] = Verdict(run) if run["superseded_by_id"] else self._judge(run)
        return self._verdicts[run_id]

    def _narrowed(self, verdict: Verdict, events: set[int] | None) -> Verdict:
        if events is None or not verdict:
            return verdict
        if verdict.run["per_event"]:
            return replace(
                verdict, origins={key: value for key, value in verdict.origins.items() if value[0] in events}
            )
        read = self.session.column("stale.events_read", run=verdict.run["id"])
        return Verdict(verdict.run) if events.isdisjoint(read) else verdict

    def _judge(self, run: Row) -> Verdict:
        shared = [cause for used in self.lineage.inputs(run["id"]) for cause in self._input_causes(run, used)]
        origins = self.session.tuples("stale.current_origins", run=run["id"])
        if run["per_event"]:
            by_event = self._event_causes(run, {first_event for _, _, first_event in origins})
            judged = {origin: (event, shared + by_event.get(first, [])) for origin, event, first in origins}
            return Verdict(run, shared, {origin: value for origin, value in judged.items() if value[1]})
        by_event = self._event_causes(run, set(self.session.column("stale.events_read", run=run["id"])))
        whole = list(dict.fromkeys([*shared, *(cause for causes in by_event.values() for cause in causes)]))
        inherited = self._inherited(run, whole, f"run {run['id']} is stale as a whole", own=True)
        return Verdict(
            run,
            whole,
            {origin: (event, by_event.get(first, inherited)) for origin, event, first in origins if whole},
        )

    def _event_causes(self, run: Row, events: set[int]) -> dict[int, list[Cause]]:
        changes = (
            event_changes(self.session, run["read_revision"], events, picks=run["reads_picks"])
            if events
            else {}
        )
        causes = {event: [Cause(text) for text in texts] for event, texts in changes.items()}
        if run["reads_origins"]:
            for event, *state in self.session.tuples(
                "stale.origins_read", run=run["id"], since=run["read_revision"]
            ):
                if event in events and (found := self._origin_causes(run, *state)):
                    causes.setdefault(event, []).extend(found)
        return causes

    def _origin_causes(
        self, run: Row, origin: int, exists: bool, maker: int | None, successor: int | None, edited: bool
    ) -> list[Cause]:
        if not exists or edited:
            return [Cause(f"origin {origin} was {'edited' if exists else 'removed or read again'}")]
        if successor:
            return self._inherited(run, [Cause("", successor)], f"origins of run {maker} were recomputed")
        _, causes = self.verdict(maker).origins.get(origin, (0, [])) if maker else (0, [])
        return self._inherited(run, causes, f"origins of run {maker} are stale")

    def _input_causes(self, run: Row, used: Row) -> list[Cause]:
        table, name = used["table_name"], NOUNS.get(used["table_name"], "") + used["label"]
        if used["row_id"] is None:
            changed = self.session.column(
                "store.changed_tables", after=run["read_revision"], through=self.session.revision
            )
            return [Cause(f"{name} changed")] if table in changed and self._table_differs(run, table) else []
        row = self.session.get(table, used["row_id"])
        if row is None:
            return [Cause(f"{name} was removed")]
        if row.get("superseded_by_id"):
            return self._inherited(
                run,
                [Cause("", row["superseded_by_id"] if table == "run" else None)],
                f"{name} was superseded",
            )
        latest = self.lineage.latest_version(used)
        if (
            latest
            and latest["id"] != row["id"]
            and latest.get("hash", "") != used["hash"]
            and not self.is_own(run, latest)
        ):
            return [
                Cause(
                    f"{name} has a newer version, {latest['name']}@{latest['version']}", latest.get("run_id")
                )
            ]
        maker = self.lineage.maker(used)
        if maker is None or maker >= run["id"]:
            return []
        text = f"{name} is stale" if table == "run" else f"{name} comes from run {maker}, which is stale"
        return self._inherited(run, self.verdict(maker).whole, text)

    def _table_differs(self, run: Row, table: str) -> bool:
        """Not by the run's own rows, nor by a change that was undone."""
        rows = changed_rows(
            self.session, table, run["read_revision"], self.session.revision, [run["stored_revision"]]
        )
        return next(rows, None) is not None

    def is_own(self, run: Row, version: Row | None) -> bool:
        """Whether the run, or one of its family, saved that version."""
        maker = (version or {}).get("run_id")
        return maker is not None and self.lineage.family(maker) == run["family"]

    def _inherited(self, run: Row, causes: Iterable[Cause], text: str, *, own: bool = False) -> list[Cause]:
        """What a run's own outputs set off never comes back to make it stale."""
        roots = dict.fromkeys(cause.run_id for cause in causes)
        return [
            Cause(text, root)
            for root in roots
            if own or root is None or not self.lineage.comes_from(root, run["family"])
        ]


def list_stale(session: Session, selection: Selection | None = None) -> Stream:
    return Stream(
        COLUMNS, (row for verdict in Staleness(session).stale_runs(selection) for row in _rows(verdict))
    )


def _summarise(texts: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(texts))
    more = [f"and {len(distinct) - SHOWN_CAUSES:,} more"] if len(distinct) > SHOWN_CAUSES else []
    return "; ".join(distinct[:SHOWN_CAUSES] + more)


def _rows(verdict: Verdict) -> Iterator[Row]:
    def row(kind: str, origin: int | None, event: int | None, causes: list[Cause]) -> Row:
        values = (
            kind,
            origin,
            event,
            verdict.run["id"],
            verdict.run["method"],
            _summarise(cause.text for cause in causes),
        )
        return dict(zip(COLUMNS, values, strict=True))

    if not verdict.run["per_event"]:
        yield row("result", None, None, verdict.whole)
    for origin, (event, causes) in verdict.origins.items():
        yield row("origin", origin, event, causes)
