"""Velocity models, identified by their content, and the names given to them."""

import sqlalchemy as sa

from catalog.db.tables.columns import flag, identity, integer, number, reference, text, versioned

velocity_model = versioned(
    "velocity_model",
    "A model's content",
    identity(),
    text("hash", "SHA-256 of all that a travel time depends on", required=True),
    flag("spherical"),
    number("lg_km_s", "The speed of Lg", required=True),
    sa.UniqueConstraint("hash"),
    immutable=True,
)

model_layer = versioned(
    "model_layer",
    "A layer, with the velocities at its top",
    reference("model_id", "velocity_model", key=True),
    integer("position", key=True),
    number("top_km", "Below sea level", required=True),
    number("vp_km_s", required=True, within=(0.01, 20)),
    number("vs_km_s", required=True, within=(0, 20)),
    text("interface", "What its top is", one_of=("conrad", "moho", "cmb", "icb")),
    number("vp_gradient_per_s", required=True),
    number("vs_gradient_per_s", required=True),
    immutable=True,
)

model_delay = versioned(
    "model_delay",
    "What a model adds to the computed times at a station",
    reference("model_id", "velocity_model", key=True),
    text("station", key=True),
    number("p_s", required=True),
    number("s_s", required=True),
    immutable=True,
)

model_version = versioned(
    "model_version",
    "NAME@version: from a file, from a run or, with neither, built in",
    identity(),
    text("name", required=True),
    integer("version", required=True),
    reference("model_id", "velocity_model", required=True),
    text("note"),
    reference("source_id", "source"),
    integer("line"),
    reference("run_id", "run"),
    sa.UniqueConstraint("name", "version"),
)
