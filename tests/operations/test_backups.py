"""`kingpost backup`, `restore`, `move-to-postgres` and `reset-secret`."""

import os
import sqlite3
from contextlib import closing

import pytest
from sqlalchemy import MetaData, Table, inspect

import migrations
from cli import main
from migrations._upgrade import revision_of
from tests.operations.scene import add_sample_row, carry_on, populate
from tests.web.portal import Portal, Visitor
from tests.web.snapshots import snapshot
from web import Settings, StartupError
from web._database import open_engine
from web._server import _prepare

KEY, OTHER_KEY = "a sample key " * 3, "another sample key " * 2


@pytest.fixture
def kingpost(monkeypatch, capsys):
    """Runs a command on a folder and a database, and returns its exit status and message."""

    def run(*words, data, url=None, key=None):
        monkeypatch.setenv("DATABASE_URL", url or "")
        monkeypatch.setenv("KINGPOST_SECRET_KEY", key or "")
        capsys.readouterr()
        return main([*map(str, words), "--data", str(data)]), capsys.readouterr().err

    return run


@pytest.fixture
def open_portal():
    opened = []

    def start(data, url=None, key=None):
        opened.append(Portal(data, database_url=url, secret_key=key))
        return opened[-1]

    yield start
    for each in opened:
        each.engine.dispose()


@pytest.fixture
def here(portal):
    settings = portal.app.extensions["settings"]
    return {"data": settings.data, "url": settings.database_url}


@pytest.fixture
def elsewhere(tmp_path, new_database):
    return {"data": tmp_path / "elsewhere", "url": new_database()}


def is_signed_in(visitor, portal):
    same_browser = Visitor(portal.app)
    same_browser.client.set_cookie("kingpost", visitor.client.get_cookie("kingpost").value)
    return same_browser.get("/").path == "/"


def test_a_backup_brings_back_everything_on_either_database(
    portal, student, here, elsewhere, kingpost, open_portal, tmp_path
):
    populate(portal)
    rows, keys, file = (
        snapshot(portal),
        portal.visitor().get("/lti/jwks").source,
        tmp_path / "backups" / "one",
    )
    file.parent.mkdir()
    assert all(rows.values())
    assert kingpost("backup", file, **here)[0] == 0
    written = file.read_bytes()
    assert os.name != "posix" or file.stat().st_mode & 0o077 == 0

    for place in [elsewhere, {"data": tmp_path / "sqlite"}] if here["url"] else [elsewhere]:
        count = sum(map(len, rows.values()))
        assert kingpost("restore", file, **place) == (
            0,
            f"Restored {count} rows. The portal can be started.\n",
        )
        restored = open_portal(**place)
        assert snapshot(restored) == rows
        assert restored.visitor().get("/lti/jwks").source == keys
        assert is_signed_in(student, restored)
        carry_on(restored)
    assert (list(file.parent.iterdir()), file.read_bytes()) == ([file], written)


def test_nothing_is_overwritten(portal, course, here, kingpost, tmp_path):
    file = tmp_path / "backup"
    kingpost("backup", file, **here)
    portal.course("A later course")
    rows = snapshot(portal)
    assert kingpost("backup", file, **here) == (2, f"kingpost: {file} already exists; choose another name\n")
    status, message = kingpost("restore", file, **here)
    assert (status, snapshot(portal)) == (2, rows)
    assert "already holds a portal's courses" in message


@pytest.mark.parametrize(("held", "cause"), [("portal", "a portal's courses"), ("other", "a table, notes,")])
def test_a_database_that_is_refused_is_not_upgraded(portal, here, elsewhere, kingpost, tmp_path, held, cause):
    kingpost("backup", tmp_path / "backup", **here)
    engine = open_engine(Settings(elsewhere["data"], database_url=elsewhere["url"]))
    if held == "portal":
        migrations.upgrade(engine, "402407ca37cc")
    with engine.begin() as connection:
        if held == "portal":
            add_sample_row(connection, Table("courses", MetaData(), autoload_with=connection))
        else:
            connection.exec_driver_sql("CREATE TABLE notes (line TEXT)")

    def schema():
        with engine.connect() as connection:
            return revision_of(connection), inspect(connection).get_table_names()

    before = schema()
    status, message = kingpost("restore", tmp_path / "backup", **elsewhere)
    assert (status, cause in message, schema()) == (2, True, before), message
    engine.dispose()


