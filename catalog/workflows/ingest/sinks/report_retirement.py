"""Replacing the reports of an earlier reading of a file. Its events keep their ids and preferences."""

import logging

from catalog.workflows.ingest.reading import Reading

STEPS = (
    "pass_on_preferred_origins",
    "pass_on_preferred_magnitudes",
    "pass_on_linked_magnitudes",
    "pass_on_linked_arrivals",
    "pass_on_reissues",
    "pass_on_rejections",
    "delete_stated_arrivals",
    "delete_linked_arrivals",
    "delete_picks",
    "delete_magnitudes",
    "delete_origins",
)


def retire_reports(reading: Reading, old_source_id: int) -> None:
    revision = reading.revision
    if edited := revision.column("ingest.edited_picks", old=old_source_id):
        logging.getLogger(__name__).warning(
            "%s: the new reading replaces %d picks that had been edited (%s). Edit the new ones again; "
            "`catalog picks list --at %d` shows the old.",
            reading.name,
            len(edited),
            ", ".join(map(str, edited[:10])),
            revision.revision - 1,
        )
    for step in STEPS:
        revision.execute(f"ingest.{step}", old=old_source_id, new=reading.source_id)
    events = revision.column("ingest.delete_reports", old=old_source_id)
    revision.execute("ingest.delete_empty_events", events=events)
    revision.execute("ingest.fill_preferences", events=events)
