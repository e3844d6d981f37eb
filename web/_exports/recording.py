"""A marked paper as issued problems and attempts, to be regraded, exported and passed back like any."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import distinct, func, select

from generator import Problem
from generator._export.paper.marking import MarkedPaper, MarkedProblem
from web._assignments.locks import keep_unchanged
from web._assignments.models import Assignment, Item, Release
from web._attempts.answering import Marking, add_attempt
from web._attempts.models import Attempt, IssuedProblem, Variant
from web._attempts.scores import update_score
from web._catalogue.families import name_in
from web._courses.models import Enrolment
from web._database import db, lock
from web._exports.models import Export
from web._gradebook.models import Override

_REPLACED = "This paper was entered again, and the new entry counts instead."
_CARRIED_OVER = "Kept from the earlier entry of this paper."


def record_paper(
    export: Export, student: Enrolment, problems: Sequence[Problem], paper: MarkedPaper, at: datetime
) -> None:
    """Hold `lock(export)` first. Entering a paper again changes only the problems that differ."""
    assignment = _assignment(export)
    keep_unchanged(assignment.id)
    for item, problem, marked in zip(assignment.items, problems, paper.problems, strict=True):
        query = select(IssuedProblem).filter_by(enrolment_id=student.id, item_id=item.id)
        earlier = db.scalar(query.order_by(IssuedProblem.round.desc()).limit(1))
        data = problem.to_data()
        same_problem = earlier is not None and earlier.variant.data == data
        if earlier and same_problem and _is_as_before(earlier.attempts[-1], marked):
            continue
        issued = IssuedProblem(
            item=item,
            enrolment=student,
            draw=0,
            round=earlier.round + 1 if earlier else 0,
            family=export.plan["questions"][item.position]["family"],
            title=problem.title,
            shape=problem.shape,
            variant=Variant(seed=str(problem.seed), data=data),
            **item.marking_rules(),
        )
        db.add(issued)
        db.flush()
        if earlier:
            _supersede(earlier, issued if same_problem else None)
        add_attempt(issued, Marking(marked.answers, marked.marks), "paper", at)
        update_score(issued)


def count_marked(export: Export) -> int:
    students = select(func.count(distinct(IssuedProblem.enrolment_id))).join(Item)
    return db.scalar(students.where(Item.assignment_id == export.assignment_id)) or 0


def _is_as_before(attempt: Attempt, marked: MarkedProblem) -> bool:
    """A part marked by hand has no answer, so its mark is compared too."""
    return attempt.answers == marked.answers and all(
        attempt.marks[part]["credit"] == mark.credit for part, mark in marked.marks.items()
    )


def _supersede(earlier: IssuedProblem, heir: IssuedProblem | None) -> None:
    """The best entry would count, so a mistyped one is kept on record at nothing."""
    lock(earlier)
    if heir and earlier.override is not None:
        heir.override, heir.override_caps = earlier.override, earlier.override_caps
        db.add(Override(problem_id=heir.id, share=heir.override, reason=_CARRIED_OVER))
    earlier.override, earlier.override_caps = 0.0, True
    db.add(Override(problem_id=earlier.id, share=0.0, reason=_REPLACED))
    update_score(earlier)


def _assignment(export: Export) -> Assignment:
    """It is made with the first marked paper, so that students see nothing of an exam before they sit it."""
    db.expire(export, ["assignment"])
    if export.assignment is None:
        items = [
            Item(
                position=position,
                families=[name_in(question["family"])],
                attempt_limit=1,
                **{name: question[name] for name in ("points", "level", "units")},
            )
            for position, question in enumerate(export.plan["questions"])
        ]
        export.assignment = Assignment(
            course_id=export.course_id,
            title=export.title,
            on_paper=True,
            verdict_release=Release.BY_HAND,
            solution_release=Release.BY_HAND,
            items=items,
        )
        db.flush()
    return export.assignment
