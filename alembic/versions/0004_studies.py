"""Results of the fits."""

import sqlalchemy as sa
from alembic import op

from catalog.db import migration_steps as steps

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    create_bune_interval()
    create_crust_branch()
    create_crust_fit()
    create_depth_phase_agency()
    create_depth_phase_fit()
    create_depth_phase_reading()
    create_riznichenko_fit()
    create_traveltime_event()
    create_traveltime_fit()
    create_traveltime_trend()
    create_wadati_fit()
    create_wadati_point()
    create_wadati_ratio()
    steps.add_bulk_key("bune_interval", "run_id", "run")
    steps.add_bulk_key("crust_branch", "run_id", "run")
    steps.add_bulk_key("crust_fit", "run_id", "run")
    steps.add_bulk_key("depth_phase_agency", "run_id", "run")
    steps.add_bulk_key("depth_phase_fit", "run_id", "run")
    steps.add_bulk_key("depth_phase_reading", "run_id", "run")
    steps.add_bulk_key("riznichenko_fit", "run_id", "run")
    steps.add_bulk_key("traveltime_event", "run_id", "run")
    steps.add_bulk_key("traveltime_fit", "run_id", "run")
    steps.add_bulk_key("traveltime_trend", "run_id", "run")
    steps.add_bulk_key("wadati_fit", "run_id", "run")
    steps.add_bulk_key("wadati_point", "run_id", "run")
    steps.add_bulk_key("wadati_ratio", "run_id", "run")


