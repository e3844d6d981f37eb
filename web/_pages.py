"""Sets up templates: where they are found, and the names and filters they may use."""

from collections.abc import Callable, Hashable, MutableMapping
from datetime import datetime, timedelta
from functools import lru_cache
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from flask import Flask, request
from flask.templating import Environment
from jinja2 import ChoiceLoader, FileSystemLoader, PrefixLoader, StrictUndefined
from markupsafe import Markup

from generator import blocks_html, text_html
from web._courses.models import Course, Role
from web._navigation import course_tabs
from web._settings import Settings


class Templates(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Jinja's own is a `ChainMap`, which every import and include copies slowly."""
        return super().make_globals(d) if d else self.globals


def install(app: Flask, settings: Settings) -> None:
    features = {
        name: FileSystemLoader(Path(feature.root_path, "templates"))
        for name, feature in app.blueprints.items()
    }
    jinja = app.jinja_env
    jinja.loader = ChoiceLoader([PrefixLoader(features), FileSystemLoader(Path(app.root_path, "templates"))])
    jinja.undefined = StrictUndefined
    jinja.trim_blocks = jinja.lstrip_blocks = True
    jinja.globals.update(Role=Role, course_tabs=course_tabs, demo=settings.demo)
    jinja.globals["remembered"] = remembered
    jinja.filters.update(
        blocks=lambda blocks: Markup(blocks_html(blocks)),
        maths=lru_cache(4096)(lambda text: Markup(text_html(text))),
        count_of=count_of,
        local_time=local_time,
        number=number,
        percent=percent,
    )
    app.config["SEND_FILE_MAX_AGE_DEFAULT"] = timedelta(days=30)


def remembered(macro: Callable[..., Markup], *arguments: Hashable, **options: Hashable) -> Markup:
    """For an imported macro that depends on nothing but its arguments and the portal's addresses."""
    return _rendered(request.script_root, macro, *arguments, **options)


@lru_cache(2048, typed=True)  # typed, because markup equals the text that it must not stand in for
def _rendered(_root: str, macro: Callable[..., Markup], *arguments: Hashable, **options: Hashable) -> Markup:
    return macro(*arguments, **options)


def number(value: float) -> str:
    """At most two decimals and no trailing zeros: 7.5, 10, 3.33."""
    return f"{value:.2f}".rstrip("0").rstrip(".")


def percent(share: float) -> str:
    return f"{number(100 * share)}%"


def count_of(count: float, noun: str) -> str:
    return f"{number(count)} {noun}{'' if count == 1 else 's'}"


def local_time(instant: datetime, course: Course) -> str:
    local = instant.astimezone(ZoneInfo(course.time_zone))
    return f"{local:%a} {local.day} {local:%b %Y, %H:%M %Z}"
