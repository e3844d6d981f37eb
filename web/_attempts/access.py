"""The way a student's own problem is fetched: one query finds it and tells whether it is theirs."""

from web._accounts.sessions import may_be_signed_in, require_sign_in, signed_in_user
from web._attempts.models import IssuedProblem
from web._attempts.work import Work, find_work
from web._courses.access import check_access, load
from web._courses.models import Role


def own_work(problem_id: int) -> Work | None:
    """As `access.load`, for a view that `checks_sign_in`. None if staff ask for someone else's."""
    work = find_work(problem_id) if may_be_signed_in() else None
    require_sign_in(likely=work.problem.enrolment.user if work else None)
    if work is None or work.problem.enrolment.user_id != signed_in_user().id:
        load(IssuedProblem, problem_id, Role.STUDENT)
        return None
    check_access(work.problem, work.problem.enrolment, Role.STUDENT)
    return work
