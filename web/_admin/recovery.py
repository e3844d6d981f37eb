"""A reset link for an administrator, made outside any request by whoever can open the database."""

from web._accounts import resets
from web._accounts.rules import user_with_email
from web._app import create_app
from web._database import db
from web._operations.engines import disposed, existing_portal
from web._settings import Settings


def reset_link_for(settings: Settings, email: str) -> str:
    """Raises `LookupError` if the address is no administrator's, and `StartupError`."""
    with existing_portal(settings):
        app = create_app(settings)
    with disposed(app.extensions["engine"]), app.app_context():
        user = user_with_email(email.strip())
        if user is None or not user.is_administrator:
            raise LookupError(f"no administrator has the address {email}")
        path = app.url_map.bind("").build("accounts.reset", {"token": resets.issue(user, user)})
        db.commit()
    return (settings.public_url or "") + path
