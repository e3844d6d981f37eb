"""Strokes as SVG paths, one for each pen. A figure has hundreds of points, so they are written together."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from generator._figures.pens import Pen

NUDGE = 0.000317  # moves round coordinates off rounding ties, where machines could differ

Stroke = tuple[tuple[complex, ...], str]  # points to join, and the path commands that follow them


def paths_markup(strokes: Mapping[Pen, Sequence[Stroke]]) -> str:
    form: list[str] = []
    coordinates: list[float] = []
    for pen in sorted(strokes):
        form.append(f'<path {pen.attributes} d="')
        for points, ending in strokes[pen]:
            form += _blanks(len(points)), ending
            for point in points:
                coordinates += point.real + NUDGE, NUDGE - point.imag
        form.append('"/>')
    return "".join(form) % tuple(coordinates)


@lru_cache(maxsize=64)
def circle_from_left(radius: float) -> str:
    half = f"a{radius:g} {radius:g} 0 1 0"
    return f"{half} {2 * radius:g} 0{half} {-2 * radius:g} 0Z"


@lru_cache(maxsize=256)
def _blanks(count: int) -> str:
    return "M" + " ".join(["%.1f %.1f"] * count)
