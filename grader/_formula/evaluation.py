"""Works out the value of a tree, by one rule for each kind of node."""

import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

from grader._formula.tree import (
    Call,
    FormulaError,
    Group,
    Name,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quoted,
    Sum,
)

MAX_EXPONENT = 100

Values = Mapping[str, Any]
Functions = Mapping[str, Callable[..., Any]]
NumberType = Callable[[str], Any]

_NOTHING_YET: Any = object()
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}

_BUILT_IN: Functions = {
    "abs": abs,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "deg": math.radians,
    "macaulay": lambda value: max(value, 0.0),
}


def value_of(node: Node, values: Values, functions: Functions, number: NumberType) -> Any:
    return _RULES[type(node)](node, values, functions, number)


def _name(node: Name, values: Values, functions: Functions, number: NumberType) -> Any:
    try:
        return values[node.text]
    except KeyError:
        if node.text == "pi":
            return math.pi
        raise FormulaError(f"unknown name {node.text!r}") from None


def _chain(node: Sum | Product, values: Values, functions: Functions, number: NumberType) -> Any:
    result = _NOTHING_YET
    for sign, operand in node.terms if isinstance(node, Sum) else node.factors:
        # Most operands are plain names and numbers, which are quicker to read here than by their rules.
        if type(operand) is Name and operand.text in values:
            value = values[operand.text]
        elif type(operand) is Number and number is float:
            value = operand.value
        else:
            value = _RULES[type(operand)](operand, values, functions, number)
        result = value if result is _NOTHING_YET else _OPERATORS[sign](result, value)
    return result


def _power(node: Power, values: Values, functions: Functions, number: NumberType) -> Any:
    base = value_of(node.base, values, functions, number)
    if type(node.exponent) is Number and node.exponent.text in ("2", "3", "4"):  # none of the checks applies
        return base ** number(node.exponent.text)
    exponent = value_of(node.exponent, values, functions, number)
    if hasattr(exponent, "__float__") and _size(exponent) > MAX_EXPONENT:
        raise FormulaError(f"an exponent may be at most {MAX_EXPONENT}")
    if isinstance(node.base, Call) and node.base.function == "macaulay" and base == 0:
        return base  # ⟨x − a⟩⁰ is a step, and is zero before it
    result = base**exponent
    if isinstance(result, complex):
        raise FormulaError("a negative number is raised to a fractional power")
    return result


def _size(exponent: Any) -> float:
    try:
        return abs(float(exponent))
    except TypeError:  # symbolic, so nothing is multiplied out
        return 0.0


def _call(node: Call, values: Values, functions: Functions, number: NumberType) -> Any:
    name = node.function
    built_in = _BUILT_IN.get(name)
    function = functions.get(name, built_in)
    if function is None:
        raise FormulaError(f"unknown function {name!r}")
    given = [_RULES[type(each)](each, values, functions, number) for each in node.arguments]
    try:
        if function is math.sqrt and len(given) == 1 and not isinstance(given[0], (int, float)):
            return given[0] ** number("0.5")  # keeps exact and symbolic values as they are
        if function is built_in and str in map(type, given):
            raise TypeError
        return function(*given)
    except TypeError as error:
        raise FormulaError(f"{name}() is given the wrong number or kind of arguments") from error
    except ValueError:
        if function is built_in:
            raise FormulaError(f"{name}({', '.join(map(str, given))}) has no real value") from None
        raise  # the caller's own function, and the caller's own error


_RULES: Mapping[type, Callable[[Any, Values, Functions, NumberType], Any]] = {
    Number: lambda node, values, functions, number: number(node.text),
    Quoted: lambda node, values, functions, number: node.text,
    Group: lambda node, values, functions, number: value_of(node.inner, values, functions, number),
    Negative: lambda node, values, functions, number: -value_of(node.inner, values, functions, number),
    Name: _name,
    Sum: _chain,
    Product: _chain,
    Power: _power,
    Call: _call,
}
