"""Writes what has been worked out on a `Work`. Each write raises `Overtaken` if that is out of date."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import bindparam, delete, insert, update

from web._attempts.models import Attempt, Draft, IssuedProblem
from web._attempts.work import Overtaken
from web._database import db, table_of

_PROBLEMS, _ATTEMPTS, _DRAFTS = map(table_of, (IssuedProblem, Attempt, Draft))
_SCORE = ("score", "solved", "attempts_used", "last_attempt_at", "remarks")
_ATTEMPT = ("number", "token", "submitted_at", "answers", "marks")

# SQLite may give a deleted problem's id to the next.
_PROBLEM = update(_PROBLEMS).filter_by(
    id=bindparam("problem"), enrolment_id=bindparam("owner"), issued_at=bindparam("since")
)
_IF_AS_READ = _PROBLEM.where(_PROBLEMS.c.revision == bindparam("as_read"))
_TOUCH_IF_AS_READ = _IF_AS_READ.values(revision=_PROBLEMS.c.revision + 1)
_NOTE_SEEN = _PROBLEM.where(_PROBLEMS.c.solution_seen_at.is_(None))
_ADD_ATTEMPT = insert(_ATTEMPTS).inline()
_ADD_DRAFT = insert(_DRAFTS).inline()
_CHANGE_DRAFT = update(_DRAFTS).where(_DRAFTS.c.problem_id == bindparam("problem"))
_DROP_DRAFT = delete(_DRAFTS).where(_DRAFTS.c.problem_id == bindparam("problem"))


def store_attempts(problems: Sequence[IssuedProblem]) -> None:
    """The last attempt and the score of each, in place of its draft. To store several, lock them first."""
    if not problems:
        return
    connection = db.connection()
    scores = [_as_read(each) | {name: getattr(each, name) for name in _SCORE} for each in problems]
    attempts = [
        {"problem_id": each.id} | {name: getattr(each.attempts[-1], name) for name in _ATTEMPT}
        for each in problems
    ]
    drafts = [{"problem": each.id} for each in problems if each.draft]
    if connection.execute(_IF_AS_READ, scores).rowcount != len(problems):
        raise Overtaken
    connection.execute(_ADD_ATTEMPT, attempts)
    if drafts:
        connection.execute(_DROP_DRAFT, drafts)
    for problem in problems:
        vars(problem).update(revision=problem.revision + 1, draft=None)


def store_draft(problem: IssuedProblem, draft: Draft | None) -> None:
    connection = db.connection()
    if not connection.execute(_TOUCH_IF_AS_READ, _as_read(problem)).rowcount:
        raise Overtaken
    if draft is None:
        connection.execute(_DROP_DRAFT, {"problem": problem.id})
    else:
        statement, key = (_CHANGE_DRAFT, "problem") if problem.draft else (_ADD_DRAFT, "problem_id")
        connection.execute(statement, {key: problem.id, "answers": draft.answers, "saved_at": draft.saved_at})
    vars(problem).update(revision=problem.revision + 1, draft=draft)


def store_solution_seen(problem: IssuedProblem, at: datetime) -> None:
    """This alone holds however the problem has changed. The first time counts."""
    db.connection().execute(_NOTE_SEEN, _identity(problem) | {"solution_seen_at": at})
    problem.solution_seen_at = at


def _as_read(problem: IssuedProblem) -> dict[str, object]:
    return _identity(problem) | {"as_read": problem.revision}


def _identity(problem: IssuedProblem) -> dict[str, object]:
    return {"problem": problem.id, "owner": problem.enrolment_id, "since": problem.issued_at}
