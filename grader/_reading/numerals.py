"""One written number: its grouping, its decimal mark and its power of ten."""

import re
from typing import NamedTuple

from grader._reading.errors import UnreadableError, quoted

MAX_POWER_OF_TEN = 100

DIGITS = (
    r"(?:[0-9]+|(?=[.,][0-9]))"
    r"(?:[.,][0-9]{3}(?: [0-9]{3})* [0-9]{1,2}(?![0-9/\u2044])"  # decimals in threes: 0.000 4
    r"|[.,][0-9]+|['_ ](?:[0-9]{2}['_ ])*[0-9]{3}(?![0-9]))*"
    r"(?:\.(?![0-9.]))?"
)
_PLAIN_DECIMAL = re.compile(r"[0-9]+\.[0-9]+")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:([.,'_ ])[0-9]{3})(?:\1[0-9]{3})*")
_LAKHS = re.compile(r"[1-9][0-9]?([,'_ ])(?:[0-9]{2}\1)+[0-9]{3}")
_DECIMALS = re.compile(r"(?:[0-9]{3}[ '_])*[0-9]*")


class Numeral(NamedTuple):
    literal: str  # as the strict dialect writes it
    note: str = ""  # how a mark with two meanings was taken


def read_numeral(digits: str, power: str | None, decimal_comma: bool) -> Numeral:
    """`digits` matches DIGITS, and `power` is what followed an E."""
    is_plain = digits.isdigit() or (not decimal_comma and _PLAIN_DECIMAL.fullmatch(digits))
    numeral = Numeral(digits) if is_plain else _read_marks(digits, decimal_comma)
    if not power:
        return numeral
    exponent = int(power.replace(" ", ""))
    if abs(exponent) > MAX_POWER_OF_TEN:
        raise UnreadableError(f"An exponent may be at most {MAX_POWER_OF_TEN}.")
    return Numeral(f"{numeral.literal}e{exponent}", numeral.note)


def _read_marks(digits: str, decimal_comma: bool) -> Numeral:
    grouped, decimal = _as_whole_number(digits), _as_decimal(digits)
    if grouped and decimal:
        return _either_way(digits, grouped, decimal, decimal_comma)
    if literal := grouped or decimal:
        return Numeral(literal)
    raise UnreadableError(f"{quoted(digits)} is not a number. Type one number, such as 1234.5.")


def _as_whole_number(digits: str) -> str | None:
    if digits.isdigit() or _THOUSANDS.fullmatch(digits) or _LAKHS.fullmatch(digits):
        return re.sub("[^0-9]", "", digits)
    return None


def _as_decimal(digits: str) -> str | None:
    place = max(digits.rfind("."), digits.rfind(","))
    if place < 0 or digits.count(digits[place]) > 1 or not _DECIMALS.fullmatch(digits, place + 1):
        return None
    whole = _as_whole_number(digits[:place] or "0")
    return whole and f"{whole}.{re.sub('[^0-9]', '', digits[place + 1 :])}".removesuffix(".")


def _either_way(digits: str, grouped: str, decimal: str, decimal_comma: bool) -> Numeral:
    """For 10,000 and 10.000, which are ten thousand in some countries and ten in others."""
    if "," in digits and not decimal_comma:
        return Numeral(grouped, f"{digits} was read as {grouped}. If you meant a decimal, type {decimal}.")
    if decimal_comma:
        return Numeral(decimal, f"{digits} was read as a decimal. If you meant thousands, type {grouped}.")
    return Numeral(decimal)
