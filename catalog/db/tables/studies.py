"""Results of the `fit` commands. A limit is half a 95 % interval. A row with a reason has no result."""

import sqlalchemy as sa

from catalog.db.tables.columns import (
    Column,
    bulk_reference,
    flag,
    integer,
    moment,
    number,
    past_reference,
    text,
    versioned,
)


def _run() -> Column:
    return bulk_reference("run_id", "run", key=True)


def _event() -> Column:
    return past_reference("event_id", "event", key=True)


def _wave() -> Column:
    return text("wave", key=True, one_of=("P", "S"))


def _reason() -> Column:
    return text("reason", "Why the data give no result")


def _measured(name: str, unit: str, comment: str | None = None) -> tuple[Column, Column]:
    return number(f"{name}_{unit}", comment), number(f"{name}_limit_{unit}")


traveltime_fit = versioned(
    "traveltime_fit",
    "T = distance / V + I for one phase from one bin of depths",
    _run(),
    text("phase", key=True),
    integer("bin", "Its place among the run's bins, from 1", key=True),
    number("bin_km", "The bin's centre; NULL for all depths"),
    number("mean_depth_km", "Of the sources of the picks used"),
    number("deepest_km"),
    integer("events"),
    integer("picks"),
    integer("rejected", "Picks beyond the residual cut"),
    number("nearest_km"),
    number("farthest_km"),
    number("slope_s_km"),
    *_measured("velocity", "km_s"),
    number("velocity_limit_by_event_km_s", "Allows for the errors that an event's picks share"),
    *_measured("intercept", "s"),
    number("correlation", "Between the errors of velocity and intercept"),
    number("scatter_s"),
    _reason(),
)

traveltime_event = versioned(
    "traveltime_event",
    "The bin that an event fell in",
    _run(),
    _event(),
    integer("bin", required=True),
)

traveltime_trend = versioned(
    "traveltime_trend",
    "V = gradient × depth + surface velocity, through the bins of one phase",
    _run(),
    text("phase", key=True),
    integer("bins"),
    number("shallowest_km"),
    number("deepest_km"),
    *_measured("gradient", "per_s"),
    *_measured("surface_velocity", "km_s"),
    _reason(),
)

crust_fit = versioned(
    "crust_fit",
    "A two-layer crust from the intercepts of P* and Pn",
    _run(),
    text("form", "Of the equations", required=True, one_of=("surface source", "source depth")),
    number("sediment_km", required=True),
    *_measured("upper_crust", "km", "Sediment included"),
    *_measured("lower_crust", "km"),
    *_measured("moho", "km"),
)

crust_branch = versioned(
    "crust_branch",
    "A travel-time line that a crust was derived from",
    _run(),
    text("phase", key=True, one_of=("Pg", "Pb", "Pn")),
    *_measured("velocity", "km_s"),
    *_measured("intercept", "s"),
    number("source_depth_km"),
    past_reference("fit_run_id", "run"),
    number("bin_km"),
)

wadati_fit = versioned(
    "wadati_fit",
    "One event's Wadati diagram",
    _run(),
    _event(),
    moment("origin_time", required=True),
    number("origin_limit_s"),
    number("origin_shift_s", "After the time of the selected origin"),
    number("vp_vs", required=True),
    number("vp_vs_limit"),
    number("vp_vs_from_s", "From the diagram drawn against the S time"),
    integer("stations", required=True),
    number("scatter_s"),
    text("quality", "All points within 0.5, within 1, or beyond 1 pooled SD", one_of=("A", "B", "C")),
)

wadati_point = versioned(
    "wadati_point",
    "One station on a Wadati diagram",
    _run(),
    past_reference("p_pick_id", "pick", key=True),
    past_reference("s_pick_id", "pick", required=True),
    past_reference("event_id", "event", required=True),
    past_reference("station_id", "station", required=True),
    number("distance_km"),
    number("travel_s", "Of P, from the diagram's origin time", required=True),
    number("s_minus_p_s", required=True),
    flag("used"),
)

wadati_ratio = versioned(
    "wadati_ratio",
    "Vp/Vs pooled over all events, over a range of depths, or at one station",
    _run(),
    integer("position", key=True),
    text("scope", required=True, one_of=("all", "depth", "station")),
    number("top_km"),
    number("bottom_km"),
    past_reference("station_id", "station"),
    text("code"),
    integer("events", required=True),
    number("vp_vs"),
    number("vp_vs_limit"),
    _reason(),
)

riznichenko_fit = versioned(
    "riznichenko_fit",
    "t² against x² for the direct P or S waves of one event",
    _run(),
    _event(),
    _wave(),
    integer("stations"),
    *_measured("velocity", "km_s", "Effective"),
    *_measured("vertical_time", "s"),
    *_measured("depth", "km"),
    _reason(),
)

bune_interval = versioned(
    "bune_interval",
    "The velocity between two depths, from vertical times",
    _run(),
    _wave(),
    number("top_km", key=True),
    number("bottom_km", required=True),
    integer("events", required=True),
    number("top_time_s", "The fitted vertical time at its top"),
    *_measured("velocity", "km_s"),
    _reason(),
)

depth_phase_fit = versioned(
    "depth_phase_fit",
    "One event's depth from its depth phases",
    _run(),
    integer("position", key=True),
    past_reference("event_id", "event"),
    text("label", "What a typed table calls the event"),
    text("phases"),
    integer("stations"),
    *_measured("depth", "km", "The mean over stations"),
    number("depth_sd_km"),
    *_measured("trend", "s_per_deg", "Of dt with distance, for sPn or pPn"),
    sa.Column("flat", sa.Boolean, comment="dt does not change with distance; NULL if that cannot be told"),
    sa.Column("crustal", sa.Boolean),
    _reason(),
)

depth_phase_reading = versioned(
    "depth_phase_reading",
    "The delay of one depth phase at one station",
    _run(),
    integer("position", "Of its fit", key=True),
    integer("reading", key=True),
    past_reference("pick_id", "pick"),
    text("station"),
    text("phase", required=True),
    number("distance_km"),
    number("dt_s", required=True),
    number("depth_km"),
    text("rejection"),
)

depth_phase_agency = versioned(
    "depth_phase_agency",
    "An agency's depth, to compare with that from depth phases",
    _run(),
    integer("position", "Of its fit", key=True),
    text("agency", key=True),
    number("depth_km", required=True),
    flag("depth_fixed"),
)
