import os
from concurrent.futures import ProcessPoolExecutor
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import CheckConstraint, inspect, select, update
from sqlalchemy.exc import IntegrityError, StatementError

from web import Settings, StartupError, create_app, metadata
from web._courses.models import Course, Enrolment, Role


def test_migrations_match_the_models(portal):
    advice = "run: python -m migrations"
    with portal.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == [], advice
    for table in metadata.tables.values():  # Alembic does not compare these
        declared = {
            rule.name: str(rule.sqltext) for rule in table.constraints if isinstance(rule, CheckConstraint)
        }
        found = {
            rule["name"]: rule["sqltext"] for rule in inspect(portal.engine).get_check_constraints(table.name)
        }
        # PostgreSQL rewords a condition, so only SQLite can show that the text is the same.
        assert found == declared if portal.engine.name == "sqlite" else found.keys() == declared.keys(), (
            advice
        )


def _start(folder, url=None):
    app = create_app(Settings(folder, database_url=url))
    app.extensions["engine"].dispose()
    return app.secret_key


def test_servers_starting_together_agree_on_one_schema_and_secret(tmp_path, new_database):
    with ProcessPoolExecutor(3) as pool:
        [secret] = set(pool.map(_start, [tmp_path / "new"] * 3, [new_database()] * 3))
    assert secret != _start(tmp_path / "other", new_database())


@pytest.mark.skipif(os.name != "posix", reason="file modes")
def test_only_its_owner_can_read_the_database(tmp_path):
    _start(tmp_path)
    assert (tmp_path / "kingpost.sqlite3").stat().st_mode & 0o077 == 0


def test_a_new_database_has_a_write_ahead_log_and_foreign_keys(tmp_path):
    with create_app(Settings(tmp_path)).extensions["engine"].connect() as connection:
        found = [
            connection.exec_driver_sql(f"PRAGMA {name}").scalar() for name in ("journal_mode", "foreign_keys")
        ]
    assert found == ["wal", 1]


def test_rows_cannot_dangle(portal):
    with pytest.raises(IntegrityError):
        portal.add(Enrolment(course_id=1, user_id=1, role=Role.STUDENT))


@pytest.mark.postgres
@pytest.mark.parametrize(("seconds", "prepared"), [(3600, 2), (0, 0)])
def test_a_rollback_undoes_the_work_and_keeps_recent_plans(monkeypatch, portal, course, seconds, prepared):
    monkeypatch.setattr("web._postgresql._PLAN_SECONDS", seconds)
    portal.engine.dispose()
    with portal.engine.connect() as connection:
        for _ in range(20):
            assert connection.scalar(select(Course.title)) == "Sample course"
            connection.execute(update(Course).values(title="Changed"))
            connection.rollback()
        assert connection.exec_driver_sql("SELECT count(*) FROM pg_prepared_statements").scalar() == prepared


def test_json_comes_back_as_it_went_in(portal, assignment):
    numbers = {"seed": 2**96 + 1, "floats": [0.1 + 0.2, 5e-324, 1.7976931348623157e308, 2.0, -0.0]}
    for options in (numbers, {"typed": "half a pair \ud83d, a whole one \U0001f600 and \0"}):
        portal.change(assignment.items[0], options=options)
        assert repr(portal.fresh(assignment.items[0]).options) == repr(options)


def test_times_are_instants(portal, course):
    portal.change(course, archived_at=datetime(2026, 10, 31, 20, tzinfo=ZoneInfo("America/New_York")))
    assert portal.fresh(course).archived_at == datetime(2026, 11, 1, 0, tzinfo=UTC)
    with pytest.raises(StatementError, match="time zone"):
        portal.change(course, archived_at=datetime(2026, 10, 31))


def test_a_database_from_another_release_is_refused(portal, start_portal):
    with portal.engine.begin() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = 'future'")
    with pytest.raises(StartupError, match="another release"):
        start_portal()


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"database_url": "nonsense"}, "DATABASE_URL must look like"),
        ({"secret_key": "short"}, "at least 32 characters"),
        ({"public_url": "kingpost.example.invalid"}, "KINGPOST_URL must look like"),
    ],
)
def test_bad_settings_are_named(start_portal, settings, message):
    with pytest.raises(StartupError, match=message):
        start_portal(**settings)


def test_unusable_data_is_named(tmp_path):
    (tmp_path / "kingpost.sqlite3").write_text("not a database, but long enough to be taken for one")
    with pytest.raises(StartupError, match="not a database"):
        _start(tmp_path)
    with pytest.raises(StartupError, match="as the data folder"):
        _start(tmp_path / "kingpost.sqlite3")
