"""Differential times that were ingested, and the results of relocating by double differences."""

import sqlalchemy as sa

from catalog.db.tables.columns import (
    bulk_reference,
    flag,
    integer,
    number,
    past_reference,
    reference,
    text,
    versioned,
)

differential_time_event = versioned(
    "differential_time_event",
    "An event that differential times name, by file and id so that it outlasts merges",
    reference("source_id", "source", key=True),
    text("agency_event_id", key=True),
    reference("event_source_id", "source", required=True),
)

differential_time = versioned(
    "differential_time",
    "One event's travel time to a station less another's, from the origin times in the events' own file",
    bulk_reference("source_id", "source", key=True),
    integer("line", key=True),
    text("first_event", "An agency_event_id of differential_time_event", required=True),
    text("second_event", required=True),
    text("station", required=True),
    text("phase", required=True),
    number("difference_s", "With the pair's origin-time correction taken off", required=True),
    number("weight", required=True),
    number("travel_time_s", "The first event's, in a dt.ct; NULL for a cross-correlation time"),
    sa.CheckConstraint("weight >= 0", "differential_time_weight_check"),
)


def _misfits() -> list[sa.Column[float]]:
    return [
        number(
            f"{kind}_rms_{when}_s",
            f"Of the {kind} double differences under the final weights",
        )
        for kind in ("catalogue", "correlation")
        for when in ("before", "after")
    ]


relocated_event = versioned(
    "relocated_event",
    "An event that a relocation gave an origin",
    bulk_reference("run_id", "run", key=True),
    past_reference("event_id", "event", key=True),
    integer("cluster", "From 1, the largest first", required=True),
    flag("held_at_surface", "It would have risen above the surface"),
    *(number(f"moved_{way}_km", required=True) for way in ("east", "north", "down")),
    number("moved_later_s", required=True),
    *(
        integer(f"{kind}_{wave}_links", "Differential times that were kept", required=True)
        for kind in ("correlation", "catalogue")
        for wave in "ps"
    ),
    *_misfits(),
    *(
        number(f"{way}_error_km", "One standard error, relative to the cluster, by bootstrap")
        for way in ("east", "north", "depth")
    ),
)

relocated_cluster = versioned(
    "relocated_cluster",
    "Events that are linked, and were relocated together",
    reference("run_id", "run", key=True),
    integer("cluster", key=True),
    integer("events", required=True),
    integer("links", required=True),
    number("latitude", "Of the centroid, after relocation", required=True, within=(-90, 90)),
    number("longitude", required=True, within=(-180, 180)),
    number("depth_km", required=True),
    *_misfits(),
)
