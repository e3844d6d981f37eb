"""Reduces the many characters that keyboards and pasted text produce to the few that have a meaning."""

import re
import unicodedata
from functools import lru_cache

from grader._reading.errors import UnreadableError
from grader._reading.latex import without_latex

MAX_LENGTH = 200
FRACTION_SLASH = "\u2044"

_LOOK_ALIKES = {
    "-": "−˗➖⁒⁃ー─━⎯ｰ",
    "+": "➕˖",
    "*": "∗⁎✱⋆\u2062",
    "×": "✕✖⨯╳⨉",
    "·": "⋅∙•‧・･⸱\u0387",
    "/": "÷∕⧸➗⟋",
    "^": "ˆ‸∧",
    "°": "º˚∘ᵒ",
    "'": "′’‘‛`´ʹʼ٬",
    '"': "″“”‟ʺ",
    ".": "٫。",
    ",": "،、‚",
    "<": "⟨\u2329\u3008‹❬",
    ">": "⟩\u232a\u3009›❭",
    "(": "{",
    ")": "}",
    "=": "≈≃≅≒≐~∼〜～",
    " ": "\u2800\u3164\uffa0\u115f\u1160",
    "Δ": "∆",
    "(C)": "©",  # a word processor's correction
    "Σ": "∑",
    # Cyrillic and Greek keyboards
    "A": "АΑ",
    "C": "С",
    "E": "ЕΕ",
    "I": "ІΙ",
    "K": "КΚ",
    "M": "МΜ",
    "N": "НΝ",
    "P": "РΡ",
    "T": "ТΤ",
    "c": "с",
    "e": "е",
    "k": "к",
    "m": "м",
    "x": "х",
}
_MEANT = {character: meant for meant, characters in _LOOK_ALIKES.items() for character in characters}
# Word copies its unseen grouping out of an equation as 〖 and 〗.
_INVISIBLE = frozenset("\u034f\u17b4\u17b5〖〗" + "".join(map(chr, range(0xFE00, 0xFE10))))
_UNUSUAL = re.compile("[^ -_a-z·]")  # the rest stand for themselves

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉"
_BUILT_FRACTION = re.compile(f"[{_RAISED}]+{FRACTION_SLASH}[{_LOWERED}]+|[¼-¾⅐-⅞]")
_SUPERSCRIPT = re.compile(rf"\^?([⁺⁻¯-]?[{_RAISED}]+)")
_ZERO_FOR_DEGREES = re.compile(f"(?<=[0-9])(?<![x×X*·]10)(?<![x×X*·] 10)⁰(?![{_RAISED}])")
_LATEX_MARKS = frozenset("\\${~")
_SUBSCRIPT = re.compile(f"_?([{_LOWERED}ₐ-ₜᵢ-ᵥ]+)")
_BRACKETED_SUBSCRIPT = re.compile(r"_\((\w+)\)")


def normalised(text: str) -> str:
    """The same answer in plain characters, with single spaces. Refuses one that is too long."""
    if len(text) > MAX_LENGTH:
        raise UnreadableError(f"An answer may have at most {MAX_LENGTH} characters.")
    if not _LATEX_MARKS.isdisjoint(text):
        text = without_latex(text)
    text = _as_meant(text)
    if not text.replace("·", "").isascii():  # the dot of kN·m is in its plain form already
        # Compatibility forms would flatten 10³ to 103 and 1½ to 11/2, so these are spelt out first.
        text = _BUILT_FRACTION.sub(r" \g<0> ", text)
        text = _BUILT_FRACTION.sub(lambda match: unicodedata.normalize("NFKC", match[0]), text)
        text = _ZERO_FOR_DEGREES.sub("°", text)
        text = _SUPERSCRIPT.sub(lambda match: f"^({match[1].replace('¯', '-')})", text)
        text = _SUBSCRIPT.sub(r"_\1", text)
        text = _as_meant(unicodedata.normalize("NFKC", text))
    if "_" in text:
        text = _BRACKETED_SUBSCRIPT.sub(r"_\1", text)
    return " ".join(text.replace("**", "^").replace("''", '"').split())


def _as_meant(text: str) -> str:
    return _UNUSUAL.sub(lambda match: _meant(match[0]), text)


@lru_cache(maxsize=1024)
def _meant(character: str) -> str:
    if character in _MEANT:
        return _MEANT[character]
    if character.isspace():
        return " "
    category = unicodedata.category(character)
    if category in ("Cf", "Cc") or character in _INVISIBLE:
        return ""
    if category == "Nd":
        return str(unicodedata.decimal(character))
    return "-" if category == "Pd" else character
