"""Who is signed in. Every view needs a sign-in unless it is marked `@public`."""

import hmac
import re
from collections.abc import Callable
from typing import TypeVar

from flask import Flask, abort, current_app, g, redirect, request, session, url_for
from flask_login import LoginManager, current_user, login_user
from sqlalchemy import bindparam, select

from web._accounts.models import User
from web._accounts.throttle import remember_browser
from web._database import db
from web._settings import settings

_View = TypeVar("_View", bound=Callable[..., object])
_BY_KEY = select(User).filter_by(sign_in_key=bindparam("key"))
_LOCAL_PATH = re.compile(r"/(?!/)[\w/.?=&%+~-]*", re.ASCII)


def install(app: Flask) -> None:
    # No template context: an error page must render when the database cannot say who is signed in.
    manager = LoginManager(app, add_context_processor=False)
    manager.session_protection = None  # a phone changes address between lectures
    manager.user_loader(_find_user)
    app.before_request(_guard_view)
    app.jinja_env.globals["current_user"] = current_user


def public(view: _View) -> _View:
    vars(view)["is_public"] = True
    return view


def checks_sign_in(view: _View) -> _View:
    """For a view that begins with `require_sign_in`, because its own query finds the user."""
    vars(view)["checks_sign_in"] = True
    return view


def may_be_signed_in() -> bool:
    """By the cookie alone, which also puts the request under an account's rate limit."""
    return "account" in session


def require_sign_in(likely: User | None = None) -> None:
    """If it is `likely` who is signed in, they are not fetched again."""
    g.likely_user = likely
    if current_user.is_authenticated:
        return
    if request.method not in ("GET", "HEAD"):
        abort(401)  # a redirect would drop what was typed; the error page shows it
    wanted = None if request.path == "/" else request.full_path.rstrip("?")
    abort(redirect(url_for("accounts.sign_in", next=wanted), 303))


def signed_in_user() -> User:
    user: User = current_user._get_current_object()
    return user


def sign_in(user: User) -> None:
    session.clear()
    login_user(user)
    session["account"] = user.id  # lets requests be counted without a query
    remember_browser(user)


def onward_url() -> str:
    """Where the person was going before they had to sign in, if that is on this site."""
    wanted = request.args.get("next", "")
    return wanted if _LOCAL_PATH.fullmatch(wanted) else url_for("courses.index")


def _find_user(sign_in_key: str) -> User | None:
    user: User | None = g.get("likely_user")
    if user is None or not hmac.compare_digest(user.sign_in_key, sign_in_key):
        user = db.scalar(_BY_KEY, {"key": sign_in_key})
    return None if user is None or (user.is_sample and not settings().demo) else user


def _guard_view() -> None:
    endpoint = request.endpoint
    if endpoint is None or endpoint.rpartition(".")[2] == "static":
        return
    view = current_app.view_functions[endpoint]
    if not (getattr(view, "is_public", False) or getattr(view, "checks_sign_in", False)):
        require_sign_in()
