"""Real server processes that are killed, stopped, backed up and raced against each other."""

import socket
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from itertools import count

from tests.operations.traffic import PATIENCE_SECONDS, submission, submit, wait_until
from web._attempts.models import Attempt, IssuedProblem
from web._clock import system_clock
from web._lti.models import Delivery, Status
from web._operations.backups import back_up


def _is_listening(server):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", server.port)) == 0


def test_a_backup_and_a_kill_in_mid_load_keep_every_acknowledged_attempt(portal, course, serve, tmp_path):
    server = serve(portal, workers=2)
    assignment = portal.assignment(course, {"attempt_limit": None})
    students = [portal.person(course) for _ in range(6)]
    problems = [portal.issue(assignment, student) for student in students]
    acknowledged = []

    def work_until_cut_off(student, problem):
        for answer in count(1):
            token = f"{problem.id}-{answer}"
            try:
                assert submit(server, student, problem, answer, token) == 303
            except (OSError, HTTPException):
                break
            acknowledged.append(token)
        return student, problem, answer, token

    with ThreadPoolExecutor(len(students)) as pool:
        unanswered = pool.map(work_until_cut_off, students, problems)
        try:
            wait_until(lambda: len(acknowledged) >= 20)
            before_backup = set(acknowledged)
            back_up(portal.app.extensions["settings"], tmp_path / "backup")
            enough = len(acknowledged) + 20
            wait_until(lambda: len(acknowledged) >= enough)
        finally:
            server.kill()
        unanswered = list(unanswered)
    wait_until(lambda: not _is_listening(server))
    portal.engine.dispose()  # so that the new server finds the database as the old one left it
    server.start()

    assert set(acknowledged) <= {attempt.token for attempt in portal.all(Attempt)}
    assert [submit(server, *request) for request in unanswered] == [303] * len(students)
    stored = [(each.token, f"{each.problem_id}-{each.number}", each.answers) for each in portal.all(Attempt)]
    assert sorted(token for token, *_ in stored) == sorted(acknowledged + [token for *_, token in unanswered])
    assert all(token == place and token.endswith(f"-{answers['R']}") for token, place, answers in stored)
    assert [each.attempts_used for each in portal.all(IssuedProblem)] == [
        last for _, _, last, _ in unanswered
    ]

    with closing(sqlite3.connect(tmp_path / "backup")) as backup:
        tokens = {token for (token,) in backup.execute("SELECT token FROM attempts")}
        [(used,)] = backup.execute("SELECT sum(attempts_used) FROM issued_problems")
    assert before_backup <= tokens
    assert used == len(tokens)  # both tables as of one instant


def test_a_server_told_to_stop_finishes_the_request_it_has_begun(portal, student, problem, serve):
    server = serve(portal)
    body, headers = submission(student, "45.5", "only")
    head = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
    with socket.create_connection(("127.0.0.1", server.port), PATIENCE_SECONDS) as line:
        line.sendall(
            f"POST /problems/1 HTTP/1.1\r\nHost: here\r\nExpect: 100-continue\r\n{head}\r\n".encode()
        )
        assert line.recv(1000).startswith(b"HTTP/1.1 100")  # the portal has begun to read it
        server.ask_to_stop()
        wait_until(lambda: not _is_listening(server))
        line.sendall(body.encode())
        assert line.recv(1000).startswith(b"HTTP/1.1 303")
    assert server.wait() == 0
    assert [attempt.token for attempt in portal.all(Attempt)] == ["only"]
    assert "POST /problems/1 303" in server.output
    assert "Traceback" not in server.output


def test_a_form_that_is_cut_short_is_not_marked(portal, student, problem, serve):
    server = serve(portal)
    form, headers = submission(student, "", "only")
    form = form.replace("answer-R=&", "")
    del headers["Content-Length"]

    def line():
        return closing(HTTPConnection("127.0.0.1", server.port, timeout=PATIENCE_SECONDS))

    with line() as dropped:
        whole = f"{form}&answer-R=45.5"
        length = {"Content-Length": len(whole), "Expect": "100-continue"}
        dropped.request("POST", "/problems/1", headers=headers | length)
        assert dropped.sock.recv(1000).startswith(b"HTTP/1.1 100")
        dropped.send(whole.removesuffix(".5").encode())
    wait_until(lambda: "POST /problems/1" in server.output)
    assert "POST /problems/1 400" in server.output

    for size, status in {256 * 1024 + 2: 413, 256 * 1024: 303}.items():
        body = f"{form}&padding=".ljust(size - len("&answer-R=45.5"), "x") + "&answer-R=45.5"
        with line() as chunked:
            chunked.request("POST", "/problems/1", [body.encode()], headers)
            assert chunked.getresponse().status == status
    assert [attempt.answers["R"] for attempt in portal.all(Attempt)] == ["45.5"]
    assert "Traceback" not in server.output


def test_two_servers_share_sign_ins_attempt_limits_and_one_outbox(room, lms, serve):
    portal = room.portal
    others = {name: room.enter(name) for name in ("repeater", "third", "fourth")}
    problems = {name: portal.issue(room.assignment, who) for name, who in others.items()}
    portal.change(room.problem, attempt_limit=3)
    portal.change(room.assignment.items[0], attempt_limit=3)
    lms.clock = system_clock
    servers = serve(portal), serve(portal)

    wrong = [(servers[n % 2], room.student, room.problem, 100 + n, f"try-{n}") for n in range(8)]
    right = [(each, who, problems[name], 45.5, name) for name, who in others.items() for each in servers * 2]
    with ThreadPoolExecutor(len(wrong + right)) as pool:
        statuses = list(pool.map(lambda request: submit(*request), wrong + right))

    assert sorted(statuses[: len(wrong)]) == [303] * 3 + [422] * 5
    assert statuses[len(wrong) :] == [303] * len(right)
    accepted = [token for (*_, token), status in zip(wrong, statuses, strict=False) if status == 303]
    assert sorted(attempt.token for attempt in portal.all(Attempt)) == sorted([*accepted, *others])

    wait_until(lambda: [each.status for each in portal.all(Delivery)] == [Status.SENT] * 4)
    assert [server.stop() for server in servers] == [0, 0]
    assert lms.points() == {"student-1": 0, "repeater": 2, "third": 2, "fourth": 2}  # one part of five
    assert sorted(score["userId"] for score in lms.scores if score["scoreGiven"]) == sorted(others)
    assert lms.count("scores") == len(lms.scores)  # none was refused as a repeat
