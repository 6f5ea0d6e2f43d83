"""Decisions about stations, events and picks."""

import sqlalchemy as sa
from alembic import op

from catalog.db import migration_steps as steps

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    create_decision()
    create_ranking()


def create_decision() -> None:
    op.create_table(
        "decision",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("subject", sa.Text(), nullable=False, comment="The table that subject_id is of"),
        sa.Column("subject_id", sa.BigInteger(), nullable=False),
        sa.Column("action", sa.Text(), nullable=False),
        sa.Column(
            "apart_from_id", sa.BigInteger(), comment="A site or event that dedupe must not merge it with"
        ),
        sa.Column("chosen_id", sa.BigInteger(), comment="The entry, origin or magnitude that was chosen"),
        sa.Column("edited", sa.Text(), comment="The columns of a pick that were set, parted by spaces"),
        sa.Column("detail", sa.Text(), comment="What was done, or the evidence for it"),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint(
            "subject IN ('station', 'event', 'pick', 'instrument')", name="decision_subject_check"
        ),
        sa.PrimaryKeyConstraint("id", name="decision_pkey"),
        comment="One ruling. Its ids follow later merges, and may have moved to history",
    )
    op.create_index("decision_apart_from_idx", "decision", ["subject", "apart_from_id"])
    op.create_index("decision_revision_id_idx", "decision", ["revision_id"])
    op.create_index("decision_subject_idx", "decision", ["subject", "subject_id"])
    steps.version_table("decision")


def create_ranking() -> None:
    op.create_table(
        "ranking",
        sa.Column("subject", sa.Text(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column(
            "name", sa.Text(), nullable=False, comment="An agency; or a file, a type of magnitude, or run"
        ),
        sa.Column("revision_id", sa.Integer(), server_default=sa.text("open_revision()"), nullable=False),
        sa.CheckConstraint("subject IN ('station', 'origin', 'magnitude')", name="ranking_subject_check"),
        sa.PrimaryKeyConstraint("subject", "position", name="ranking_pkey"),
        comment="Whose positions, origins and magnitudes come first",
    )
    op.create_index("ranking_revision_id_idx", "ranking", ["revision_id"])
    steps.version_table("ranking")
