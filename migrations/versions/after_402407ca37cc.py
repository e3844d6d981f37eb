"""The changes since 402407ca37cc. Written from the models by `python -m migrations`."""

import sqlalchemy as sa
from alembic import op

revision = "f36282b34f9c"
down_revision = "402407ca37cc"


def upgrade() -> None:
    with op.batch_alter_table("issued_problems", schema=None) as batch_op:
        batch_op.add_column(sa.Column("revision", sa.Integer(), server_default="0", nullable=False))
