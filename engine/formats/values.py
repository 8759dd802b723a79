"""Numbers and signs as people type them, and names and counts as messages show them."""

import re

from engine.errors import InputError

MINUS_SIGNS = "-−–—‐‑‒﹣－"
PLUS_SIGNS = "+＋"

_PLAIN_SIGNS = str.maketrans(dict.fromkeys(MINUS_SIGNS, "-") | dict.fromkeys(PLUS_SIGNS, "+"))
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ ,.'’\xa0\u202f])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_LONGEST_WHOLE = 18  # digits
_LONGEST_SHOWN = 60  # characters


def plain_signs(text: str) -> str:
    return text if text.isascii() else text.translate(_PLAIN_SIGNS)


def is_whole(text: str) -> bool:
    return text.isdecimal() and len(text) <= _LONGEST_WHOLE


def whole(text: str, what: str, line: int) -> int:
    if not is_whole(text):
        raise InputError(f"{what} must be a whole number, not {shown(text)}", line)
    return int(text)


def number(text: str, what: str, line: int | None, decimal_mark: str | None = None) -> float:
    """A number with a decimal point or comma. `decimal_mark`, if known, settles 1,234."""
    plain = plain_signs(text)
    if grouped := _GROUPED.fullmatch(plain):
        mark = grouped[1]
        could_be_decimal = mark in ".," and len(re.findall("[.,]", plain)) == 1
        if could_be_decimal and mark == "," and decimal_mark is None:
            raise InputError(
                f"{what}, {text}, can be read in two ways: "
                f"write {plain.replace(',', '')} or {plain.replace(',', '.')}",
                line,
            )
        if not could_be_decimal or mark != (decimal_mark or "."):
            plain = plain.replace(mark, "")
    try:
        return float(plain.replace(",", ".").replace("_", "?"))  # float() would take 1_0
    except ValueError:
        raise InputError(f"{what} must be a number, not {shown(text)}", line) from None


def is_number(text: str) -> bool:
    try:
        number(text, "", None, ".")
    except InputError:
        return False
    return not text.isalpha()  # Nan and Inf are more likely names


def shown(text: str) -> str:
    """`text` for a message: short, on one line, and in quotes unless it is one plain word."""
    if len(text) > _LONGEST_SHOWN:
        text = text[:_LONGEST_SHOWN] + "…"
    return text if text and text.isprintable() and " " not in text else repr(text)


def counted(count: int, noun: str) -> str:
    plural = "vertices" if noun == "vertex" else noun + "s"
    return f"{count:,} {noun if count == 1 else plural}"
