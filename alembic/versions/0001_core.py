"""Revisions, sources, stations, events, models and runs."""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

from catalog.db import migration_steps as steps

revision = "0001"
down_revision = None


def upgrade() -> None:
    steps.run_sql("0001_versioning.sql")
    create_arrival()
    create_event()
    create_pick()
    create_revision()
    create_run()
    create_run_event()
    create_run_failure()
    create_run_pick()
    create_source()
    create_source_chunk()
    create_station()
    create_velocity_model()
    create_model_delay()
    create_model_layer()
    create_model_version()
    create_report()
    create_run_input()
    create_source_problem()
    create_station_entry()
    create_tag()
    create_instrument()
    create_origin()
    create_station_alias()
    create_station_epoch()
    create_instrument_component()
    create_instrument_part()
    create_magnitude()
    op.create_foreign_key(
        op.f("event_preferred_magnitude_id_fkey"),
        "event",
        "magnitude",
        ["preferred_magnitude_id"],
        ["id"],
        initially="DEFERRED",
        deferrable=True,
    )
    op.create_foreign_key(
        op.f("event_preferred_origin_id_fkey"),
        "event",
        "origin",
        ["preferred_origin_id"],
        ["id"],
        initially="DEFERRED",
        deferrable=True,
    )
    steps.add_bulk_key("arrival", "origin_id", "origin")
    steps.add_bulk_key("pick", "report_id", "report")
    steps.add_bulk_key("run_event", "run_id", "run")
    steps.add_bulk_key("run_failure", "run_id", "run")
    steps.add_bulk_key("run_pick", "run_id", "run")
    steps.run_sql("0001_revision.sql")
    steps.create_views("0001_views.sql")


