"""Refusals and failures, told in words that say what to do next."""

from collections.abc import Iterator
from contextlib import contextmanager

from flask import Flask, Response, current_app, make_response, render_template, request
from flask_wtf.csrf import CSRFError
from sqlalchemy.exc import InterfaceError, InternalError, OperationalError
from sqlalchemy.exc import TimeoutError as NoFreeConnection
from werkzeug.exceptions import ClientDisconnected, HTTPException

from web._database import db
from web._forms import Form
from web._operations.logs import cause_of
from web._operations.retry import retry_page
from web._security import LARGEST_BODY

# A PostgreSQL that has turned read-only, as hosted ones do when full, raises InternalError.
OUTAGES = (OperationalError, InterfaceError, InternalError, NoFreeConnection)


class Refusal(Exception):
    """A rule forbids what was asked. The message is for the person who asked."""


class Throttled(Exception):
    """A rate limit was reached. The message says which, and how long to wait."""

    def __init__(self, message: str, seconds: int) -> None:
        super().__init__(message)
        self.headers = {"Retry-After": str(seconds)}


@contextmanager
def refusals_in(form: Form) -> Iterator[None]:
    """Undo what a refused block began, and show the reason above the form with its entries kept."""
    try:
        yield
    except Refusal as refusal:
        db.rollback()
        form.form_errors.append(str(refusal))


_EXPLANATIONS = {
    400: ("That request could not be read", "Go back, reload the page and try again."),
    401: ("You are signed out", "Nothing was changed. Sign in and try again."),
    403: ("This page is not for your role", "Ask the course's instructor if you need access to it."),
    404: ("There is no such page", "The address may be mistyped, or belong to a course you are not in."),
    405: ("This address cannot be opened that way", "Go back and use the page's own buttons."),
    410: ("This link no longer works", "Ask whoever sent it for a new one."),
    413: ("That is too much to send", f"A form may hold up to {LARGEST_BODY // 1024} kB."),
    500: ("Something went wrong on our side", "The fault has been logged. Please try again."),
    503: ("The portal is busy", "Work that was already stored is safe. Wait a moment and reload this page."),
}
_STALE_FORM = ("This page had expired", "Nothing was changed. Check that cookies are allowed, and try again.")


def install(app: Flask) -> None:
    app.register_error_handler(HTTPException, _explain)
    app.register_error_handler(Refusal, _refuse)
    app.register_error_handler(Throttled, _slow_down)
    for outage in OUTAGES:
        app.register_error_handler(outage, _database_unavailable)


def _explain(error: HTTPException) -> Response:
    if isinstance(error, ClientDisconnected):  # its form cannot be read, and nobody is left to read a page
        return Response("The request was cut short.", 400, mimetype="text/plain")
    status = error.code or 500
    usual = _EXPLANATIONS.get(status, (error.name, error.description or ""))
    if status in (403, 410) and error.description != type(error).description:  # the view gave its reason
        usual = (usual[0], error.description or "")
    if status == 413 and request.max_content_length != LARGEST_BODY:  # a page that takes a file
        usual = (usual[0], "The file is larger than the page allows. Go back and choose a smaller one.")
    response = _page(status, *(_STALE_FORM if isinstance(error, CSRFError) else usual))
    response.headers.extend(header for header in error.get_headers() if header[0] != "Content-Type")
    return response


def _refuse(refusal: Refusal) -> Response:
    return _page(409, "That cannot be done", str(refusal))


def _slow_down(refusal: Throttled) -> Response:
    response = _page(429, "Please wait a little", str(refusal))
    response.headers.update(refusal.headers)
    return response


def _database_unavailable(error: Exception) -> Response:
    current_app.logger.error("The database is unavailable: %s", cause_of(error))
    page = retry_page()
    response = make_response(page, 503) if page else _page(503, *_EXPLANATIONS[503])
    response.headers["Retry-After"] = "5"
    return response


def _page(status: int, title: str, advice: str) -> Response:
    if request.url_rule is None and status == 400:  # an untrusted host name: no link can be built
        return Response(title, status, mimetype="text/plain")
    # No answer or template that was typed is lost with the request: it is shown back to them.
    typed = [] if status == 413 else [text for name, text in request.form.items() if _is_answer(name, text)]
    page = render_template("error.html", status=status, title=title, advice=advice, typed=typed)
    return make_response(page, status)


def _is_answer(name: str, text: str) -> bool:
    return (name.startswith("answer-") or name == "source") and bool(text.strip())
