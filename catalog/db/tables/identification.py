"""The models that agencies are inferred to have used."""

import sqlalchemy as sa

from catalog.db.tables.columns import bulk_reference, integer, number, past_reference, text, versioned

identification = versioned(
    "identification",
    "Which model reproduces the times that an agency predicted for one of its origins",
    bulk_reference("run_id", "run", key=True),
    past_reference("origin_id", "origin", key=True),
    past_reference("event_id", "event", required=True),
    text("model", "NAME for a first version, else NAME@version; NULL if none fits"),
    text("also", "The other models that fit as well, parted by commas"),
    text("closest", "The model that comes closest, whether or not it fits"),
    number("misfit_s", "The median difference between the agency's times and the closest model's"),
    integer("picks", "How many stated residuals were compared", required=True),
    text("residuals_by", "Who computed the residuals, if not the origin's agency"),
    sa.Index("identification_origin_id_idx", "origin_id"),
)
