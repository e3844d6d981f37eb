"""Label text: its SVG markup, its size on the page, and how it reads aloud."""

import re
import unicodedata
from functools import lru_cache
from html import escape
from typing import NamedTuple

FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif"
SIZE = 16
_SUBSCRIPT_SIZE = 12
_LEVEL, _DEEP = (7.5, 5.0), (9.5, 3.5)  # half height and baseline, without a subscript and with one

# Thousandths of an em in the fonts above, which share their widths; anything else counts as wide.
_WIDTHS = {
    character: width
    for width, characters in {
        230: "ijl'",
        280: " ft.,:;/I![]|′",
        335: "r()-·²³",
        400: '°"⁴⁻¹⁰⁵⁶⁷⁸⁹',
        500: "cksvxyzJ",
        560: "0123456789abdeghnopquL_–√≈θδ?$",
        615: "+−=<>×FTZαβ",
        670: "ABEKPSVXYΔΣφ&",
        725: "CDHNRUw",
        780: "GOQ",
        835: "Mm",
    }.items()
    for character in characters
}
_GREEK = {"alpha": "α", "beta": "β", "delta": "δ", "theta": "θ", "phi": "φ", "psi": "ψ", "Delta": "Δ"}
_TOKEN = re.compile(r"_(\{[^}]*\}|(?:[^\W_]|[,_](?=\w))+)|([A-Za-zα-ω]+)|([0-9.]+|.)", re.DOTALL)
_NUMBER = re.compile(r"−?[0-9.]+")
_POWER = re.compile(r"\^(-?\d+)")
_TIMES = re.compile(r"(?<=\d)\*(?=\d)")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Lettering(NamedTuple):
    markup: str
    plain: str
    half_width: float
    half_height: float
    baseline: float  # below the centre of the box


def as_xml(text: str) -> str:
    """Escaped, and without the control characters that XML cannot hold."""
    if not text.isprintable():
        text = "".join(character if character.isprintable() else " " for character in text)
    return escape(text)


def _width(text: str, size: float) -> float:
    ems = 0
    for character in text:
        ems += _WIDTHS.get(character) or (1100 if unicodedata.east_asian_width(character) in "WF" else 1020)
    return ems * size / 1000 * 1.03  # a little over, for a fallback font


@lru_cache(maxsize=1024)
def name_lettering(name: str) -> Lettering:
    """A joint's name: bold, and exactly as it was typed."""
    markup = f'<tspan font-weight="bold">{as_xml(name)}</tspan>'
    return Lettering(markup, name, (_width(name, SIZE) + 1.2 * len(name)) / 2, 7.5, 5.5)


@lru_cache(maxsize=4096)
def lettering(text: str) -> Lettering:
    """Symbols stand between dollars; a label that is one word is all symbols, as in `R_B` or `wL^2/8`."""
    if _NUMBER.fullmatch(text):
        return Lettering(text, text, _width(text, SIZE) / 2, *_LEVEL)
    return prose(text if "$" in text or " " in text else f"${text}$")


@lru_cache(maxsize=4096)
def prose(text: str) -> Lettering:
    """Text in which only what stands between dollars is symbols."""
    pieces = text.split("$") if text.count("$") % 2 == 0 else [text]
    markup, plain, width, lowered, deep = "", "", 0.0, False, False
    for index, piece in enumerate(pieces):
        for run, style in _symbol_runs(piece) if index % 2 else [(piece, "upright")]:
            if not run:
                continue
            low = style == "subscript"
            run_markup, run_width = _set_run(run, style, lowered)
            markup += run_markup
            plain += f" sub {run}" if low else run
            width += run_width
            lowered, deep = low, deep or low
    return Lettering(markup, plain, width / 2, *(_DEEP if deep else _LEVEL))


@lru_cache(maxsize=2048)  # labels are new in each problem, but their symbols and units are not
def _set_run(run: str, style: str, after_subscript: bool) -> tuple[str, float]:
    """Its markup and its width."""
    low = style == "subscript"
    attributes = "" if low == after_subscript else f' dy="{4 if low else -4}"'
    attributes += f' font-size="{_SUBSCRIPT_SIZE}"' if low else ""
    attributes += ' font-style="italic"' if style == "italic" else ""
    markup = f"<tspan{attributes}>{as_xml(run)}</tspan>" if attributes else as_xml(run)
    return markup, _width(run, _SUBSCRIPT_SIZE if low else SIZE)


def spoken(text: str) -> str:
    return lettering(text).plain


def _symbol_runs(formula: str) -> list[tuple[str, str]]:
    if "^" in formula:
        formula = _POWER.sub(lambda power: power[1].translate(_RAISED), formula)
    if "*" in formula:
        formula = _TIMES.sub("×", formula).replace("*", "")
    runs = []
    for subscript, word, other in _TOKEN.findall(formula.replace("-", "−")):
        if subscript:
            runs.append((subscript.strip("{}").replace("_", ","), "subscript"))
        elif word:
            runs.append((_GREEK.get(word, word), "italic"))
        else:
            runs.append((other, "upright"))
    return runs
