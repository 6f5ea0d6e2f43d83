"""Reference events, correction sets and their validation."""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

from catalog.db import migration_steps as steps

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    create_correction_surface()
    create_reference_check()
    create_validation_event()
    create_calibration_rank()
    create_kriging_covariance()
    create_kriging_event()
    create_reference_origin()
    create_validation_station()
    create_correction_set()
    create_correction_member()
    steps.add_bulk_key("reference_check", "run_id", "run")
    steps.add_bulk_key("validation_event", "run_id", "run")


def create_correction_surface() -> None:
    op.create_table(
        "correction_surface",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("hash", sa.Text(), nullable=False, comment="SHA-256 of its content"),
        sa.Column("station", sa.Text(), nullable=False),
        sa.Column("phase", sa.Text(), nullable=False),
        sa.Column(
            "content", sa.LargeBinary(), nullable=False, comment="Packed; `calibrate export` unpacks it"
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("id", name="correction_surface_pkey"),
        sa.UniqueConstraint("hash", name="correction_surface_hash_key"),
        comment="The grids of one phase at one station, stored once however many sets hold them",
    )
    op.create_index("correction_surface_revision_id_idx", "correction_surface", ["revision_id"])
    steps.version_table("correction_surface", immutable=True)


def create_reference_check() -> None:
    op.create_table(
        "reference_check",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "event_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of event, which may since have moved to history",
        ),
        sa.Column("criteria", sa.Text(), nullable=False),
        sa.Column("test", sa.Text(), nullable=False),
        sa.Column("value", sa.Double()),
        sa.Column("rule", sa.Text(), nullable=False),
        sa.Column("passed", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "event_id", "criteria", "test", name="reference_check_pkey"),
        comment="One test of the GT5 criteria on a candidate",
    )
    op.create_index("reference_check_revision_id_idx", "reference_check", ["revision_id"])
    steps.version_table("reference_check")


def create_validation_event() -> None:
    op.create_table(
        "validation_event",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "event_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of event, which may since have moved to history",
        ),
        sa.Column("candidate", sa.Integer(), nullable=False, comment="0 is the model alone"),
        sa.Column("corrections", sa.Text(), nullable=False, comment="The candidate's name"),
        sa.Column("true_latitude", sa.Double(), nullable=False, comment="Degrees north, geographic"),
        sa.Column("true_longitude", sa.Double(), nullable=False, comment="Degrees east"),
        sa.Column("east_km", sa.Double(), nullable=False, comment="Of the truth"),
        sa.Column("north_km", sa.Double(), nullable=False, comment="Of the truth"),
        sa.Column("mislocation_km", sa.Double(), nullable=False),
        sa.Column("semi_major_km", sa.Double(), comment="At 90 %"),
        sa.Column("semi_minor_km", sa.Double(), comment="At 90 %"),
        sa.Column("major_azimuth_deg", sa.Double()),
        sa.Column(
            "holds_truth",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="The true epicentre lies in the ellipse",
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("true_latitude BETWEEN -90 AND 90", name="validation_event_true_latitude_check"),
        sa.CheckConstraint(
            "true_longitude BETWEEN -180 AND 180", name="validation_event_true_longitude_check"
        ),
        sa.PrimaryKeyConstraint("run_id", "event_id", "candidate", name="validation_event_pkey"),
        comment="A reference event located with corrections that it had no part in",
    )
    op.create_index("validation_event_revision_id_idx", "validation_event", ["revision_id"])
    steps.version_table("validation_event")


def create_calibration_rank() -> None:
    op.create_table(
        "calibration_rank",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("rank", sa.Integer(), nullable=False),
        sa.Column("corrections", sa.Text(), nullable=False),
        sa.Column("mean_km", sa.Double(), nullable=False),
        sa.Column("low_km", sa.Double()),
        sa.Column("high_km", sa.Double()),
        sa.Column("excess_low_km", sa.Double()),
        sa.Column("excess_high_km", sa.Double()),
        sa.Column(
            "worse_than_best",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="It can be told apart from the best",
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name="calibration_rank_run_id_fkey", deferrable=True),
        sa.PrimaryKeyConstraint("run_id", "rank", name="calibration_rank_pkey"),
        comment="A candidate's mean mislocation, and its excess over the best, with 95 % bootstrap intervals",
    )
    op.create_index("calibration_rank_revision_id_idx", "calibration_rank", ["revision_id"])
    steps.version_table("calibration_rank")


def create_kriging_covariance() -> None:
    op.create_table(
        "kriging_covariance",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("phase", sa.Text(), nullable=False),
        sa.Column("sill_s2", sa.Double(), nullable=False),
        sa.Column("range_km", sa.Double(), nullable=False),
        sa.Column("nugget_s2", sa.Double(), nullable=False),
        sa.Column("depth_range_km", sa.Double(), comment="NULL where depth was disregarded"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["run_id"], ["run.id"], name="kriging_covariance_run_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("run_id", "phase", name="kriging_covariance_pkey"),
        comment="The cubic covariance fitted to one phase's residuals",
    )
    op.create_index("kriging_covariance_revision_id_idx", "kriging_covariance", ["revision_id"])
    steps.version_table("kriging_covariance")


def create_kriging_event() -> None:
    op.create_table(
        "kriging_event",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "event_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of event, which may since have moved to history",
        ),
        sa.Column(
            "origin_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of origin, which may since have moved to history",
        ),
        sa.Column("accuracy_km", sa.Double(), nullable=False),
        sa.Column(
            "origin_shift_s",
            sa.Double(),
            comment="The delay common to its stations, taken as an error of its origin time",
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name="kriging_event_run_id_fkey", deferrable=True),
        sa.PrimaryKeyConstraint("run_id", "event_id", name="kriging_event_pkey"),
        comment="A reference event that a set was kriged from",
    )
    op.create_index("kriging_event_revision_id_idx", "kriging_event", ["revision_id"])
    steps.version_table("kriging_event")


