"""What every request and reply is held to: size limits, CSRF tokens, cookie flags and headers."""

from flask import Flask, Response, abort, request
from flask_wtf import CSRFProtect
from werkzeug.exceptions import ClientDisconnected
from werkzeug.middleware.proxy_fix import ProxyFix

from web._settings import Settings

LARGEST_BODY = 256 * 1024

_CONTENT_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


def install(app: Flask, settings: Settings) -> None:
    app.config.update(
        MAX_CONTENT_LENGTH=LARGEST_BODY,
        # Browsers share cookies between ports, so a demo must not sign anyone out of the real portal.
        SESSION_COOKIE_NAME="kingpost-demo" if settings.demo else "kingpost",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=settings.https,
        # The demo lets anyone in, so it answers to no name that another site could point at it.
        TRUSTED_HOSTS=["127.0.0.1", "localhost"] if settings.demo else None,
        WTF_CSRF_TIME_LIMIT=None,  # a problem may lie open all evening
    )
    app.before_request(_require_whole_body)
    CSRFProtect(app)
    if settings.proxies:  # the scheme and host come from KINGPOST_URL, which no visitor can forge
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=settings.proxies, x_proto=0)  # type: ignore[method-assign]
    headers = {
        "Cache-Control": "no-store",
        "Content-Security-Policy": _CONTENT_POLICY,
        "Referrer-Policy": "same-origin",
        "X-Content-Type-Options": "nosniff",
    }
    if settings.https:
        headers["Strict-Transport-Security"] = "max-age=31536000"

    @app.after_request
    def add_headers(response: Response) -> Response:
        for name, value in headers.items():
            response.headers.setdefault(name, value)
        return response


def _require_whole_body() -> None:
    """Werkzeug takes a form that ends early, or is cut at the limit, for all of it: 61.25 would be 61."""
    if request.method in ("GET", "HEAD"):
        return
    length = len(request.get_data())
    if request.content_length is None:
        if length == request.max_content_length and request.input_stream.read(1):
            abort(413)
    elif length < request.content_length:
        raise ClientDisconnected
