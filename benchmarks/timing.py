"""Times several ways of doing one job, in turns, once they have been shown to give the same answer."""

import math
import sys
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from statistics import median
from time import perf_counter, process_time
from types import ModuleType

Job = Callable[[], Sequence[float]]

AGREEMENT = 1e-5  # anaStruct works in single precision in places
_BATCH_SECONDS = 0.02
_LEAST_ROUNDS = 5


class DisagreementError(Exception):
    """A baseline gave another answer, so its time would mean nothing."""


def optional(module: str) -> ModuleType | None:
    """A baseline's module, or None after saying why it will not load."""
    try:
        return import_module(module)
    except (ImportError, RuntimeError) as error:  # OpenSeesPy raises the second for a missing library
        print(f"{module} would not load: {error}", file=sys.stderr)
        return None


def race(
    ours: Job, baselines: Mapping[str, Job | None], seconds: float
) -> tuple[float, dict[str, float | None]]:
    """The processor time for one call of ours, and of each baseline that there is, in the median round.

    A machine's speed comes in bursts, so the best round would favour whichever contestant caught one.
    """
    present = {name: job for name, job in baselines.items() if job}
    expected = ours()
    for name, job in present.items():
        check_agreement(name, job(), expected)
    jobs = [ours, *present.values()]
    counts = [math.ceil(_BATCH_SECONDS / max(time_each(job, 1), 1e-6)) for job in jobs]
    rounds: list[list[float]] = []
    deadline = perf_counter() + seconds
    while len(rounds) < _LEAST_ROUNDS or perf_counter() < deadline:
        rounds.append([time_each(job, count) for job, count in zip(jobs, counts, strict=True)])
    our_time, *others = map(median, zip(*rounds, strict=True))
    times = dict(zip(present, others, strict=True))
    return our_time, {name: times.get(name) for name in baselines}


def time_each(job: Callable[[], object], count: int) -> float:
    start = process_time()
    for _ in range(count):
        job()
    return (process_time() - start) / count


def check_agreement(name: str, found: Sequence[float], expected: Sequence[float]) -> None:
    noise = 1e-10 * max(map(abs, expected))
    if len(found) != len(expected) or not all(
        math.isclose(a, b, rel_tol=AGREEMENT, abs_tol=noise) for a, b in zip(found, expected, strict=True)
    ):
        raise DisagreementError(f"{name} gives {list(found)}, but Kingpost gives {list(expected)}")
