"""What an inversion found, beyond the model and the origins that it stored; and comparisons of models."""

from catalog.db.tables.columns import (
    bulk_reference,
    flag,
    integer,
    latitude,
    longitude,
    number,
    past_reference,
    reference,
    text,
    versioned,
)

_RESOLUTION = "1 if the picks decide the value, 0 if the start does"

inverted_layer = versioned(
    "inverted_layer",
    "One wave's velocity in one layer of an inverted model",
    reference("run_id", "run", key=True),
    integer("layer", "From 1 at the top", key=True),
    text("wave", key=True, one_of=("P", "S")),
    number("top_km", required=True),
    number("start_km_s", required=True),
    number("velocity_km_s", required=True),
    number("error_km_s", "One standard error; NULL where no ray passed"),
    number("resolution", _RESOLUTION, required=True, within=(0, 1)),
    integer("rays", required=True),
)

inverted_delay = versioned(
    "inverted_delay",
    "One wave's delay at one station of an inverted model",
    reference("run_id", "run", key=True),
    text("station", key=True),
    text("wave", key=True, one_of=("P", "S")),
    latitude(required=True),
    longitude(required=True),
    number("delay_s", "Added to the computed time", required=True),
    number("error_s", "One standard error; NULL where there is no pick"),
    number("resolution", _RESOLUTION, required=True, within=(0, 1)),
    integer("picks", required=True),
)

inversion_start = versioned(
    "inversion_start",
    "A start model, and how well the model that it led to fits",
    reference("run_id", "run", key=True),
    integer("start", key=True),
    text("model", "NULL for one drawn at random"),
    integer("iterations", required=True),
    number("rms_s", "On the events that were not held out"),
    number("held_out_rms_s"),
    number("held_out_mean_absolute_s"),
    flag("chosen", "The final fit went on from it"),
)

inversion_start_layer = versioned(
    "inversion_start_layer",
    "A layer of the model that a start led to, before the final fit",
    reference("run_id", "run", key=True),
    integer("start", key=True),
    integer("layer", key=True),
    number("top_km", required=True),
    number("vp_km_s", required=True),
    number("vs_km_s", required=True),
)

inversion_event = versioned(
    "inversion_event",
    "An event that shaped an inverted model",
    bulk_reference("run_id", "run", key=True),
    past_reference("event_id", "event", key=True),
    flag("held_out", "It tested the starts, and joined only the final fit"),
)

model_misfit = versioned(
    "model_misfit",
    "How well one of several models fits the picks that all of them can predict",
    reference("run_id", "run", key=True),
    integer("rank", key=True),
    text("model", required=True),
    integer("located", "Events that it locates, whether or not the others do", required=True),
    integer("events", required=True),
    integer("picks", required=True),
    number("rms_s", required=True),
    number("mean_absolute_s", required=True),
)
