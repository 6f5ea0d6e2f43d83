"""Differential times and results of relocation."""

import sqlalchemy as sa
from alembic import op

from catalog.db import migration_steps as steps

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    create_differential_time()
    create_relocated_event()
    create_differential_time_event()
    create_relocated_cluster()
    steps.add_bulk_key("differential_time", "source_id", "source")
    steps.add_bulk_key("relocated_event", "run_id", "run")


def create_differential_time() -> None:
    op.create_table(
        "differential_time",
        sa.Column("source_id", sa.BigInteger(), nullable=False),
        sa.Column("line", sa.Integer(), nullable=False),
        sa.Column(
            "first_event", sa.Text(), nullable=False, comment="An agency_event_id of differential_time_event"
        ),
        sa.Column("second_event", sa.Text(), nullable=False),
        sa.Column("station", sa.Text(), nullable=False),
        sa.Column("phase", sa.Text(), nullable=False),
        sa.Column(
            "difference_s",
            sa.Double(),
            nullable=False,
            comment="With the pair's origin-time correction taken off",
        ),
        sa.Column("weight", sa.Double(), nullable=False),
        sa.Column(
            "travel_time_s",
            sa.Double(),
            comment="The first event's, in a dt.ct; NULL for a cross-correlation time",
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("weight >= 0", name="differential_time_weight_check"),
        sa.PrimaryKeyConstraint("source_id", "line", name="differential_time_pkey"),
        comment="One event's travel time to a station less another's, from the origin times in the events' own file",
    )
    op.create_index("differential_time_revision_id_idx", "differential_time", ["revision_id"])
    steps.version_table("differential_time")


def create_relocated_event() -> None:
    op.create_table(
        "relocated_event",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "event_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of event, which may since have moved to history",
        ),
        sa.Column("cluster", sa.Integer(), nullable=False, comment="From 1, the largest first"),
        sa.Column(
            "held_at_surface",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="It would have risen above the surface",
        ),
        sa.Column("moved_east_km", sa.Double(), nullable=False),
        sa.Column("moved_north_km", sa.Double(), nullable=False),
        sa.Column("moved_down_km", sa.Double(), nullable=False),
        sa.Column("moved_later_s", sa.Double(), nullable=False),
        sa.Column(
            "correlation_p_links", sa.Integer(), nullable=False, comment="Differential times that were kept"
        ),
        sa.Column(
            "correlation_s_links", sa.Integer(), nullable=False, comment="Differential times that were kept"
        ),
        sa.Column(
            "catalogue_p_links", sa.Integer(), nullable=False, comment="Differential times that were kept"
        ),
        sa.Column(
            "catalogue_s_links", sa.Integer(), nullable=False, comment="Differential times that were kept"
        ),
        sa.Column(
            "catalogue_rms_before_s",
            sa.Double(),
            comment="Of the catalogue double differences under the final weights",
        ),
        sa.Column(
            "catalogue_rms_after_s",
            sa.Double(),
            comment="Of the catalogue double differences under the final weights",
        ),
        sa.Column(
            "correlation_rms_before_s",
            sa.Double(),
            comment="Of the correlation double differences under the final weights",
        ),
        sa.Column(
            "correlation_rms_after_s",
            sa.Double(),
            comment="Of the correlation double differences under the final weights",
        ),
        sa.Column(
            "east_error_km", sa.Double(), comment="One standard error, relative to the cluster, by bootstrap"
        ),
        sa.Column(
            "north_error_km", sa.Double(), comment="One standard error, relative to the cluster, by bootstrap"
        ),
        sa.Column(
            "depth_error_km", sa.Double(), comment="One standard error, relative to the cluster, by bootstrap"
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "event_id", name="relocated_event_pkey"),
        comment="An event that a relocation gave an origin",
    )
    op.create_index("relocated_event_revision_id_idx", "relocated_event", ["revision_id"])
    steps.version_table("relocated_event")


def create_differential_time_event() -> None:
    op.create_table(
        "differential_time_event",
        sa.Column("source_id", sa.BigInteger(), nullable=False),
        sa.Column("agency_event_id", sa.Text(), nullable=False),
        sa.Column("event_source_id", sa.BigInteger(), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["event_source_id"],
            ["source.id"],
            name="differential_time_event_event_source_id_fkey",
            deferrable=True,
        ),
        sa.ForeignKeyConstraint(
            ["source_id"], ["source.id"], name="differential_time_event_source_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("source_id", "agency_event_id", name="differential_time_event_pkey"),
        comment="An event that differential times name, by file and id so that it outlasts merges",
    )
    op.create_index(
        "differential_time_event_event_source_id_idx", "differential_time_event", ["event_source_id"]
    )
    op.create_index("differential_time_event_revision_id_idx", "differential_time_event", ["revision_id"])
    steps.version_table("differential_time_event")


def create_relocated_cluster() -> None:
    op.create_table(
        "relocated_cluster",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("cluster", sa.Integer(), nullable=False),
        sa.Column("events", sa.Integer(), nullable=False),
        sa.Column("links", sa.Integer(), nullable=False),
        sa.Column("latitude", sa.Double(), nullable=False, comment="Of the centroid, after relocation"),
        sa.Column("longitude", sa.Double(), nullable=False),
        sa.Column("depth_km", sa.Double(), nullable=False),
        sa.Column(
            "catalogue_rms_before_s",
            sa.Double(),
            comment="Of the catalogue double differences under the final weights",
        ),
        sa.Column(
            "catalogue_rms_after_s",
            sa.Double(),
            comment="Of the catalogue double differences under the final weights",
        ),
        sa.Column(
            "correlation_rms_before_s",
            sa.Double(),
            comment="Of the correlation double differences under the final weights",
        ),
        sa.Column(
            "correlation_rms_after_s",
            sa.Double(),
            comment="Of the correlation double differences under the final weights",
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("latitude BETWEEN -90 AND 90", name="relocated_cluster_latitude_check"),
        sa.CheckConstraint("longitude BETWEEN -180 AND 180", name="relocated_cluster_longitude_check"),
        sa.ForeignKeyConstraint(
            ["run_id"], ["run.id"], name="relocated_cluster_run_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("run_id", "cluster", name="relocated_cluster_pkey"),
        comment="Events that are linked, and were relocated together",
    )
    op.create_index("relocated_cluster_revision_id_idx", "relocated_cluster", ["revision_id"])
    steps.version_table("relocated_cluster")
