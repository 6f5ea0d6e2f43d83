"""The log of revisions, and names for them."""

import sqlalchemy as sa

from catalog.db.tables.columns import METADATA, integer, moment, text, versioned

revision = sa.Table(
    "revision",
    METADATA,
    integer("id", key=True),
    moment("time", required=True),
    text("author", required=True),
    text("command", "The command line, without passwords"),
    text("message", required=True),
    sa.Column(
        "transaction_id", sa.BigInteger, nullable=False, comment="Only this transaction may write in it"
    ),
    comment="One change to the catalogue, whole or absent",
)

tag = versioned(
    "tag",
    "A citable name for a revision",
    text("name", key=True),
    sa.Column(
        "tagged_revision_id", sa.Integer, sa.ForeignKey("revision.id", deferrable=True), nullable=False
    ),
    text("message"),
)
