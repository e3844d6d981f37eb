"""A setting that cannot work stops the portal at its start, by name."""

import pytest

from web import Settings, StartupError, create_app

_NOT_UTF8 = "\udcff"  # how Python reads the byte FF from the environment
_BAD_HOSTS = ("[::1", ":443", "a.invalid:port", "a.invalid:65536", "a.invalid:0", "a .invalid", "a.invalid\r")
_MORE_THAN_HOSTS = ("a.invalid/portal", "a.invalid?", "a.invalid#top", "user:word@a.invalid")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *((name, "yes") for name in ("KINGPOST_PROXIES", "KINGPOST_LOG", "KINGPOST_SECRET_KEY")),
        *(("KINGPOST_URL", f"https://{rest}") for rest in (*_BAD_HOSTS, *_MORE_THAN_HOSTS, _NOT_UTF8)),
        ("KINGPOST_SECRET_KEY", _NOT_UTF8 * 32),
        ("DATABASE_URL", f"postgresql://user:{_NOT_UTF8}@a.invalid/name"),
        ("DATABASE_URL", "postgresql://user:pass@word@a.invalid/name"),
        ("DATABASE_URL", "postgresql://user:pass@wo/rd@a.invalid/name"),
    ],
    ids=ascii,
)
def test_a_bad_setting_is_named_and_not_quoted(name, value, monkeypatch, tmp_path):
    monkeypatch.setenv(name, value)
    with pytest.raises(StartupError, match=f"{name} must") as refusal:
        Settings.from_environment(tmp_path)
    assert value not in str(refusal.value)


@pytest.mark.parametrize(
    ("url", "https"),
    [("HTTPS://A.invalid/", True), ("https://bücher.invalid:65535", True), ("http://[::1]:8000", False)],
)
def test_any_origin_is_an_address(url, https, monkeypatch, tmp_path):
    monkeypatch.setenv("KINGPOST_URL", url)
    assert Settings.from_environment(tmp_path).https == https


@pytest.mark.parametrize("rest", ["user:pass%40word@a.invalid/name", "user@realm:word@a.invalid/name?x=a@b"])
def test_an_at_sign_outside_a_password_is_taken(rest, monkeypatch, tmp_path):
    monkeypatch.setenv("DATABASE_URL", f"postgresql://{rest}")
    assert Settings.from_environment(tmp_path).database_url == f"postgresql://{rest}"


@pytest.mark.parametrize("query", ["host=/none&port=zz", "host=/none,/other&port=1,2,3"])
def test_a_port_that_cannot_be_read_is_named(query, tmp_path):
    with pytest.raises(StartupError, match="DATABASE_URL must have one port for each host"):
        create_app(Settings(tmp_path, database_url=f"postgresql:///name?{query}"))


def test_a_sqlite_file_named_by_its_url_is_for_its_owner_alone(tmp_path):
    create_app(Settings(tmp_path, database_url=f"sqlite:///{tmp_path}/named")).extensions["engine"].dispose()
    assert (tmp_path / "named").stat().st_mode & 0o777 == 0o600
