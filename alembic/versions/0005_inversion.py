"""Results of inverting and comparing models."""

import sqlalchemy as sa
from alembic import op

from catalog.db import migration_steps as steps

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    create_inversion_event()
    create_inversion_start()
    create_inversion_start_layer()
    create_inverted_delay()
    create_inverted_layer()
    create_model_misfit()
    steps.add_bulk_key("inversion_event", "run_id", "run")


def create_inversion_event() -> None:
    op.create_table(
        "inversion_event",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "event_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of event, which may since have moved to history",
        ),
        sa.Column(
            "held_out",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="It tested the starts, and joined only the final fit",
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "event_id", name="inversion_event_pkey"),
        comment="An event that shaped an inverted model",
    )
    op.create_index("inversion_event_revision_id_idx", "inversion_event", ["revision_id"])
    steps.version_table("inversion_event")


def create_inversion_start() -> None:
    op.create_table(
        "inversion_start",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("start", sa.Integer(), nullable=False),
        sa.Column("model", sa.Text(), comment="NULL for one drawn at random"),
        sa.Column("iterations", sa.Integer(), nullable=False),
        sa.Column("rms_s", sa.Double(), comment="On the events that were not held out"),
        sa.Column("held_out_rms_s", sa.Double()),
        sa.Column("held_out_mean_absolute_s", sa.Double()),
        sa.Column(
            "chosen",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="The final fit went on from it",
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name="inversion_start_run_id_fkey", deferrable=True),
        sa.PrimaryKeyConstraint("run_id", "start", name="inversion_start_pkey"),
        comment="A start model, and how well the model that it led to fits",
    )
    op.create_index("inversion_start_revision_id_idx", "inversion_start", ["revision_id"])
    steps.version_table("inversion_start")


def create_inversion_start_layer() -> None:
    op.create_table(
        "inversion_start_layer",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("start", sa.Integer(), nullable=False),
        sa.Column("layer", sa.Integer(), nullable=False),
        sa.Column("top_km", sa.Double(), nullable=False),
        sa.Column("vp_km_s", sa.Double(), nullable=False),
        sa.Column("vs_km_s", sa.Double(), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["run_id"], ["run.id"], name="inversion_start_layer_run_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("run_id", "start", "layer", name="inversion_start_layer_pkey"),
        comment="A layer of the model that a start led to, before the final fit",
    )
    op.create_index("inversion_start_layer_revision_id_idx", "inversion_start_layer", ["revision_id"])
    steps.version_table("inversion_start_layer")


def create_inverted_delay() -> None:
    op.create_table(
        "inverted_delay",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("station", sa.Text(), nullable=False),
        sa.Column("wave", sa.Text(), nullable=False),
        sa.Column("latitude", sa.Double(), nullable=False, comment="Degrees north, geographic"),
        sa.Column("longitude", sa.Double(), nullable=False, comment="Degrees east"),
        sa.Column("delay_s", sa.Double(), nullable=False, comment="Added to the computed time"),
        sa.Column("error_s", sa.Double(), comment="One standard error; NULL where there is no pick"),
        sa.Column(
            "resolution",
            sa.Double(),
            nullable=False,
            comment="1 if the picks decide the value, 0 if the start does",
        ),
        sa.Column("picks", sa.Integer(), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("wave IN ('P', 'S')", name="inverted_delay_wave_check"),
        sa.CheckConstraint("latitude BETWEEN -90 AND 90", name="inverted_delay_latitude_check"),
        sa.CheckConstraint("longitude BETWEEN -180 AND 180", name="inverted_delay_longitude_check"),
        sa.CheckConstraint("resolution BETWEEN 0 AND 1", name="inverted_delay_resolution_check"),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name="inverted_delay_run_id_fkey", deferrable=True),
        sa.PrimaryKeyConstraint("run_id", "station", "wave", name="inverted_delay_pkey"),
        comment="One wave's delay at one station of an inverted model",
    )
    op.create_index("inverted_delay_revision_id_idx", "inverted_delay", ["revision_id"])
    steps.version_table("inverted_delay")


def create_inverted_layer() -> None:
    op.create_table(
        "inverted_layer",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("layer", sa.Integer(), nullable=False, comment="From 1 at the top"),
        sa.Column("wave", sa.Text(), nullable=False),
        sa.Column("top_km", sa.Double(), nullable=False),
        sa.Column("start_km_s", sa.Double(), nullable=False),
        sa.Column("velocity_km_s", sa.Double(), nullable=False),
        sa.Column("error_km_s", sa.Double(), comment="One standard error; NULL where no ray passed"),
        sa.Column(
            "resolution",
            sa.Double(),
            nullable=False,
            comment="1 if the picks decide the value, 0 if the start does",
        ),
        sa.Column("rays", sa.Integer(), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("wave IN ('P', 'S')", name="inverted_layer_wave_check"),
        sa.CheckConstraint("resolution BETWEEN 0 AND 1", name="inverted_layer_resolution_check"),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name="inverted_layer_run_id_fkey", deferrable=True),
        sa.PrimaryKeyConstraint("run_id", "layer", "wave", name="inverted_layer_pkey"),
        comment="One wave's velocity in one layer of an inverted model",
    )
    op.create_index("inverted_layer_revision_id_idx", "inverted_layer", ["revision_id"])
    steps.version_table("inverted_layer")


def create_model_misfit() -> None:
    op.create_table(
        "model_misfit",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("rank", sa.Integer(), nullable=False),
        sa.Column("model", sa.Text(), nullable=False),
        sa.Column(
            "located",
            sa.Integer(),
            nullable=False,
            comment="Events that it locates, whether or not the others do",
        ),
        sa.Column("events", sa.Integer(), nullable=False),
        sa.Column("picks", sa.Integer(), nullable=False),
        sa.Column("rms_s", sa.Double(), nullable=False),
        sa.Column("mean_absolute_s", sa.Double(), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name="model_misfit_run_id_fkey", deferrable=True),
        sa.PrimaryKeyConstraint("run_id", "rank", name="model_misfit_pkey"),
        comment="How well one of several models fits the picks that all of them can predict",
    )
    op.create_index("model_misfit_revision_id_idx", "model_misfit", ["revision_id"])
    steps.version_table("model_misfit")
