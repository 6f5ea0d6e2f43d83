"""The models that agencies are inferred to have used."""

import sqlalchemy as sa
from alembic import op

from catalog.db import migration_steps as steps

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    create_identification()
    steps.add_bulk_key("identification", "run_id", "run")
    steps.create_views("0003_views.sql")


def create_identification() -> None:
    op.create_table(
        "identification",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "origin_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of origin, which may since have moved to history",
        ),
        sa.Column(
            "event_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of event, which may since have moved to history",
        ),
        sa.Column(
            "model", sa.Text(), comment="NAME for a first version, else NAME@version; NULL if none fits"
        ),
        sa.Column("also", sa.Text(), comment="The other models that fit as well, parted by commas"),
        sa.Column("closest", sa.Text(), comment="The model that comes closest, whether or not it fits"),
        sa.Column(
            "misfit_s",
            sa.Double(),
            comment="The median difference between the agency's times and the closest model's",
        ),
        sa.Column("picks", sa.Integer(), nullable=False, comment="How many stated residuals were compared"),
        sa.Column(
            "residuals_by", sa.Text(), comment="Who computed the residuals, if not the origin's agency"
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "origin_id", name="identification_pkey"),
        comment="Which model reproduces the times that an agency predicted for one of its origins",
    )
    op.create_index("identification_origin_id_idx", "identification", ["origin_id"])
    op.create_index("identification_revision_id_idx", "identification", ["revision_id"])
    steps.version_table("identification")
