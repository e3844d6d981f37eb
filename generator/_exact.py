"""Runs the working of a problem posed in symbols through sympy, so that its keys are exact closed forms.

Only our own parsed formulas reach sympy, and never as text. Import this module late: sympy is slow to load.
"""

from functools import lru_cache
from typing import Any

import sympy

from grader import Formula, Step, Working

# Reading a number and printing a factor are slow in sympy, and the same few serve every problem.
_rational = lru_cache(maxsize=1024)(sympy.Rational)
_printed = lru_cache(maxsize=4096)(str)


def exact_values(working: Working) -> dict[str, Any]:
    values: dict[str, Any] = {name: sympy.Symbol(name, positive=True) for name in working.symbols}
    values["pi"] = sympy.pi
    for step in working.steps:
        if not isinstance(step, Step):
            values.update({name: sympy.Symbol(name) for name in step.unknowns})
    for name, given in working.givens.items():
        values[name] = evaluate(str(given), values)
    for step in working.steps:
        if isinstance(step, Step):
            values[step.name] = evaluate(step.formula, values)
        else:
            sides = [[evaluate(side, values) for side in equation.split("=")] for equation in step.equations]
            (solved,) = sympy.linsolve([a - b for a, b in sides], [values[name] for name in step.unknowns])
            values.update(zip(step.unknowns, map(_multiplied_out, solved), strict=True))
    return values


def evaluate(formula: str, values: dict[str, Any]) -> Any:
    used = Formula.parse(formula).names | {"pi"}
    return _expanded(formula, frozenset((name, values[name]) for name in used if name in values))


@lru_cache(maxsize=4096)  # problems in symbols are few, so the same line of working keeps coming back
def _expanded(formula: str, values: frozenset[tuple[str, Any]]) -> Any:
    return _multiplied_out(Formula.parse(formula).evaluate(dict(values), _FUNCTIONS, _rational))


def _multiplied_out(value: Any) -> Any:
    """Without the passes for logarithms and symbolic exponents, which no working has."""
    return sympy.expand(value, basic=False, log=False, power_base=False, power_exp=False)


@lru_cache(maxsize=4096)
def exact_text(value: Any) -> str:
    """The closed form as a formula, in the order of a textbook: 5*w*L^4/(384*EI)."""
    x = sympy.Symbol("x", positive=True)
    if value.is_Add and any(power.is_number for power in value.atoms(sympy.Pow)):
        common, rest = sympy.factor_terms(value).as_independent(sympy.Add, as_Add=False)
        if rest.is_Add and rest.is_number:  # (5 − √15)L/5 reads better than two terms in L
            return _term_text(common, f"({_sum_text(rest, x)})")
    return _sum_text(value, x)


def _sum_text(value: Any, x: Any) -> str:
    terms = sorted(
        sympy.Add.make_args(value),
        key=lambda term: (term.as_powers_dict()[x], not term.is_Rational, _printed(term.as_coeff_Mul()[1])),
    )
    return " + ".join(map(_term_text, terms)).replace("+ -", "- ")


def _term_text(term: Any, bracket: str = "") -> str:
    above, below = sympy.fraction(term)
    sign = "-" if above.could_extract_minus_sign() else ""
    top = _factors(-above if sign else above, bracket)
    bottom = _factors(below, "")
    text = sign + ("*".join(top) or "1")
    if not bottom:
        return text
    return f"{text}/{bottom[0]}" if len(bottom) == 1 else f"{text}/({'*'.join(bottom)})"


def _factors(product: Any, bracket: str) -> list[str]:
    def rank(factor: Any) -> tuple[int, str]:
        base = _printed(factor.as_base_exp()[0])
        return (0 if factor.is_Rational else 1 if factor.is_number else {"L": 3, "x": 4}.get(base, 2), base)

    factors = sorted((factor for factor in sympy.Mul.make_args(product) if factor != 1), key=rank)
    texts = [f"({factor})" if factor.is_Add else _printed(factor) for factor in factors]
    if bracket:
        texts.insert(sum(factor.is_number for factor in factors), bracket)
    return [text.replace("**", "^") for text in texts]


def _antiderivative(function: Any, variable: Any) -> Any:
    terms = sympy.Add.make_args(_multiplied_out(function))
    return sympy.Add(*(term * variable / (term.as_powers_dict()[variable] + 1) for term in terms))


def _at(function: Any, variable: Any, value: Any) -> Any:
    return function.xreplace({variable: value})


def _integral(function: Any, variable: Any, start: Any, end: Any) -> Any:
    area = _antiderivative(function, variable)
    return _at(area, variable, end) - _at(area, variable, start)


def _root(function: Any, variable: Any, start: Any, end: Any) -> Any:
    along = sympy.Dummy()
    stretched = _multiplied_out(_at(function, variable, start + (end - start) * along))
    shape = stretched.xreplace(dict.fromkeys(stretched.free_symbols - {along}, sympy.S.One))
    first = next(t for t in sympy.Poly(shape, along).real_roots() if 0 < t < 1)
    if first.has(sympy.CRootOf):
        raise ArithmeticError("this root has no closed form")
    return start + (end - start) * first


_FUNCTIONS = {
    "abs": sympy.Abs,
    "antiderivative": _antiderivative,
    "at": _at,
    "cos": sympy.cos,
    "deg": sympy.rad,
    "diff": sympy.diff,
    "integral": _integral,
    "root": _root,
    "sin": sympy.sin,
    "sqrt": sympy.sqrt,
    "tan": sympy.tan,
}
