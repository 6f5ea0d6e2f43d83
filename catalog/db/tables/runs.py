"""Runs: everything needed to compute a result again, and to tell when it is out of date."""

import sqlalchemy as sa

from catalog.db.tables.columns import (
    bulk_reference,
    document,
    flag,
    identity,
    integer,
    number,
    past_reference,
    reference,
    text,
    versioned,
)

run = versioned(
    "run",
    "One computation",
    identity(),
    text("method", "The command, such as locate or fit wadati", required=True),
    document("settings", "Every parameter, the seed among them"),
    document("selection"),
    integer("read_revision", "The revision that it read", required=True),
    integer("stored_revision", "The revision that stored it", required=True),
    document("software", "Versions, and a hash of the program's source"),
    document("summary"),
    document("outputs", "How many rows of each kind it stored"),
    flag("per_event", "Each event's result stands alone"),
    flag("reads_picks"),
    flag("reads_origins"),
    reference("refresh_of_id", "run"),
    reference("superseded_by_id", "run"),
)

run_input = versioned(
    "run_input",
    "A row that a run read, such as a model version or another run; without an id, a whole table",
    reference("run_id", "run", key=True),
    integer("position", key=True),
    text("table_name", required=True),
    sa.Column("row_id", sa.BigInteger),
    text("reference", "What the user called it"),
    text("label", "What exactly it was, such as NAME@2", required=True),
    text("hash"),
)

run_event = versioned(
    "run_event",
    "An event that a run read, with the origin that was selected for it",
    bulk_reference("run_id", "run", key=True),
    past_reference("event_id", "event", key=True),
    past_reference("origin_id", "origin"),
    sa.Index("run_event_event_id_idx", "event_id"),
)

run_failure = versioned(
    "run_failure",
    "An event that a run has no result for, and why",
    bulk_reference("run_id", "run", key=True),
    past_reference("event_id", "event", key=True),
    text("reason", required=True),
)

run_pick = versioned(
    "run_pick",
    "A pick that a fit used or, with a reason, rejected",
    bulk_reference("run_id", "run", key=True),
    past_reference("pick_id", "pick", key=True),
    past_reference("event_id", "event", required=True),
    past_reference("epoch_id", "station_epoch"),
    number("distance_km"),
    number("time_s", "The travel time or time difference that was fitted"),
    number("residual_s"),
    text("phase"),
    text("rejection"),
)