def create_arrival() -> None:
    op.create_table(
        "arrival",
        sa.Column("origin_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "pick_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of pick, which may since have moved to history",
        ),
        sa.Column(
            "epoch_id",
            sa.BigInteger(),
            comment="An id of station_epoch, which may since have moved to history",
        ),
        sa.Column("residual_s", sa.Double(), comment="Observed minus computed"),
        sa.Column("distance_km", sa.Double()),
        sa.Column("azimuth_deg", sa.Double(), comment="From the event to the station"),
        sa.Column("weight", sa.Double(), comment="0: not used"),
        sa.Column(
            "correction_s",
            sa.Double(),
            comment="The station delay or correction that was added to the computed time",
        ),
        sa.Column("phase", sa.Text()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("origin_id", "pick_id", name="arrival_pkey"),
        comment="What an origin made of a pick: as its agency stated, or as our run found",
    )
    op.create_index("arrival_revision_id_idx", "arrival", ["revision_id"])
    steps.version_table("arrival")


def create_event() -> None:
    op.create_table(
        "event",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column(
            "time",
            sa.DateTime(timezone=True),
            comment="Its first report's time, which stands in while it has no preferred origin",
        ),
        sa.Column("preferred_origin_id", sa.BigInteger()),
        sa.Column("preferred_magnitude_id", sa.BigInteger()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("id", name="event_pkey"),
        comment="One earthquake",
    )
    op.create_index("event_preferred_magnitude_id_idx", "event", ["preferred_magnitude_id"])
    op.create_index("event_preferred_origin_id_idx", "event", ["preferred_origin_id"])
    op.create_index("event_revision_id_idx", "event", ["revision_id"])
    op.create_index("event_time_idx", "event", ["time"])
    steps.version_table("event")


def create_pick() -> None:
    op.create_table(
        "pick",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("report_id", sa.BigInteger(), nullable=False),
        sa.Column("time", sa.DateTime(timezone=True), comment="NULL for an amplitude alone"),
        sa.Column("line", sa.Integer()),
        sa.Column("station", sa.Text(), nullable=False),
        sa.Column("phase", sa.Text()),
        sa.Column("weight", sa.Double(), comment="NULL counts as 1"),
        sa.Column(
            "differential",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="The clock is not trusted: only S - P counts",
        ),
        sa.Column(
            "rejected",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="A user ruled it out",
        ),
        sa.Column("network", sa.Text()),
        sa.Column("location", sa.Text()),
        sa.Column("channel", sa.Text()),
        sa.Column("onset", sa.Text()),
        sa.Column("polarity", sa.Text()),
        sa.Column("automatic", sa.Boolean()),
        sa.Column("uncertainty_s", sa.Double()),
        sa.Column("amplitude", sa.Double()),
        sa.Column("amplitude_unit", sa.Text()),
        sa.Column("period_s", sa.Double()),
        sa.Column("coda_s", sa.Double()),
        sa.Column("back_azimuth_deg", sa.Double()),
        sa.Column("slowness_s_deg", sa.Double()),
        sa.Column("snr", sa.Double()),
        sa.Column("station_magnitude", sa.Double()),
        sa.Column("station_magnitude_type", sa.Text()),
        sa.Column("author", sa.Text(), comment="The reporter or analyst"),
        sa.Column("agency_pick_id", sa.Text()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("weight BETWEEN 0 AND 1", name="pick_weight_check"),
        sa.PrimaryKeyConstraint("id", name="pick_pkey"),
        comment="One reading, with its station code and phase name as written",
    )
    op.create_index("pick_report_id_idx", "pick", ["report_id"])
    op.create_index("pick_revision_id_idx", "pick", ["revision_id"])
    op.create_index("pick_station_idx", "pick", [sa.literal_column("upper(station)")])
    steps.version_table("pick")


def create_revision() -> None:
    op.create_table(
        "revision",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("time", sa.DateTime(timezone=True), nullable=False),
        sa.Column("author", sa.Text(), nullable=False),
        sa.Column("command", sa.Text(), comment="The command line, without passwords"),
        sa.Column("message", sa.Text(), nullable=False),
        sa.Column(
            "transaction_id", sa.BigInteger(), nullable=False, comment="Only this transaction may write in it"
        ),
        sa.PrimaryKeyConstraint("id", name="revision_pkey"),
        comment="One change to the catalogue, whole or absent",
    )


def create_run() -> None:
    op.create_table(
        "run",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("method", sa.Text(), nullable=False, comment="The command, such as locate or fit wadati"),
        sa.Column(
            "settings", postgresql.JSONB(), nullable=False, comment="Every parameter, the seed among them"
        ),
        sa.Column("selection", postgresql.JSONB(), nullable=False),
        sa.Column("read_revision", sa.Integer(), nullable=False, comment="The revision that it read"),
        sa.Column("stored_revision", sa.Integer(), nullable=False, comment="The revision that stored it"),
        sa.Column(
            "software",
            postgresql.JSONB(),
            nullable=False,
            comment="Versions, and a hash of the program's source",
        ),
        sa.Column("summary", postgresql.JSONB(), nullable=False),
        sa.Column(
            "outputs", postgresql.JSONB(), nullable=False, comment="How many rows of each kind it stored"
        ),
        sa.Column(
            "per_event",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="Each event's result stands alone",
        ),
        sa.Column("reads_picks", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("reads_origins", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("refresh_of_id", sa.BigInteger()),
        sa.Column("superseded_by_id", sa.BigInteger()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["refresh_of_id"], ["run.id"], name="run_refresh_of_id_fkey", deferrable=True
        ),
        sa.ForeignKeyConstraint(
            ["superseded_by_id"], ["run.id"], name="run_superseded_by_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("id", name="run_pkey"),
        comment="One computation",
    )
    op.create_index("run_refresh_of_id_idx", "run", ["refresh_of_id"])
    op.create_index("run_revision_id_idx", "run", ["revision_id"])
    op.create_index("run_superseded_by_id_idx", "run", ["superseded_by_id"])
    steps.version_table("run")


def create_run_event() -> None:
    op.create_table(
        "run_event",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "event_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of event, which may since have moved to history",
        ),
        sa.Column(
            "origin_id", sa.BigInteger(), comment="An id of origin, which may since have moved to history"
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "event_id", name="run_event_pkey"),
        comment="An event that a run read, with the origin that was selected for it",
    )
    op.create_index("run_event_event_id_idx", "run_event", ["event_id"])
    op.create_index("run_event_revision_id_idx", "run_event", ["revision_id"])
    steps.version_table("run_event")


def create_run_failure() -> None:
    op.create_table(
        "run_failure",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "event_id",
            sa.BigInteger(),
            nullable=False,
            comment="An id of event, which may since have moved to history",
        ),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "event_id", name="run_failure_pkey"),
        comment="An event that a run has no result for, and why",
    )
    op.create_index("run_failure_revision_id_idx", "run_failure", ["revision_id"])
    steps.version_table("run_failure")


def create_run_pick() -> None:
    op.create_table(
        "run_pick",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column(
            "pick_id",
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
            "epoch_id",
            sa.BigInteger(),
            comment="An id of station_epoch, which may since have moved to history",
        ),
        sa.Column("distance_km", sa.Double()),
        sa.Column("time_s", sa.Double(), comment="The travel time or time difference that was fitted"),
        sa.Column("residual_s", sa.Double()),
        sa.Column("phase", sa.Text()),
        sa.Column("rejection", sa.Text()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("run_id", "pick_id", name="run_pick_pkey"),
        comment="A pick that a fit used or, with a reason, rejected",
    )
    op.create_index("run_pick_revision_id_idx", "run_pick", ["revision_id"])
    steps.version_table("run_pick")


def create_source() -> None:
    op.create_table(
        "source",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False, comment="The path as it was given"),
        sa.Column("sha256", sa.Text(), nullable=False),
        sa.Column("size_bytes", sa.BigInteger(), nullable=False),
        sa.Column("format", sa.Text(), nullable=False),
        sa.Column("reader_version", sa.Integer(), nullable=False),
        sa.Column("encoding", sa.Text(), comment="NULL for a binary file"),
        sa.Column("agency", sa.Text(), nullable=False),
        sa.Column("stated_model", sa.Text(), comment="The model that the agency says it located with"),
        sa.Column("options", postgresql.JSONB(), nullable=False, comment="What the user said about the file"),
        sa.Column("counts", postgresql.JSONB(), nullable=False, comment="The rows that it gave, by kind"),
        sa.Column(
            "ingest",
            sa.Integer(),
            nullable=False,
            comment="The revision that read it: files of one ingest belong together",
        ),
        sa.Column("superseded_by_id", sa.BigInteger()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["superseded_by_id"], ["source.id"], name="source_superseded_by_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("id", name="source_pkey"),
        comment="One reading of one file",
    )
    op.create_index("source_revision_id_idx", "source", ["revision_id"])
    op.create_index("source_sha256_idx", "source", ["sha256"])
    op.create_index("source_superseded_by_id_idx", "source", ["superseded_by_id"])
    steps.version_table("source")


def create_source_chunk() -> None:
    op.create_table(
        "source_chunk",
        sa.Column("sha256", sa.Text(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("deflated", sa.LargeBinary(), nullable=False, comment="Compressed with zlib"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("sha256", "position", name="source_chunk_pkey"),
        comment="A file's bytes in pieces, shared by every reading of it",
    )
    op.create_index("source_chunk_revision_id_idx", "source_chunk", ["revision_id"])
    steps.version_table("source_chunk", immutable=True)


def create_station() -> None:
    op.create_table(
        "station",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False, comment="The code that it is listed under"),
        sa.Column("name", sa.Text()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("id", name="station_pkey"),
        comment="A physical site",
    )
    op.create_index("station_code_idx", "station", ["code"])
    op.create_index("station_revision_id_idx", "station", ["revision_id"])
    steps.version_table("station")


def create_velocity_model() -> None:
    op.create_table(
        "velocity_model",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("hash", sa.Text(), nullable=False, comment="SHA-256 of all that a travel time depends on"),
        sa.Column("spherical", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("lg_km_s", sa.Double(), nullable=False, comment="The speed of Lg"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.PrimaryKeyConstraint("id", name="velocity_model_pkey"),
        sa.UniqueConstraint("hash", name="velocity_model_hash_key"),
        comment="A model's content",
    )
    op.create_index("velocity_model_revision_id_idx", "velocity_model", ["revision_id"])
    steps.version_table("velocity_model", immutable=True)


def create_model_delay() -> None:
    op.create_table(
        "model_delay",
        sa.Column("model_id", sa.BigInteger(), nullable=False),
        sa.Column("station", sa.Text(), nullable=False),
        sa.Column("p_s", sa.Double(), nullable=False),
        sa.Column("s_s", sa.Double(), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["model_id"], ["velocity_model.id"], name="model_delay_model_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("model_id", "station", name="model_delay_pkey"),
        comment="What a model adds to the computed times at a station",
    )
    op.create_index("model_delay_revision_id_idx", "model_delay", ["revision_id"])
    steps.version_table("model_delay", immutable=True)


def create_model_layer() -> None:
    op.create_table(
        "model_layer",
        sa.Column("model_id", sa.BigInteger(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("top_km", sa.Double(), nullable=False, comment="Below sea level"),
        sa.Column("vp_km_s", sa.Double(), nullable=False),
        sa.Column("vs_km_s", sa.Double(), nullable=False),
        sa.Column("interface", sa.Text(), comment="What its top is"),
        sa.Column("vp_gradient_per_s", sa.Double(), nullable=False),
        sa.Column("vs_gradient_per_s", sa.Double(), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint(
            "interface IN ('conrad', 'moho', 'cmb', 'icb')", name="model_layer_interface_check"
        ),
        sa.CheckConstraint("vp_km_s BETWEEN 0.01 AND 20", name="model_layer_vp_km_s_check"),
        sa.CheckConstraint("vs_km_s BETWEEN 0 AND 20", name="model_layer_vs_km_s_check"),
        sa.ForeignKeyConstraint(
            ["model_id"], ["velocity_model.id"], name="model_layer_model_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("model_id", "position", name="model_layer_pkey"),
        comment="A layer, with the velocities at its top",
    )
    op.create_index("model_layer_revision_id_idx", "model_layer", ["revision_id"])
    steps.version_table("model_layer", immutable=True)


def create_model_version() -> None:
    op.create_table(
        "model_version",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("model_id", sa.BigInteger(), nullable=False),
        sa.Column("note", sa.Text()),
        sa.Column("source_id", sa.BigInteger()),
        sa.Column("line", sa.Integer()),
        sa.Column("run_id", sa.BigInteger()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["model_id"], ["velocity_model.id"], name="model_version_model_id_fkey", deferrable=True
        ),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name="model_version_run_id_fkey", deferrable=True),
        sa.ForeignKeyConstraint(
            ["source_id"], ["source.id"], name="model_version_source_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("id", name="model_version_pkey"),
        sa.UniqueConstraint("name", "version", name="model_version_name_version_key"),
        comment="NAME@version: from a file, from a run or, with neither, built in",
    )
    op.create_index("model_version_model_id_idx", "model_version", ["model_id"])
    op.create_index("model_version_revision_id_idx", "model_version", ["revision_id"])
    op.create_index("model_version_run_id_idx", "model_version", ["run_id"])
    op.create_index("model_version_source_id_idx", "model_version", ["source_id"])
    steps.version_table("model_version")


def create_report() -> None:
    op.create_table(
        "report",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("event_id", sa.BigInteger(), nullable=False),
        sa.Column("source_id", sa.BigInteger()),
        sa.Column("line", sa.Integer()),
        sa.Column("agency", sa.Text()),
        sa.Column("agency_event_id", sa.Text(), comment="The event's identifier in its file"),
        sa.Column(
            "linked",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="It adds to an event that another file describes",
        ),
        sa.Column("event_type", sa.Text()),
        sa.Column("region", sa.Text()),
        sa.Column("comments", sa.Text()),
        sa.Column("superseded_by_id", sa.BigInteger()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(["event_id"], ["event.id"], name="report_event_id_fkey", deferrable=True),
        sa.ForeignKeyConstraint(["source_id"], ["source.id"], name="report_source_id_fkey", deferrable=True),
        sa.ForeignKeyConstraint(
            ["superseded_by_id"], ["report.id"], name="report_superseded_by_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("id", name="report_pkey"),
        comment="What one source, or without one a user, says of one event",
    )
    op.create_index("report_agency_event_id_idx", "report", ["agency_event_id"])
    op.create_index("report_event_id_idx", "report", ["event_id"])
    op.create_index("report_revision_id_idx", "report", ["revision_id"])
    op.create_index("report_source_id_idx", "report", ["source_id"])
    op.create_index("report_superseded_by_id_idx", "report", ["superseded_by_id"])
    steps.version_table("report")


def create_run_input() -> None:
    op.create_table(
        "run_input",
        sa.Column("run_id", sa.BigInteger(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("table_name", sa.Text(), nullable=False),
        sa.Column("row_id", sa.BigInteger()),
        sa.Column("reference", sa.Text(), comment="What the user called it"),
        sa.Column("label", sa.Text(), nullable=False, comment="What exactly it was, such as NAME@2"),
        sa.Column("hash", sa.Text()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name="run_input_run_id_fkey", deferrable=True),
        sa.PrimaryKeyConstraint("run_id", "position", name="run_input_pkey"),
        comment="A row that a run read, such as a model version or another run; without an id, a whole table",
    )
    op.create_index("run_input_revision_id_idx", "run_input", ["revision_id"])
    steps.version_table("run_input")


def create_source_problem() -> None:
    op.create_table(
        "source_problem",
        sa.Column("source_id", sa.BigInteger(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("line", sa.Integer(), nullable=False),
        sa.Column("first_column", sa.Integer()),
        sa.Column("last_column", sa.Integer()),
        sa.Column("message", sa.Text(), nullable=False),
        sa.Column(
            "warning",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="The line was stored",
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["source_id"], ["source.id"], name="source_problem_source_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("source_id", "position", name="source_problem_pkey"),
        comment="A line that was not understood, or that was stored but looks wrong",
    )
    op.create_index("source_problem_revision_id_idx", "source_problem", ["revision_id"])
    steps.version_table("source_problem")


def create_station_entry() -> None:
    op.create_table(
        "station_entry",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("source_id", sa.BigInteger()),
        sa.Column("line", sa.Integer()),
        sa.Column("station_id", sa.BigInteger()),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("network", sa.Text()),
        sa.Column("primary_code", sa.Text(), comment="Where the list says that the code is an alias"),
        sa.Column("name", sa.Text()),
        sa.Column("operator", sa.Text()),
        sa.Column("rock", sa.Text()),
        sa.Column("latitude", sa.Double(), comment="Degrees north, geographic"),
        sa.Column("longitude", sa.Double(), comment="Degrees east"),
        sa.Column("elevation_m", sa.Double()),
        sa.Column("precision_deg", sa.Double(), comment="The step of the last digit written"),
        sa.Column("latitude_approximate", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("longitude_approximate", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("elevation_approximate", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column(
            "overridden",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="The format's own rule gives this code to another line of the list",
        ),
        sa.Column("start_time", sa.DateTime(timezone=True)),
        sa.Column("end_time", sa.DateTime(timezone=True)),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("latitude BETWEEN -90 AND 90", name="station_entry_latitude_check"),
        sa.CheckConstraint("longitude BETWEEN -180 AND 180", name="station_entry_longitude_check"),
        sa.ForeignKeyConstraint(
            ["source_id"], ["source.id"], name="station_entry_source_id_fkey", deferrable=True
        ),
        sa.ForeignKeyConstraint(
            ["station_id"], ["station.id"], name="station_entry_station_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("id", name="station_entry_pkey"),
        comment="One line of one list as stated or, without a source, a user's own",
    )
    op.create_index("station_entry_code_idx", "station_entry", [sa.literal_column("upper(code)")])
    op.create_index("station_entry_revision_id_idx", "station_entry", ["revision_id"])
    op.create_index("station_entry_source_id_idx", "station_entry", ["source_id"])
    op.create_index("station_entry_station_id_idx", "station_entry", ["station_id"])
    steps.version_table("station_entry")


def create_tag() -> None:
    op.create_table(
        "tag",
        sa.Column("name", sa.Text(), autoincrement=False, nullable=False),
        sa.Column("tagged_revision_id", sa.Integer(), nullable=False),
        sa.Column("message", sa.Text()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["tagged_revision_id"], ["revision.id"], name="tag_tagged_revision_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("name", name="tag_pkey"),
        comment="A citable name for a revision",
    )
    op.create_index("tag_revision_id_idx", "tag", ["revision_id"])
    steps.version_table("tag")


def create_instrument() -> None:
    op.create_table(
        "instrument",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("station_id", sa.BigInteger(), nullable=False),
        sa.Column("entry_id", sa.BigInteger()),
        sa.Column("line", sa.Integer()),
        sa.Column("equipment", sa.Text(), nullable=False, comment="As written"),
        sa.Column("start_time", sa.DateTime(timezone=True), comment="NULL: since ever"),
        sa.Column("end_time", sa.DateTime(timezone=True), comment="Exclusive; NULL: still so"),
        sa.Column("seismometer_period_s", sa.Double(), comment="Ts"),
        sa.Column("galvanometer_period_s", sa.Double(), comment="Tg"),
        sa.Column("filter_low_hz", sa.Double()),
        sa.Column("filter_high_hz", sa.Double()),
        sa.Column("paper_speed_mm_min", sa.Double()),
        sa.Column("recording", sa.Text()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("start_time < end_time", name="instrument_period_check"),
        sa.ForeignKeyConstraint(
            ["entry_id"], ["station_entry.id"], name="instrument_entry_id_fkey", deferrable=True
        ),
        sa.ForeignKeyConstraint(
            ["station_id"], ["station.id"], name="instrument_station_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("id", name="instrument_pkey"),
        comment="A recording chain at a site over a period, from an entry or, without one, given by a user",
    )
    op.create_index("instrument_entry_id_idx", "instrument", ["entry_id"])
    op.create_index("instrument_revision_id_idx", "instrument", ["revision_id"])
    op.create_index("instrument_station_id_idx", "instrument", ["station_id"])
    steps.version_table("instrument")


def create_origin() -> None:
    op.create_table(
        "origin",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("event_id", sa.BigInteger(), nullable=False),
        sa.Column("report_id", sa.BigInteger()),
        sa.Column("run_id", sa.BigInteger()),
        sa.Column("model_version_id", sa.BigInteger()),
        sa.Column("superseded_by_run_id", sa.BigInteger()),
        sa.Column("line", sa.Integer()),
        sa.Column("agency", sa.Text()),
        sa.Column("author", sa.Text(), comment="As written"),
        sa.Column("agency_origin_id", sa.Text()),
        sa.Column("stated_model", sa.Text(), comment="The model that its agency says it used"),
        sa.Column(
            "prime",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="Its bulletin prefers it",
        ),
        sa.Column("centroid", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("time", sa.DateTime(timezone=True), nullable=False),
        sa.Column("latitude", sa.Double(), comment="Degrees north, geographic"),
        sa.Column("longitude", sa.Double(), comment="Degrees east"),
        sa.Column("depth_km", sa.Double(), comment="Below sea level"),
        sa.Column("depth_fixed", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column(
            "depth_unresolved",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="The picks do not constrain the depth",
        ),
        sa.Column("epicentre_fixed", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("time_fixed", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("rms_s", sa.Double()),
        sa.Column("gap_deg", sa.Double()),
        sa.Column("secondary_gap_deg", sa.Double()),
        sa.Column("phases", sa.Integer()),
        sa.Column("stations", sa.Integer()),
        sa.Column("nearest_km", sa.Double()),
        sa.Column("farthest_km", sa.Double()),
        sa.Column("semi_major_km", sa.Double()),
        sa.Column("semi_minor_km", sa.Double()),
        sa.Column("major_azimuth_deg", sa.Double()),
        sa.Column("depth_error_km", sa.Double()),
        sa.Column("time_error_s", sa.Double()),
        sa.Column("confidence_percent", sa.Double(), comment="Of the ellipse"),
        sa.Column("quality", sa.Text()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("(report_id IS NULL) <> (run_id IS NULL)", name="origin_has_one_maker"),
        sa.CheckConstraint("depth_km BETWEEN -100 AND 6371", name="origin_depth_km_check"),
        sa.CheckConstraint("latitude BETWEEN -90 AND 90", name="origin_latitude_check"),
        sa.CheckConstraint("longitude BETWEEN -180 AND 180", name="origin_longitude_check"),
        sa.ForeignKeyConstraint(["event_id"], ["event.id"], name="origin_event_id_fkey", deferrable=True),
        sa.ForeignKeyConstraint(
            ["model_version_id"], ["model_version.id"], name="origin_model_version_id_fkey", deferrable=True
        ),
        sa.ForeignKeyConstraint(["report_id"], ["report.id"], name="origin_report_id_fkey", deferrable=True),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name="origin_run_id_fkey", deferrable=True),
        sa.ForeignKeyConstraint(
            ["superseded_by_run_id"], ["run.id"], name="origin_superseded_by_run_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("id", name="origin_pkey"),
        comment="One solution: an agency's, with a report, or ours, with a run",
    )
    op.create_index("origin_event_id_idx", "origin", ["event_id"])
    op.create_index("origin_model_version_id_idx", "origin", ["model_version_id"])
    op.create_index("origin_position_idx", "origin", ["latitude", "longitude"])
    op.create_index("origin_report_id_idx", "origin", ["report_id"])
    op.create_index("origin_revision_id_idx", "origin", ["revision_id"])
    op.create_index("origin_run_id_idx", "origin", ["run_id"])
    op.create_index("origin_superseded_by_run_id_idx", "origin", ["superseded_by_run_id"])
    op.create_index("origin_time_idx", "origin", ["time"])
    steps.version_table("origin")


def create_station_alias() -> None:
    op.create_table(
        "station_alias",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("station_id", sa.BigInteger(), nullable=False),
        sa.Column("entry_id", sa.BigInteger()),
        sa.Column("agency", sa.Text()),
        sa.Column("network", sa.Text()),
        sa.Column("code", sa.Text(), nullable=False, comment="In capitals"),
        sa.Column("start_time", sa.DateTime(timezone=True), comment="NULL: since ever"),
        sa.Column("end_time", sa.DateTime(timezone=True), comment="Exclusive; NULL: still so"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("start_time < end_time", name="station_alias_period_check"),
        sa.ForeignKeyConstraint(
            ["entry_id"], ["station_entry.id"], name="station_alias_entry_id_fkey", deferrable=True
        ),
        sa.ForeignKeyConstraint(
            ["station_id"], ["station.id"], name="station_alias_station_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("id", name="station_alias_pkey"),
        comment="The site that an agency's code means over a period",
    )
    op.create_index("station_alias_code_idx", "station_alias", ["code"])
    op.create_index("station_alias_entry_id_idx", "station_alias", ["entry_id"])
    op.create_index("station_alias_revision_id_idx", "station_alias", ["revision_id"])
    op.create_index("station_alias_station_id_idx", "station_alias", ["station_id"])
    steps.version_table("station_alias")


def create_station_epoch() -> None:
    op.create_table(
        "station_epoch",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("station_id", sa.BigInteger(), nullable=False),
        sa.Column("entry_id", sa.BigInteger()),
        sa.Column("latitude", sa.Double(), nullable=False, comment="Degrees north, geographic"),
        sa.Column("longitude", sa.Double(), nullable=False, comment="Degrees east"),
        sa.Column("elevation_m", sa.Double()),
        sa.Column("start_time", sa.DateTime(timezone=True), comment="NULL: since ever"),
        sa.Column("end_time", sa.DateTime(timezone=True), comment="Exclusive; NULL: still so"),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        postgresql.ExcludeConstraint(
            (sa.literal_column("int8range(station_id, station_id, '[]')"), "&&"),
            (sa.literal_column("tstzrange(start_time, end_time)"), "&&"),
            deferrable=True,
            using="gist",
            name="station_epoch_no_overlap",
        ),
        sa.CheckConstraint("latitude BETWEEN -90 AND 90", name="station_epoch_latitude_check"),
        sa.CheckConstraint("longitude BETWEEN -180 AND 180", name="station_epoch_longitude_check"),
        sa.CheckConstraint("start_time < end_time", name="station_epoch_period_check"),
        sa.ForeignKeyConstraint(
            ["entry_id"], ["station_entry.id"], name="station_epoch_entry_id_fkey", deferrable=True
        ),
        sa.ForeignKeyConstraint(
            ["station_id"], ["station.id"], name="station_epoch_station_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("id", name="station_epoch_pkey"),
        comment="A site's position over a period, taken from one entry",
    )
    op.create_index("station_epoch_entry_id_idx", "station_epoch", ["entry_id"])
    op.create_index("station_epoch_revision_id_idx", "station_epoch", ["revision_id"])
    op.create_index("station_epoch_station_id_idx", "station_epoch", ["station_id"])
    steps.version_table("station_epoch")


def create_instrument_component() -> None:
    op.create_table(
        "instrument_component",
        sa.Column("instrument_id", sa.BigInteger(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False, comment="Z, N, E or a channel code"),
        sa.Column("gain", sa.Double()),
        sa.Column("gain_unit", sa.Text(), comment="dB, factor, or a digital channel's unit"),
        sa.Column("gain_frequency_hz", sa.Double()),
        sa.Column("location", sa.Text()),
        sa.Column("sample_rate_hz", sa.Double()),
        sa.Column("azimuth_deg", sa.Double()),
        sa.Column("dip_deg", sa.Double()),
        sa.Column("depth_m", sa.Double()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["instrument_id"],
            ["instrument.id"],
            name="instrument_component_instrument_id_fkey",
            deferrable=True,
        ),
        sa.PrimaryKeyConstraint("instrument_id", "position", name="instrument_component_pkey"),
        comment="One recorded direction of an instrument, with its gain",
    )
    op.create_index("instrument_component_revision_id_idx", "instrument_component", ["revision_id"])
    steps.version_table("instrument_component")


def create_instrument_part() -> None:
    op.create_table(
        "instrument_part",
        sa.Column("instrument_id", sa.BigInteger(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("model", sa.Text()),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.ForeignKeyConstraint(
            ["instrument_id"], ["instrument.id"], name="instrument_part_instrument_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("instrument_id", "position", name="instrument_part_pkey"),
        comment="An instrument's parts, in order",
    )
    op.create_index("instrument_part_revision_id_idx", "instrument_part", ["revision_id"])
    steps.version_table("instrument_part")


def create_magnitude() -> None:
    op.create_table(
        "magnitude",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("report_id", sa.BigInteger(), nullable=False),
        sa.Column("origin_id", sa.BigInteger()),
        sa.Column("line", sa.Integer()),
        sa.Column("value", sa.Double(), nullable=False),
        sa.Column("type", sa.Text(), comment="Case matters: mb is not mB"),
        sa.Column("agency", sa.Text()),
        sa.Column("error", sa.Double()),
        sa.Column("stations", sa.Integer()),
        sa.Column(
            "preferred",
            sa.Boolean(),
            server_default=sa.text("false"),
            nullable=False,
            comment="Its bulletin prefers it",
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("value BETWEEN -10 AND 15", name="magnitude_value_check"),
        sa.ForeignKeyConstraint(
            ["origin_id"], ["origin.id"], name="magnitude_origin_id_fkey", deferrable=True
        ),
        sa.ForeignKeyConstraint(
            ["report_id"], ["report.id"], name="magnitude_report_id_fkey", deferrable=True
        ),
        sa.PrimaryKeyConstraint("id", name="magnitude_pkey"),
        comment="One estimate of an event's size",
    )
    op.create_index("magnitude_origin_id_idx", "magnitude", ["origin_id"])
    op.create_index("magnitude_report_id_idx", "magnitude", ["report_id"])
    op.create_index("magnitude_revision_id_idx", "magnitude", ["revision_id"])
    steps.version_table("magnitude")
