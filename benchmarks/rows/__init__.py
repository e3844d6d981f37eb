"""A row is a module here with `measure(seconds)`, which yields `Result`s, and its name in `ROWS`."""

from importlib import import_module

from benchmarks.report import Result

ROWS = (
    "small-structures",
    "large-frame",
    "influence-line",
    "variant",
    "marking",
    "submission",
    "timed-exam",
    "on-postgresql",
    "gradebook",
    "cold-start",
    "paper-exam",
)


def measure(name: str, seconds: float) -> list[Result]:
    return list(import_module(f"{__name__}.{name.replace('-', '_')}").measure(seconds))
