"""Reference events, correction sets, and how well the sets locate."""

import sqlalchemy as sa

from catalog.db.tables.columns import (
    bulk_reference,
    document,
    flag,
    identity,
    integer,
    latitude,
    longitude,
    number,
    past_reference,
    reference,
    text,
    versioned,
)

reference_origin = versioned(
    "reference_origin",
    "An origin marked as ground truth. An event's latest mark counts",
    reference("run_id", "run", key=True),
    past_reference("origin_id", "origin", key=True),
    past_reference("event_id", "event", required=True),
    number(
        "accuracy_km", "The radius that holds the true epicentre at 95 %; NULL withdraws", within=(0, 100)
    ),
    text("criteria", "The GT5 criteria that it met; NULL if its accuracy was stated"),
)

reference_check = versioned(
    "reference_check",
    "One test of the GT5 criteria on a candidate",
    bulk_reference("run_id", "run", key=True),
    past_reference("event_id", "event", key=True),
    text("criteria", key=True),
    text("test", key=True),
    number("value"),
    text("rule", required=True),
    flag("passed"),
)

correction_surface = versioned(
    "correction_surface",
    "The grids of one phase at one station, stored once however many sets hold them",
    identity(),
    text("hash", "SHA-256 of its content", required=True),
    text("station", required=True),
    text("phase", required=True),
    sa.Column("content", sa.LargeBinary, nullable=False, comment="Packed; `calibrate export` unpacks it"),
    sa.UniqueConstraint("hash"),
    immutable=True,
)

correction_set = versioned(
    "correction_set",
    "NAME@version of a set of station corrections: from a run or, without one, from ingested grids",
    identity(),
    text("name", required=True),
    integer("version", required=True),
    text("hash", "SHA-256 of its base model, surfaces and errors", required=True),
    reference("model_version_id", "model_version", required=True),
    document("phase_errors", "By phase, the error without a grid and the scatter of readings"),
    number("ellipse_factor", "Widens the semi-axes of the locations made with it", required=True),
    number(
        "inherited_km",
        "Standard error of an epicentre that the references' own errors pass on",
        required=True,
    ),
    reference("run_id", "run"),
    reference("prior_id", "correction_set"),
    sa.UniqueConstraint("name", "version"),
)

correction_member = versioned(
    "correction_member",
    "A surface's place in a set",
    reference("set_id", "correction_set", key=True),
    reference("surface_id", "correction_surface", key=True),
    reference("source_id", "source"),
    text("region", "The level and source region that an ingested grid states"),
)

kriging_event = versioned(
    "kriging_event",
    "A reference event that a set was kriged from",
    reference("run_id", "run", key=True),
    past_reference("event_id", "event", key=True),
    past_reference("origin_id", "origin", required=True),
    number("accuracy_km", required=True),
    number("origin_shift_s", "The delay common to its stations, taken as an error of its origin time"),
)

kriging_covariance = versioned(
    "kriging_covariance",
    "The cubic covariance fitted to one phase's residuals",
    reference("run_id", "run", key=True),
    text("phase", key=True),
    number("sill_s2", required=True),
    number("range_km", required=True),
    number("nugget_s2", required=True),
    number("depth_range_km", "NULL where depth was disregarded"),
)

validation_event = versioned(
    "validation_event",
    "A reference event located with corrections that it had no part in",
    bulk_reference("run_id", "run", key=True),
    past_reference("event_id", "event", key=True),
    integer("candidate", "0 is the model alone", key=True),
    text("corrections", "The candidate's name", required=True),
    latitude("true_latitude", required=True),
    longitude("true_longitude", required=True),
    number("east_km", "Of the truth", required=True),
    number("north_km", "Of the truth", required=True),
    number("mislocation_km", required=True),
    number("semi_major_km", "At 90 %"),
    number("semi_minor_km", "At 90 %"),
    number("major_azimuth_deg"),
    flag("holds_truth", "The true epicentre lies in the ellipse"),
)

validation_station = versioned(
    "validation_station",
    "Residuals at the true hypocentres, before and after correction",
    reference("run_id", "run", key=True),
    past_reference("station_id", "station", key=True),
    text("phase", key=True),
    text("code", required=True),
    integer("picks", required=True),
    number("before_mean_s"),
    number("before_sd_s"),
    number("after_mean_s"),
    number("after_sd_s"),
)

calibration_rank = versioned(
    "calibration_rank",
    "A candidate's mean mislocation, and its excess over the best, with 95 % bootstrap intervals",
    reference("run_id", "run", key=True),
    integer("rank", key=True),
    text("corrections", required=True),
    number("mean_km", required=True),
    number("low_km"),
    number("high_km"),
    number("excess_low_km"),
    number("excess_high_km"),
    flag("worse_than_best", "It can be told apart from the best"),
)
