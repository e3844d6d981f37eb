"""What one installation is told from outside."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from flask import current_app

_SHORTEST_SECRET, _LONGEST_SECRET = 32, 200
_ORIGIN = re.compile(r"https?://(\[[0-9a-f:.]+\]|[^\s\"'/:?#@[\]\\]+)(:(?P<port>[0-9]{1,5}))?", re.IGNORECASE)
_AT_IN_PASSWORD = re.compile(r"[^:]*://[^:/]*:[^@]*@[^?]*@")


class StartupError(Exception):
    """The portal cannot start. The message tells the administrator why."""


@dataclass(frozen=True)
class Settings:
    data: Path
    demo: bool = False
    database_url: str | None = field(default=None, repr=False)
    public_url: str | None = None
    secret_key: str | None = field(default=None, repr=False)
    password_method: str = "scrypt"
    requests_per_minute: int = 600  # for one account, in each server process
    proxies: int = 0  # how many stand in front, and so how much of X-Forwarded-For to believe
    log_requests: bool = False
    lock_wait_seconds: float = 15

    def __post_init__(self) -> None:
        if self.secret_key and not _SHORTEST_SECRET <= len(self.secret_key) <= _LONGEST_SECRET:
            raise StartupError(
                f"KINGPOST_SECRET_KEY must hold at least {_SHORTEST_SECRET} characters, "
                f"and at most {_LONGEST_SECRET}"
            )
        if self.public_url:
            origin = _ORIGIN.fullmatch(self.public_url)
            if origin is None or not 0 < int(origin["port"] or 443) <= 65535:
                raise StartupError("KINGPOST_URL must look like https://kingpost.example.edu, with no path")
        # The rest of the password would be taken for the host, and so be looked up and logged.
        if _AT_IN_PASSWORD.match(self.database_url or ""):
            raise StartupError("DATABASE_URL must have %40 in place of each @ in its password")

    @classmethod
    def from_environment(cls, data: Path) -> Self:
        log = os.environ.get("KINGPOST_LOG") or "requests"
        if log not in ("requests", "faults"):
            raise StartupError("KINGPOST_LOG must be requests or faults")
        return cls(
            data,
            database_url=_text("DATABASE_URL") or None,
            public_url=_text("KINGPOST_URL").rstrip("/") or None,
            secret_key=_text("KINGPOST_SECRET_KEY") or None,
            requests_per_minute=_whole_number("KINGPOST_REQUESTS_PER_MINUTE", cls.requests_per_minute, 1),
            proxies=_whole_number("KINGPOST_PROXIES", cls.proxies, 0),
            log_requests=log == "requests",
        )

    @property
    def sqlite_file(self) -> Path:
        """The database, when there is no DATABASE_URL."""
        return self.data.resolve() / "kingpost.sqlite3"

    @property
    def moved_file(self) -> Path:
        """What a move to PostgreSQL leaves of it."""
        return self.data.resolve() / "kingpost.moved.sqlite3"

    @property
    def https(self) -> bool:
        return (self.public_url or "").lower().startswith("https:")


def settings() -> Settings:
    current: Settings = current_app.extensions["settings"]
    return current


def _text(name: str) -> str:
    text = os.environ.get(name, "")
    try:
        text.encode()
    except UnicodeEncodeError:
        raise StartupError(f"{name} must be text in UTF-8") from None
    return text


def _whole_number(name: str, usual: int, least: int) -> int:
    text = os.environ.get(name) or str(usual)
    if not re.fullmatch(r"[0-9]{1,9}", text) or int(text) < least:
        raise StartupError(f"{name} must be a whole number{' above zero' if least else ''}")
    return int(text)