def create_bune_interval() -> None:
    op.create_table(
        "bune_interval",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("wave", sa.Text(), nullable=False),
        sa.Column("top_km", sa.Double(), nullable=False),
        sa.Column("bottom_km", sa.Double(), nullable=False),
        sa.Column("events", sa.Integer(), nullable=False),
        sa.Column("top_time_s", sa.Double(), comment="The fitted vertical time at its top"),
        sa.Column("velocity_km_s", sa.Double()),
        sa.Column("velocity_limit_km_s", sa.Double()),
        sa.Column("reason", sa.Text(), comment="Why the data give no result"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("wave IN ('P', 'S')", name="bune_interval_wave_check"),
        sa.PrimaryKeyConstraint("run_id", "wave", "top_km", name="bune_interval_pkey"),
        comment="The velocity between two depths, from vertical times",
    )
    op.create_index("bune_interval_revision_id_idx", "bune_interval", ["revision_id"])
    steps.version_table("bune_interval")


def create_crust_branch() -> None:
    op.create_table(
        "crust_branch",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("phase", sa.Text(), nullable=False),
        sa.Column("velocity_km_s", sa.Double()),
        sa.Column("velocity_limit_km_s", sa.Double()),
        sa.Column("intercept_s", sa.Double()),
        sa.Column("intercept_limit_s", sa.Double()),
        sa.Column("source_depth_km", sa.Double()),
        sa.Column(
            "fit_run_id", sa.BigInteger(), comment="An id of run, which may since have moved to history"
        ),
        sa.Column("bin_km", sa.Double()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("phase IN ('Pg', 'Pb', 'Pn')", name="crust_branch_phase_check"),
        sa.PrimaryKeyConstraint("run_id", "phase", name="crust_branch_pkey"),
        comment="A travel-time line that a crust was derived from",
    )
    op.create_index("crust_branch_revision_id_idx", "crust_branch", ["revision_id"])
    steps.version_table("crust_branch")


def create_crust_fit() -> None:
    op.create_table(
        "crust_fit",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("form", sa.Text(), nullable=False, comment="Of the equations"),
        sa.Column("sediment_km", sa.Double(), nullable=False),
        sa.Column("upper_crust_km", sa.Double(), comment="Sediment included"),
        sa.Column("upper_crust_limit_km", sa.Double()),
        sa.Column("lower_crust_km", sa.Double()),
        sa.Column("lower_crust_limit_km", sa.Double()),
        sa.Column("moho_km", sa.Double()),
        sa.Column("moho_limit_km", sa.Double()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("form IN ('surface source', 'source depth')", name="crust_fit_form_check"),
        sa.PrimaryKeyConstraint("run_id", name="crust_fit_pkey"),
        comment="A two-layer crust from the intercepts of P* and Pn",
    )
    op.create_index("crust_fit_revision_id_idx", "crust_fit", ["revision_id"])
    steps.version_table("crust_fit")


def create_depth_phase_agency() -> None:
    op.create_table(
        "depth_phase_agency",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False, comment="Of its fit"),
        sa.Column("agency", sa.Text(), nullable=False),
        sa.Column("depth_km", sa.Double(), nullable=False),
        sa.Column("depth_fixed", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "position", "agency", name="depth_phase_agency_pkey"),
        comment="An agency's depth, to compare with that from depth phases",
    )
    op.create_index("depth_phase_agency_revision_id_idx", "depth_phase_agency", ["revision_id"])
    steps.version_table("depth_phase_agency")


def create_depth_phase_fit() -> None:
    op.create_table(
        "depth_phase_fit",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column(
            "event_id", sa.BigInteger(), comment="An id of event, which may since have moved to history"
        ),
        sa.Column("label", sa.Text(), comment="What a typed table calls the event"),
        sa.Column("phases", sa.Text()),
        sa.Column("stations", sa.Integer()),
        sa.Column("depth_km", sa.Double(), comment="The mean over stations"),
        sa.Column("depth_limit_km", sa.Double()),
        sa.Column("depth_sd_km", sa.Double()),
        sa.Column("trend_s_per_deg", sa.Double(), comment="Of dt with distance, for sPn or pPn"),
        sa.Column("trend_limit_s_per_deg", sa.Double()),
        sa.Column(
            "flat", sa.Boolean(), comment="dt does not change with distance; NULL if that cannot be told"
        ),
        sa.Column("crustal", sa.Boolean()),
        sa.Column("reason", sa.Text(), comment="Why the data give no result"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "position", name="depth_phase_fit_pkey"),
        comment="One event's depth from its depth phases",
    )
    op.create_index("depth_phase_fit_revision_id_idx", "depth_phase_fit", ["revision_id"])
    steps.version_table("depth_phase_fit")


def create_depth_phase_reading() -> None:
    op.create_table(
        "depth_phase_reading",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False, comment="Of its fit"),
        sa.Column("reading", sa.Integer(), nullable=False),
        sa.Column("pick_id", sa.BigInteger(), comment="An id of pick, which may since have moved to history"),
        sa.Column("station", sa.Text()),
        sa.Column("phase", sa.Text(), nullable=False),
        sa.Column("distance_km", sa.Double()),
        sa.Column("dt_s", sa.Double(), nullable=False),
        sa.Column("depth_km", sa.Double()),
        sa.Column("rejection", sa.Text()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "position", "reading", name="depth_phase_reading_pkey"),
        comment="The delay of one depth phase at one station",
    )
    op.create_index("depth_phase_reading_revision_id_idx", "depth_phase_reading", ["revision_id"])
    steps.version_table("depth_phase_reading")


def create_riznichenko_fit() -> None:
    op.create_table(
        "riznichenko_fit",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "event_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of event, which may since have moved to history",
        ),
        sa.Column("wave", sa.Text(), nullable=False),
        sa.Column("stations", sa.Integer()),
        sa.Column("velocity_km_s", sa.Double(), comment="Effective"),
        sa.Column("velocity_limit_km_s", sa.Double()),
        sa.Column("vertical_time_s", sa.Double()),
        sa.Column("vertical_time_limit_s", sa.Double()),
        sa.Column("depth_km", sa.Double()),
        sa.Column("depth_limit_km", sa.Double()),
        sa.Column("reason", sa.Text(), comment="Why the data give no result"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("wave IN ('P', 'S')", name="riznichenko_fit_wave_check"),
        sa.PrimaryKeyConstraint("run_id", "event_id", "wave", name="riznichenko_fit_pkey"),
        comment="t² against x² for the direct P or S waves of one event",
    )
    op.create_index("riznichenko_fit_revision_id_idx", "riznichenko_fit", ["revision_id"])
    steps.version_table("riznichenko_fit")


def create_traveltime_event() -> None:
    op.create_table(
        "traveltime_event",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "event_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of event, which may since have moved to history",
        ),
        sa.Column("bin", sa.Integer(), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "event_id", name="traveltime_event_pkey"),
        comment="The bin that an event fell in",
    )
    op.create_index("traveltime_event_revision_id_idx", "traveltime_event", ["revision_id"])
    steps.version_table("traveltime_event")


def create_traveltime_fit() -> None:
    op.create_table(
        "traveltime_fit",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("phase", sa.Text(), nullable=False),
        sa.Column("bin", sa.Integer(), nullable=False, comment="Its place among the run's bins, from 1"),
        sa.Column("bin_km", sa.Double(), comment="The bin's centre; NULL for all depths"),
        sa.Column("mean_depth_km", sa.Double(), comment="Of the sources of the picks used"),
        sa.Column("deepest_km", sa.Double()),
        sa.Column("events", sa.Integer()),
        sa.Column("picks", sa.Integer()),
        sa.Column("rejected", sa.Integer(), comment="Picks beyond the residual cut"),
        sa.Column("nearest_km", sa.Double()),
        sa.Column("farthest_km", sa.Double()),
        sa.Column("slope_s_km", sa.Double()),
        sa.Column("velocity_km_s", sa.Double()),
        sa.Column("velocity_limit_km_s", sa.Double()),
        sa.Column(
            "velocity_limit_by_event_km_s",
            sa.Double(),
            comment="Allows for the errors that an event's picks share",
        ),
        sa.Column("intercept_s", sa.Double()),
        sa.Column("intercept_limit_s", sa.Double()),
        sa.Column("correlation", sa.Double(), comment="Between the errors of velocity and intercept"),
        sa.Column("scatter_s", sa.Double()),
        sa.Column("reason", sa.Text(), comment="Why the data give no result"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "phase", "bin", name="traveltime_fit_pkey"),
        comment="T = distance / V + I for one phase from one bin of depths",
    )
    op.create_index("traveltime_fit_revision_id_idx", "traveltime_fit", ["revision_id"])
    steps.version_table("traveltime_fit")


