"""Addresses for pages. A page has some thirty, and most are those of the page before."""

import zlib
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from flask import Flask, current_app, request


def install(app: Flask) -> None:
    app.jinja_env.globals["url_for"] = remembered_url

    @app.url_defaults
    def version_static_files(endpoint: str, values: dict[str, Any]) -> None:
        feature, _, view = endpoint.rpartition(".")
        if view == "static":
            owner = app.blueprints[feature] if feature else app
            values["v"] = _checksum(Path(owner.root_path, "static", values["filename"]))


def remembered_url(endpoint: str, **values: Any) -> str:
    """As `url_for`, in a request. One made of ids, or of a static file's name, is worked out once."""
    if endpoint.endswith("static") or set(map(type, values.values())) <= {int}:
        blueprint = request.blueprint if endpoint[0] == "." else None
        return _url(request.script_root, blueprint, endpoint, *values.items())
    return current_app.url_for(endpoint, **values)


@lru_cache(4096)
def _url(_root: str, _blueprint: str | None, endpoint: str, *values: tuple[str, Any]) -> str:
    return current_app.url_for(endpoint, **dict(values))


@cache
def _checksum(path: Path) -> str:
    return f"{zlib.crc32(path.read_bytes()):08x}"