@pytest.mark.postgres
@pytest.mark.parametrize("encoding", ["LATIN1", "SQL_ASCII"])
def test_a_database_that_cannot_hold_every_name_is_refused(here, kingpost, new_database, tmp_path, encoding):
    kingpost("backup", tmp_path / "backup", **here)
    url = new_database(f"template0 ENCODING {encoding} LOCALE_PROVIDER libc")
    status, message = kingpost("restore", tmp_path / "backup", data=tmp_path, url=url)
    assert (status, f"has the encoding {encoding}" in message) == (2, True)
    with pytest.raises(StartupError, match=f"has the encoding {encoding}"):
        _prepare(Settings(tmp_path, database_url=url), "http://127.0.0.1")


def test_what_cannot_be_backed_up_or_restored_is_named(problem, here, elsewhere, kingpost, tmp_path):
    assert "there is no portal in" in kingpost("backup", tmp_path / "backup", **elsewhere)[1]
    assert "No such file or directory" in kingpost("backup", tmp_path / "no" / "backup", **here)[1]
    assert "File name too long" in kingpost("backup", tmp_path / ("long" * 99), **here)[1]
    assert "as the data folder" in kingpost("backup", tmp_path / "backup", data=tmp_path / ("long" * 99))[1]
    assert "set DATABASE_URL" in kingpost("move-to-postgres", data=here["data"])[1]
    assert kingpost("backup", tmp_path / "backup", **here)[0] == 0
    whole = (tmp_path / "backup").read_bytes()
    cuts = {"cut": whole[:-9000], "clipped": whole[:-1]}
    for name, content in {"text": b"Sample" * 99, "empty": b"", "newer": whole, **cuts}.items():
        (tmp_path / name).write_bytes(content)
    with closing(sqlite3.connect(tmp_path / "newer")) as newer, newer:
        newer.execute("UPDATE alembic_version SET version_num = 'future'")
    for name, cause in {
        "missing": "there is no file",
        "text": "not a database",
        "empty": "not a backup of Kingpost",
        "cut": "malformed",
        "clipped": "cut short",
        "long" * 99: "File name too long",
        "newer": "another release",
    }.items():
        status, message = kingpost("restore", tmp_path / name, **elsewhere)
        assert (status, cause in message) == (2, True), message
    assert kingpost("restore", tmp_path / "backup", **elsewhere)[0] == 0


def test_a_key_from_the_environment_is_required_of_every_server_but_never_stored(
    elsewhere, kingpost, open_portal, tmp_path
):
    first = open_portal(**elsewhere, key=KEY)
    student = first.person(first.course())
    assert is_signed_in(student, open_portal(**elsewhere, key=KEY))
    assert KEY not in str(snapshot(first))
    for key, cause in {None: "is not set", OTHER_KEY: "is not the key"}.items():
        with pytest.raises(StartupError, match=f"KINGPOST_SECRET_KEY {cause}"):
            open_portal(**elsewhere, key=key)
        assert cause in kingpost("backup", tmp_path / "backup", **elsewhere, key=key)[1]

    kingpost("backup", tmp_path / "backup", **elsewhere, key=KEY)
    refusal = kingpost("restore", tmp_path / "backup", data=tmp_path / "other", key=OTHER_KEY)[1]
    assert "the key of the portal being copied" in refusal
    for key in (KEY, None):
        kingpost("restore", tmp_path / "backup", data=tmp_path / str(key), key=key)
        restored = open_portal(tmp_path / str(key), key=key)
        assert is_signed_in(student, restored)
        assert (KEY in str(snapshot(restored))) == (key is None)

    assert kingpost("reset-secret", **elsewhere)[0] == 0
    assert not is_signed_in(student, open_portal(**elsewhere, key=OTHER_KEY))


@pytest.mark.postgres
def test_a_stopped_portal_moves_to_postgresql_whole(elsewhere, kingpost, open_portal, tmp_path):
    old = open_portal(elsewhere["data"])
    populate(old)
    student = old.person(old.course())
    rows = snapshot(old)
    assert "the portal is running" in kingpost("move-to-postgres", **elsewhere)[1]

    course = old.course("Too long for its column " * 9)  # SQLite takes it
    old.engine.dispose()
    assert "a row of the table courses cannot be copied" in kingpost("move-to-postgres", **elsewhere)[1]
    with old.transaction() as db:
        db.delete(db.merge(course))
    old.engine.dispose()

    assert kingpost("move-to-postgres", **elsewhere)[0] == 0
    moved = open_portal(tmp_path / "never made", elsewhere["url"])
    assert snapshot(moved) == rows
    assert is_signed_in(student, moved)
    carry_on(moved)
    assert not (tmp_path / "never made").exists()
    with pytest.raises(StartupError, match="was moved to PostgreSQL"):
        open_portal(elsewhere["data"])
