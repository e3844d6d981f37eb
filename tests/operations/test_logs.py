"""The log follows a request by its id, and holds nothing that was typed or that opens an account."""

import re

import pytest
from flask import request

from tests.web.portal import PASSWORD
from web._attempts import answering
from web._courses.models import Course

SECRET = "5ecre7" * 6


@pytest.fixture
def portal(start_portal):
    return start_portal(log_requests=True)


def test_each_request_has_a_line_without_its_answers_or_links(portal, student, problem, capsys):
    visitor = portal.visitor()
    capsys.readouterr()
    reply = student.submit(problem, {"R": "45.50001"}, token=SECRET).response.history[0]
    for path in (
        f"/reset/{SECRET}",
        f"/rest/{SECRET}",
        f"/join?code={SECRET}",
        "/healthz",
        "/static/base.css",
    ):
        visitor.client.get(path).close()
    visitor.sign_in(student.member.user.email)
    log = capsys.readouterr().err

    lines = [re.fullmatch(r"\S+Z INFO (\w{12}) (.*) \d+ms account=(.*)", line) for line in log.splitlines()]
    assert [(line[2], line[3]) for line in lines[:5]] == [
        ("POST /problems/1 303", "1"),
        ("GET /problems/1 200", "1"),
        ("GET /reset/<token> 410", "-"),
        ("GET (no route) 404", "-"),
        ("GET /join 200", "-"),
    ]
    assert lines[0][1] == reply.headers["X-Request-ID"]
    assert len({line[1] for line in lines}) == len(lines)
    private = (SECRET, "45.50001", PASSWORD, student.member.user.email, student.csrf_token)
    assert [text for text in (*private, "healthz", "static") if text in log] == []


def test_a_fault_is_traced_without_the_values_in_its_message(portal, student, problem, monkeypatch, capsys):
    def fail(_problem, typed, _token):
        try:
            for _ in range(2):  # PostgreSQL quotes the value that is not unique
                portal.add(Course(title="Sample", join_code=typed["R"]))
        finally:
            float(typed["R"])

    monkeypatch.setattr(answering, "submit", fail)
    page = student.submit(problem, {"R": SECRET[:12]})
    log, reference = capsys.readouterr().err, page.response.headers["X-Request-ID"]
    assert (page.status, reference in page.text()) == (500, True)
    assert f"ERROR {reference} POST /problems/1 failed" in log
    assert re.search(r"in fail\n.*\n(IntegrityError|UniqueViolation)\n.*in fail\n.*\nValueError\n", log, re.S)
    assert SECRET[:12] not in log


def test_a_fault_on_a_one_time_link_does_not_log_the_link(portal, monkeypatch, capsys):
    monkeypatch.setitem(portal.app.view_functions, "accounts.reset", lambda token: {}[token])
    person = portal.person(portal.course())
    assert person.get(f"/reset/{SECRET}").status == 500
    log = capsys.readouterr().err
    assert "GET /reset/<token> failed" in log
    assert SECRET not in log


@pytest.mark.parametrize(("proxies", "address"), [(0, "127.0.0.1"), (1, "192.0.2.2"), (2, "192.0.2.1")])
def test_only_as_many_proxies_as_were_declared_are_believed(start_portal, proxies, address):
    client = start_portal(proxies=proxies).app.test_client()
    with client:
        forwarded = {"X-Forwarded-For": "192.0.2.9, 192.0.2.1, 192.0.2.2", "X-Request-ID": "from-the-proxy"}
        reply = client.get("/healthz", headers=forwarded)
        assert request.remote_addr == address
    assert (reply.headers["X-Request-ID"] == "from-the-proxy") == bool(proxies)
    assert (
        " " not in client.get("/healthz", headers={"X-Request-ID": "a forged line"}).headers["X-Request-ID"]
    )
