"""One's own account, and the administrator's pages."""

import pytest

from cli import main
from tests.web.portal import PASSWORD
from web._accounts.models import PasswordReset, User
from web._courses.models import Enrolment, Role

NEW = "another sample password"


@pytest.fixture
def administrator(portal):
    person = portal.person(portal.course("Another"))
    portal.change(person.member.user, is_administrator=True, can_create_courses=True)
    return person


def second_browser(portal, person):
    visitor = portal.visitor()
    visitor.sign_in(person.member.user.email)
    return visitor


def test_changing_a_password_needs_the_old_one_and_ends_every_other_way_in(portal, student, instructor):
    other = second_browser(portal, student)
    link = instructor.post(f"/members/{student.member.id}/reset-link").text(".copyable code")
    page = student.post("/account/password", current_password="not the password", password=NEW)
    assert (page.status, page.text(".field-error")) == (422, "That is not your current password.")
    assert other.get("/").path == "/"
    assert student.post("/account/password", current_password=PASSWORD, password=NEW).path == "/account"
    assert (other.get("/").path, other.get(link).status) == ("/sign-in", 410)
    assert other.sign_in(student.member.user.email, NEW).path == "/"


def test_signing_out_elsewhere_spares_this_browser(portal, student):
    other = second_browser(portal, student)
    assert student.post("/account/sign-out-elsewhere").path == "/account"
    assert other.get("/").path == "/sign-in"


def test_only_a_new_address_needs_the_password(portal, student, instructor):
    user = student.member.user
    assert student.post("/account", name="Sample Renamed", email=user.email).status == 200
    fields = {"name": "Sample Other", "email": "New@example.invalid"}
    assert student.post("/account", fields).status == 422
    taken = student.post("/account", fields, email=instructor.member.user.email, current_password=PASSWORD)
    assert "already has this email address" in taken.text()
    assert (portal.fresh(user).name, portal.fresh(user).email) == ("Sample Renamed", user.email)
    student.post("/account", fields, current_password=PASSWORD)
    assert portal.visitor().sign_in("new@example.invalid").path == "/"


def test_an_account_needs_no_password_or_address(portal, student, instructor, administrator):
    user = student.member.user
    portal.change(user, password_hash=None, email=None)
    student.post("/account", name="Sample Renamed", email="claimed@example.invalid")
    assert (portal.fresh(user).name, portal.fresh(user).email) == ("Sample Renamed", None)
    assert student.post("/account/password", current_password="", password=NEW).status == 409
    assert "no email address" in instructor.get(f"/members/{student.member.id}").text()
    administrator.post(f"/admin/people/{user.id}", name="Sample Renamed", email="", can_create_courses="y")
    assert (portal.fresh(user).can_create_courses, portal.fresh(user).email) == (True, None)


def test_an_administrator_adds_an_instructor_and_can_take_the_right_back(portal, administrator):
    fields = {"name": "Sample Instructor", "email": "teacher@example.invalid"}
    link = administrator.post("/admin/people/new", fields, can_create_courses="y").text(".copyable code")
    assert administrator.post("/admin/people/new", fields).status == 422
    teacher = portal.visitor()
    assert teacher.sign_in(fields["email"]).status == 422
    teacher.post(link, password=NEW)
    assert (teacher.get("/courses/new").status, teacher.get("/admin/people").status) == (200, 403)
    administrator.post(f"/admin/people/{portal.all(User)[-1].id}", fields)
    assert teacher.get("/courses/new").status == 403


def test_the_portal_keeps_an_administrator(portal, administrator, student):
    own, other = administrator.member.user, student.member.user
    for url in (f"/admin/people/{own.id}", f"/admin/people/{own.id}/erase"):
        assert "only administrator" in administrator.post(url, name=own.name, email=own.email).text()
    administrator.post(f"/admin/people/{other.id}", name=other.name, email=other.email, is_administrator="y")
    assert administrator.post(f"/admin/people/{own.id}", name=own.name, email=own.email).path == "/"
    assert [user.id for user in portal.all(User) if user.is_administrator] == [other.id]


def test_accounts_are_searched_as_text_and_paged(portal, administrator):
    with portal.transaction() as db:
        db.add_all(User(name=f"Sample {number:02} of 100%") for number in range(60))
    found = {
        search: administrator.get("/admin/people", query_string={"search": search}).text("h1 + p")
        for search in ("%", "_", "SAMPLE 0", "' OR 1=1 --", "\x00")
    }
    assert [int(text.split()[0]) for text in found.values()] == [60, 0, 10, 0, 61]
    second = administrator.get(administrator.get("/admin/people?search=%25").link("Next"))
    assert [name.text for name in second.html.select("tbody a")][::9] == [
        "Sample 50 of 100%",
        "Sample 59 of 100%",
    ]


def test_an_administrator_enters_a_course_in_plain_sight(portal, course, student, instructor, administrator):
    assert f"{instructor.member.user.name} · 1 student" in administrator.get("/admin/courses").text()
    administrator.post(f"/admin/courses/{course.id}/join")
    assert portal.all(Enrolment)[-1].role is Role.INSTRUCTOR
    assert administrator.member.user.name in instructor.get(f"/courses/{course.id}/people").text()


def test_a_reset_link_makes_no_portal_in_a_mistyped_folder(tmp_path, capsys, monkeypatch):
    monkeypatch.delenv("DATABASE_URL", raising=False)
    assert main(["reset-link", "sample@example.invalid", "--data", str(tmp_path)]) == 2
    assert ("there is no portal in" in capsys.readouterr().err, list(tmp_path.iterdir())) == (True, [])


def test_whoever_runs_the_server_can_let_an_administrator_back_in(
    portal, administrator, student, capsys, monkeypatch
):
    settings = portal.app.extensions["settings"]
    monkeypatch.setenv("DATABASE_URL", settings.database_url or "")
    data = ["--data", str(settings.data)]
    assert main(["reset-link", student.member.user.email, *data]) == 2
    assert "no administrator has the address" in capsys.readouterr().err
    assert main(["reset-link", administrator.member.user.email.upper(), *data]) == 0
    link = capsys.readouterr().out.strip()
    portal.clock.time = portal.all(PasswordReset)[0].expires_at
    assert "Administration" in portal.visitor().post(link, password=NEW).text("header")
