"""Moving entries between sites, and laying out those sites' epochs again. Every merge and split ends here."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from catalog.db.revision import Revision
from catalog.science.sites.entries import Entry
from catalog.science.sites.epochs import Span, lay_out, overlay
from catalog.workflows.decisions import follow_merges
from catalog.workflows.picks.editing import uphold_rejections
from catalog.workflows.stations.entries import Trust, as_time, entries_of


class Epoch(NamedTuple):
    id: int
    site: int
    entry: int | None
    latitude: float
    longitude: float
    elevation_m: float | None
    start: float
    end: float


def merge_sites(revision: Revision, kept_by_absorbed: Mapping[int, int]) -> None:
    sites = {*kept_by_absorbed, *kept_by_absorbed.values()}
    follow_merges(revision, "station", kept_by_absorbed)
    arrange(revision, sites, lambda entry: kept_by_absorbed.get(entry.site, entry.site))
    for query in ("station_merging.adopt_aliases", "station_merging.adopt_instruments"):
        revision.execute(query, absorbed=list(kept_by_absorbed), kept=list(kept_by_absorbed.values()))
    revision.delete("station", "id", list(kept_by_absorbed))
    uphold_rejections(revision)


def arrange(
    revision: Revision, sites: Iterable[int], destination: Callable[[Entry], int] = lambda entry: entry.site
) -> None:
    """Send each entry of `sites` to its destination, with its alias and its instruments."""
    sites = list(sites)
    entries = entries_of(revision, sites)
    epochs = [Epoch(*row) for row in revision.tuples("station_merging.epochs", sites=sites)]
    members: dict[int, list[Entry]] = defaultdict(list)
    for entry in entries:
        members[destination(entry)].append(entry)
    moved = {entry.id: site for site, group in members.items() for entry in group if site != entry.site}
    for table in ("entries", "aliases", "instruments"):
        revision.execute(f"station_merging.move_{table}", entries=list(moved), sites=list(moved.values()))

    trust, edited = Trust(revision), {entry.site for entry in entries if entry.source is None}
    held = [epoch for epoch in epochs if epoch.site in edited]
    ordered = {site: trust.sort(group) for site, group in members.items()}
    _store_epochs(revision, epochs, {site: _spans(group, held) for site, group in ordered.items()})
    leading = [group[0].id for group in ordered.values()]
    revision.execute("station_merging.rename_sites", sites=list(ordered), entries=leading)


def _spans(by_trust: Sequence[Entry], held: Sequence[Epoch]) -> list[Span]:
    """The epochs of a site that a user has edited stay; newcomers add only periods that they date."""
    edited = {
        entry.site: place for place, entry in reversed(list(enumerate(by_trust))) if entry.source is None
    }
    if not edited:
        return lay_out(by_trust)
    by_id = {entry.id: entry for entry in by_trust}
    spans: list[Span] = []
    for epoch in sorted((each for each in held if each.site in edited), key=lambda each: edited[each.site]):
        if epoch.entry in by_id:
            spans += overlay(spans, [Span(by_id[epoch.entry], epoch.start, epoch.end)])
    newcomers = [entry for entry in by_trust if entry.site not in edited and entry.dated]
    return spans + overlay(spans, lay_out(newcomers)) or lay_out(by_trust)


def _store_epochs(revision: Revision, old: Sequence[Epoch], wanted: Mapping[int, Sequence[Span]]) -> None:
    """An epoch whose position stays keeps its id, so that results which used it are not disturbed."""
    spare: dict[tuple[object, ...], list[Epoch]] = defaultdict(list)
    for epoch in old:
        spare[_place(epoch)].append(epoch)
    kept: list[tuple[int, int, Span]] = []
    unmatched: list[tuple[int, Span]] = []
    for site, spans in wanted.items():
        for span in spans:
            alike = spare[_place(span.entry)]
            related = [each for each in alike if each.site in (site, span.entry.site)]
            if not related:
                unmatched.append((site, span))
                continue
            epoch = min(related, key=lambda each: (each.site != site, each.start != span.start))
            alike.remove(epoch)
            same_period = (epoch.start, epoch.end) == (span.start, span.end)
            if not same_period or (epoch.site, epoch.entry) != (site, span.entry.id):
                kept.append((epoch.id, site, span))
    # A site that only takes its position from another entry has moved, as far as its history goes.
    unused: dict[int, list[int]] = defaultdict(list)
    for epoch in (each for alike in spare.values() for each in alike):
        unused[epoch.site].append(epoch.id)
    new: list[tuple[int, Span]] = []
    for site, span in unmatched:
        if unused[site]:
            kept.append((unused[site].pop(0), site, span))
        else:
            new.append((site, span))
    revision.delete("station_epoch", "id", [epoch for ids in unused.values() for epoch in ids])
    _rewrite(revision, kept)
    _insert(revision, new)


def _insert(revision: Revision, new: Sequence[tuple[int, Span]]) -> None:
    rows = (
        (id_, site, span.entry.id, *_place(span.entry), as_time(span.start), as_time(span.end))
        for id_, (site, span) in zip(revision.reserve_ids("station_epoch", len(new)), new, strict=True)
    )
    place = "latitude", "longitude", "elevation_m"
    columns = ["id", "station_id", "entry_id", *place, "start_time", "end_time"]
    revision.copy_rows("station_epoch", columns, rows)


def _place(of: Entry | Epoch) -> tuple[float | None, ...]:
    return of.latitude, of.longitude, of.elevation_m


def _rewrite(revision: Revision, epochs: Sequence[tuple[int, int, Span]]) -> None:
    revision.execute(
        "station_merging.rewrite_epochs",
        ids=[epoch for epoch, _, _ in epochs],
        sites=[site for _, site, _ in epochs],
        entries=[span.entry.id for _, _, span in epochs],
        starts=[as_time(span.start) for _, _, span in epochs],
        ends=[as_time(span.end) for _, _, span in epochs],
    )