def create_reference_origin() -> None:
    op.create_table(
        "reference_origin",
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
            "accuracy_km",
            sa.Double(),
            comment="The radius that holds the true epicentre at 95 %; NULL withdraws",
        ),
        sa.Column(
            "criteria", sa.Text(), comment="The GT5 criteria that it met; NULL if its accuracy was stated"
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("accuracy_km BETWEEN 0 AND 100", name="reference_origin_accuracy_km_check"),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name="reference_origin_run_id_fkey", deferrable=True),
        sa.PrimaryKeyConstraint("run_id", "origin_id", name="reference_origin_pkey"),
        comment="An origin marked as ground truth. An event's latest mark counts",
    )
    op.create_index("reference_origin_revision_id_idx", "reference_origin", ["revision_id"])
    steps.version_table("reference_origin")


def create_validation_station() -> None:
    op.create_table(
        "validation_station",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "station_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of station, which may since have moved to history",
        ),
        sa.Column("phase", sa.Text(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("picks", sa.Integer(), nullable=False),
        sa.Column("before_mean_s", sa.Double()),
        sa.Column("before_sd_s", sa.Double()),
        sa.Column("after_mean_s", sa.Double()),
        sa.Column("after_sd_s", sa.Double()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["run_id"], ["run.id"], name="validation_station_run_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("run_id", "station_id", "phase", name="validation_station_pkey"),
        comment="Residuals at the true hypocentres, before and after correction",
    )
    op.create_index("validation_station_revision_id_idx", "validation_station", ["revision_id"])
    steps.version_table("validation_station")


def create_correction_set() -> None:
    op.create_table(
        "correction_set",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column(
            "hash", sa.Text(), nullable=False, comment="SHA-256 of its base model, surfaces and errors"
        ),
        sa.Column("model_version_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "phase_errors",
            postgresql.JSONB(),
            nullable=False,
            comment="By phase, the error without a grid and the scatter of readings",
        ),
        sa.Column(
            "ellipse_factor",
            sa.Double(),
            nullable=False,
            comment="Widens the semi-axes of the locations made with it",
        ),
        sa.Column(
            "inherited_km",
            sa.Double(),
            nullable=False,
            comment="Standard error of an epicentre that the references' own errors pass on",
        ),
        sa.Column("run_id", sa.BigInteger()),
        sa.Column("prior_id", sa.BigInteger()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["model_version_id"],
            ["model_version.id"],
            name="correction_set_model_version_id_fkey",
            deferrable=True,
        ),
        sa.ForeignKeyConstraint(
            ["prior_id"], ["correction_set.id"], name="correction_set_prior_id_fkey", deferrable=True
        ),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name="correction_set_run_id_fkey", deferrable=True),
        sa.PrimaryKeyConstraint("id", name="correction_set_pkey"),
        sa.UniqueConstraint("name", "version", name="correction_set_name_version_key"),
        comment="NAME@version of a set of station corrections: from a run or, without one, from ingested grids",
    )
    op.create_index("correction_set_model_version_id_idx", "correction_set", ["model_version_id"])
    op.create_index("correction_set_prior_id_idx", "correction_set", ["prior_id"])
    op.create_index("correction_set_revision_id_idx", "correction_set", ["revision_id"])
    op.create_index("correction_set_run_id_idx", "correction_set", ["run_id"])
    steps.version_table("correction_set")


def create_correction_member() -> None:
    op.create_table(
        "correction_member",
        sa.Column("set_id", sa.BigInteger(), nullable=False),
        sa.Column("surface_id", sa.BigInteger(), nullable=False),
        sa.Column("source_id", sa.BigInteger()),
        sa.Column("region", sa.Text(), comment="The level and source region that an ingested grid states"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["set_id"], ["correction_set.id"], name="correction_member_set_id_fkey", deferrable=True
        ),
        sa.ForeignKeyConstraint(
            ["source_id"], ["source.id"], name="correction_member_source_id_fkey", deferrable=True
        ),
        sa.ForeignKeyConstraint(
            ["surface_id"],
            ["correction_surface.id"],
            name="correction_member_surface_id_fkey",
            deferrable=True,
        ),
        sa.PrimaryKeyConstraint("set_id", "surface_id", name="correction_member_pkey"),
        comment="A surface's place in a set",
    )
    op.create_index("correction_member_revision_id_idx", "correction_member", ["revision_id"])
    op.create_index("correction_member_source_id_idx", "correction_member", ["source_id"])
    steps.version_table("correction_member")
