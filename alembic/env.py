"""Runs the migrations in the transaction that catalog.db.migrations opened."""

from alembic import context

context.configure(connection=context.config.attributes["connection"])
context.run_migrations()
