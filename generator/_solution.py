"""Writes a worksheet out as the blocks of a worked solution, and as hints that hold no results."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from generator._errors import Redraw
from generator._figures import Figure
from generator._problem import Block
from generator._worksheet import Entry, Picture, Prose, Shown, Solved, Stage, Table, Worked, Worksheet
from grader import Formula, Polynomial, Step, Value, text_of

_FIGURES = 4
_GIVEN_FIGURES = 6
_HIDDEN_SUFFIX = re.compile(r"(?<=[^\s_])__[^\W_]\w*")
_PLACEHOLDER = re.compile(r"\[\[(.+?)\]\]")
_ROOT = re.compile(r"root\((\w+),[^()]*\)")


def solution_blocks(sheet: Worksheet, exact: Mapping[str, str]) -> list[Block]:
    """`exact` holds the closed form of each name, for a problem posed in symbols."""
    writer = _Writer(sheet, exact)
    return [block for entry in sheet.entries for block in writer.blocks(entry)]


def hints(sheet: Worksheet, solution_texts: Mapping[str, str], asked: frozenset[str]) -> list[list[Block]]:
    """One for each stage: what to do, and the formulas in names."""
    writer = _Writer(sheet, solution_texts)
    stages: list[list[Block]] = []
    for entry in sheet.entries:
        if isinstance(entry, Stage):
            stages.append([])
        if stages:
            stages[-1].extend(writer.hint(entry, asked))
    return [stage for stage in stages if len(stage) > 1]


def figure_block(figure: Figure, caption: str) -> Block:
    if figure.collisions:
        raise Redraw("labels collide", f"{caption}: {', '.join(figure.collisions)}")
    return {"type": "figure", "svg": figure.svg, "caption": caption}


def printed(text: str) -> str:
    return _HIDDEN_SUFFIX.sub("", text) if "__" in text else text


class _Writer:
    def __init__(self, sheet: Worksheet, exact: Mapping[str, str]) -> None:
        self._sheet = sheet
        self._exact = exact
        # What has been worked out so far: an unknown stays a name until its equations are solved.
        self._texts = {name: exact.get(name) or _given_text(sheet.values[name]) for name in sheet.givens}

    def blocks(self, entry: Entry) -> Iterator[Block]:
        match entry:
            case Stage(title):
                yield {"type": "heading", "text": self._filled(title)}
            case Prose(text):
                yield {"type": "text", "text": self._filled(text)}
            case Worked():
                yield from self._worked(entry)
            case Solved(shown=True):
                yield from self._solved(entry)
            case Shown(formulas, unit):
                yield _maths([self._filled(formula) for formula in formulas], unit)
            case Table(header, rows, totals):
                head, *body = [[self._filled(text) for text in row] for row in (header, *rows)]
                yield {"type": "table", "header": head, "rows": body, "totals": totals}
            case Picture(draw, caption):
                yield figure_block(draw(), self._filled(caption))

    def hint(self, entry: Entry, asked: frozenset[str]) -> Iterator[Block]:
        match entry:
            case Stage():
                yield from self.blocks(entry)
            case Prose(text, True) if all(name in self._texts for name in _PLACEHOLDER.findall(text)):
                yield from self.blocks(entry)
            case Worked(step, True) if not (step.name in asked and step.uses <= self._sheet.instance.keys()):
                root = _ROOT.fullmatch(step.formula)
                yield _maths([root[1], "0"] if root else [step.name, step.formula])
            case Solved(system, shown=True):
                yield from (_maths(equation.split("=")) for equation in system.equations)

    def _worked(self, entry: Worked) -> Iterator[Block]:
        step: Step = entry.step
        result = self._result(step.name)
        if entry.shown:
            root = _ROOT.fullmatch(step.formula)
            if root:
                yield _maths([self._texts[root[1]], "0"])
            working = [] if root else [step.formula, Formula.parse(step.formula).substituted(self._texts)]
            yield _maths(
                [step.name, *working, result], self._sheet.units[step.name], self._filled(entry.note)
            )
        self._texts[step.name] = result

    def _solved(self, entry: Solved) -> Iterator[Block]:
        unknowns = entry.system.unknowns
        for equation, residual in zip(entry.system.equations, entry.residuals, strict=True):
            yield _maths(equation.split("="))
            left = _terms_in(residual, unknowns)
            yield _maths([text_of(left, _FIGURES), text_of(left - residual, _FIGURES)]) | {"follows": True}
        yield {
            "type": "text",
            "text": "Solving gives" if len(unknowns) == 1 else "Solving them together gives",
        }
        for name in unknowns:
            self._texts[name] = self._result(name)
            yield _maths([name, self._texts[name]], self._sheet.units[name])

    def _result(self, name: str) -> str:
        return self._exact.get(name) or text_of(self._sheet.values[name], _FIGURES)

    def _filled(self, text: str) -> str:
        if "[[" in text:
            text = _PLACEHOLDER.sub(lambda at: self._texts.get(at[1]) or self._result(at[1]), text)
        return printed(text)


@lru_cache(maxsize=1024)  # givens are round numbers, and the hints need them again
def _given_text(value: Value) -> str:
    """In full if it is a round number; a length such as 2√3 is rounded like any result."""
    text = text_of(value, _GIVEN_FIGURES)
    return text if text == text_of(value, _GIVEN_FIGURES + 4) else text_of(value, _FIGURES)


def _terms_in(value: Value, names: Sequence[str]) -> Value:
    assert isinstance(value, Polynomial)
    return Polynomial({key: size for key, size in value.terms.items() if any(n in names for n, _ in key)})


def _maths(formulas: Sequence[str], unit: str = "", note: str = "") -> Block:
    """The formulas joined by equals signs, without any that only repeats the one before."""
    chain, last = [], None
    for formula in formulas:
        text = printed(formula).strip()
        bare = text.replace(" ", "").removeprefix("(").removesuffix(")")
        if bare != last:
            chain.append(text)
        last = bare
    block: Block = {"type": "maths", "chain": chain}
    if unit:
        block["unit"] = unit
    if note:
        block["note"] = note
    return block