def create_traveltime_trend() -> None:
    op.create_table(
        "traveltime_trend",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("phase", sa.Text(), nullable=False),
        sa.Column("bins", sa.Integer()),
        sa.Column("shallowest_km", sa.Double()),
        sa.Column("deepest_km", sa.Double()),
        sa.Column("gradient_per_s", sa.Double()),
        sa.Column("gradient_limit_per_s", sa.Double()),
        sa.Column("surface_velocity_km_s", sa.Double()),
        sa.Column("surface_velocity_limit_km_s", sa.Double()),
        sa.Column("reason", sa.Text(), comment="Why the data give no result"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "phase", name="traveltime_trend_pkey"),
        comment="V = gradient × depth + surface velocity, through the bins of one phase",
    )
    op.create_index("traveltime_trend_revision_id_idx", "traveltime_trend", ["revision_id"])
    steps.version_table("traveltime_trend")


def create_wadati_fit() -> None:
    op.create_table(
        "wadati_fit",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "event_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of event, which may since have moved to history",
        ),
        sa.Column("origin_time", sa.DateTime(timezone=True), nullable=False),
        sa.Column("origin_limit_s", sa.Double()),
        sa.Column("origin_shift_s", sa.Double(), comment="After the time of the selected origin"),
        sa.Column("vp_vs", sa.Double(), nullable=False),
        sa.Column("vp_vs_limit", sa.Double()),
        sa.Column("vp_vs_from_s", sa.Double(), comment="From the diagram drawn against the S time"),
        sa.Column("stations", sa.Integer(), nullable=False),
        sa.Column("scatter_s", sa.Double()),
        sa.Column("quality", sa.Text(), comment="All points within 0.5, within 1, or beyond 1 pooled SD"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("quality IN ('A', 'B', 'C')", name="wadati_fit_quality_check"),
        sa.PrimaryKeyConstraint("run_id", "event_id", name="wadati_fit_pkey"),
        comment="One event's Wadati diagram",
    )
    op.create_index("wadati_fit_revision_id_idx", "wadati_fit", ["revision_id"])
    steps.version_table("wadati_fit")


def create_wadati_point() -> None:
    op.create_table(
        "wadati_point",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "p_pick_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of pick, which may since have moved to history",
        ),
        sa.Column(
            "s_pick_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of pick, which may since have moved to history",
        ),
        sa.Column(
            "event_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of event, which may since have moved to history",
        ),
        sa.Column(
            "station_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of station, which may since have moved to history",
        ),
        sa.Column("distance_km", sa.Double()),
        sa.Column("travel_s", sa.Double(), nullable=False, comment="Of P, from the diagram's origin time"),
        sa.Column("s_minus_p_s", sa.Double(), nullable=False),
        sa.Column("used", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "p_pick_id", name="wadati_point_pkey"),
        comment="One station on a Wadati diagram",
    )
    op.create_index("wadati_point_revision_id_idx", "wadati_point", ["revision_id"])
    steps.version_table("wadati_point")


def create_wadati_ratio() -> None:
    op.create_table(
        "wadati_ratio",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("scope", sa.Text(), nullable=False),
        sa.Column("top_km", sa.Double()),
        sa.Column("bottom_km", sa.Double()),
        sa.Column(
            "station_id", sa.BigInteger(), comment="An id of station, which may since have moved to history"
        ),
        sa.Column("code", sa.Text()),
        sa.Column("events", sa.Integer(), nullable=False),
        sa.Column("vp_vs", sa.Double()),
        sa.Column("vp_vs_limit", sa.Double()),
        sa.Column("reason", sa.Text(), comment="Why the data give no result"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("scope IN ('all', 'depth', 'station')", name="wadati_ratio_scope_check"),
        sa.PrimaryKeyConstraint("run_id", "position", name="wadati_ratio_pkey"),
        comment="Vp/Vs pooled over all events, over a range of depths, or at one station",
    )
    op.create_index("wadati_ratio_revision_id_idx", "wadati_ratio", ["revision_id"])
    steps.version_table("wadati_ratio")
