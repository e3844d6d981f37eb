"""A PostgreSQL database in another encoding than UTF-8 works until someone's name has a letter it lacks."""

from sqlalchemy import Engine

from web._settings import StartupError


def require_utf8(engine: Engine) -> None:
    if engine.name != "postgresql":
        return
    with engine.connect() as connection:
        encoding = connection.exec_driver_sql("SHOW server_encoding").scalar_one()
    if encoding != "UTF8":
        raise StartupError(
            f"the database {engine.url.database} has the encoding {encoding}, which cannot hold every name; "
            "use one made with `createdb --encoding UTF8 --template template0`, "
            "and bring any work over with `kingpost backup` and `kingpost restore`"
        )
