"""One whole variant of each family, redraws included, against Pynite's solve of one beam.

No seed is used twice, because the caches would remember it.
"""

from collections.abc import Callable, Iterator
from itertools import count
from statistics import median, median_high
from time import perf_counter

from benchmarks import peers
from benchmarks.report import Result, compared, is_faster, listed, milliseconds
from benchmarks.structures import BEAM, solve_and_read
from benchmarks.timing import check_agreement, time_each
from generator import Family, families, generate

_NAMED = "slope-deflection-beam"
_BATCH = 6
_LEAST_ROUNDS = 5


def measure(seconds: float) -> Iterator[Result]:
    pynite = peers.jobs(BEAM, ["Pynite"])["Pynite"]
    if pynite:
        check_agreement("Pynite", pynite(), solve_and_read(BEAM.data(), BEAM.watched))
    jobs = {family.id: _next_variant(family) for family in families()}
    for job in jobs.values():
        time_each(job, _BATCH)  # loads what is imported late

    rounds: dict[str, list[float]] = {id: [] for id in jobs}
    solves: list[float] = []
    deadline = perf_counter() + 10 * seconds
    while len(rounds[_NAMED]) < _LEAST_ROUNDS or perf_counter() < deadline:
        for id, job in jobs.items():
            rounds[id].append(time_each(job, _BATCH))
            if pynite:
                solves.append(time_each(pynite, _BATCH))

    times = {id: median(batches) for id, batches in rounds.items()}
    theirs = median(solves) if solves else None
    spread = f"from {milliseconds(min(times.values()))} to {milliseconds(max(times.values()))}"
    for title, ours, remark in (
        (f"the median of {len(times)} families", median_high(times.values()), f" ({spread})"),
        (f"`{_NAMED}`", times[_NAMED], ""),
    ):
        yield Result(
            f"one whole variant: {title}",
            milliseconds(ours) + remark,
            f"{listed({'Pynite': theirs})}, for the bare beam",
            "no slower",
            compared(ours, theirs, "Pynite"),
            is_faster(ours, theirs, 1),
        )


def _next_variant(family: Family) -> Callable[[], object]:
    seeds = count()
    return lambda: generate(family, next(seeds))
