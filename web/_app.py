"""Puts the application together from its features."""

from flask import Blueprint, Flask

import migrations
from web import _addresses, _database, _errors, _health, _limits, _pages, _security
from web._accounts import sessions
from web._accounts.views import blueprint as accounts
from web._admin.views import blueprint as admin
from web._api import feature as api
from web._assignments.views import blueprint as assignments
from web._attempts.views import blueprint as attempts
from web._builder.views import blueprint as builder
from web._catalogue.views import blueprint as catalogue
from web._clock import Clock, system_clock
from web._courses.joining_views import blueprint as joining
from web._courses.people_views import blueprint as people
from web._courses.views import blueprint as courses
from web._demo.views import blueprint as demo
from web._exports.marking_views import blueprint as papers
from web._exports.views import blueprint as exports
from web._extensions.views import blueprint as extensions
from web._flags.views import blueprint as flags
from web._grade_files.views import blueprint as grade_files
from web._gradebook.views import blueprint as gradebook
from web._insight.views import blueprint as insight
from web._lti import feature as lti
from web._operations import logs
from web._operations.secret import agreed_secret
from web._regrades.views import blueprint as regrades
from web._rosters.views import blueprint as rosters
from web._settings import Settings
from web._templates.views import blueprint as templates

_FEATURES: tuple[Blueprint, ...] = (
    accounts,
    admin,
    *api.BLUEPRINTS,
    assignments,
    attempts,
    builder,
    catalogue,
    courses,
    exports,
    extensions,
    flags,
    grade_files,
    gradebook,
    insight,
    joining,
    papers,
    people,
    regrades,
    rosters,
    templates,
)


def create_app(settings: Settings, clock: Clock = system_clock) -> Flask:
    """Build the portal, creating or upgrading its database first. Raises `StartupError`."""
    app = logs.DiscreetFlask("web")
    app.jinja_environment = _pages.Templates
    logs.install(app, settings)
    app.extensions.update(settings=settings, clock=clock)
    engine = _database.connect(app, settings)
    with _database.failing_as(f"open the database {engine.url.database}"):
        migrations.upgrade(engine)
        app.secret_key = agreed_secret(engine, settings.secret_key)

    for feature in (*_FEATURES, demo) if settings.demo else _FEATURES:
        app.register_blueprint(feature)
    _security.install(app, settings)
    _limits.install(app, settings)
    sessions.install(app)
    api.install(app)
    lti.install(app)
    _pages.install(app, settings)
    _addresses.install(app)
    _errors.install(app)
    _health.install(app)
    return app
