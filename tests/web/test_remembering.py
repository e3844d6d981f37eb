"""What is remembered from one page must suit the next."""

from flask import get_template_attribute
from markupsafe import Markup

from web._pages import remembered


def test_text_is_escaped_after_the_same_characters_were_markup(portal):
    with portal.app.test_request_context():
        badge = get_template_attribute("ui.html", "badge")
        assert "<b>" in remembered(badge, Markup("<b>"))
        assert "&lt;b&gt;" in remembered(badge, "<b>")


def test_addresses_follow_the_folder_that_the_portal_is_served_from(student, problem):
    for folder in ("", "/statics"):
        page = student.get("/problems/1", base_url=f"http://localhost{folder}")
        addresses = [found.get("href") or found["src"] for found in page.html.select("[href^='/'], [src]")]
        assert {address.startswith("/statics/") for address in addresses} == {bool(folder)}
