"""Which column of an edge list with no header is the time, and so whose format it is."""

from collections.abc import Sequence
from itertools import pairwise

from engine.formats.graphs.times import is_surely_time
from engine.formats.values import is_number, is_whole, plain_signs

_TICK = 20  # seconds between the readings of SocioPatterns' badges


def edge_list_formats(columns: list[tuple[str, ...]]) -> list[str]:
    """The formats that fit two or more columns of equal length."""
    first, second, *others = columns
    if not others:
        # Words that never change sides may as well be elements and their sets.
        is_graph = _overlap(first, second) or all(map(is_whole, first + second))
        return ["snap"] if is_graph else ["snap", "csv-memberships"]
    third = others[0]
    signs = set(map(plain_signs, third))
    if len(others) <= 2 and signs <= {"1", "+1", "-1"} and (len(third) > 1 or "+1" in signs):
        return ["konect"]
    last = others[1] if len(others) == 2 and is_number(third[0]) else third
    # From the strongest sign of a time to the weakest: is the first column one, and is the last?
    evidence = [
        (is_surely_time(first[0]), is_surely_time(last[0])),
        (is_number(first[0]), is_number(last[0]) and len(others) <= 2),
        (
            _is_ticking(first) and not _is_ascending(last),
            _is_ascending(last) and not _is_ascending(first),
        ),
        (_overlap(third, second), _overlap(first, second)),
        (_is_ticking(first), _is_ascending(last)),
    ]
    if not any(evidence[0] + evidence[1]):
        return []
    time_first, time_last = next((pair for pair in evidence if pair[0] != pair[1]), (True, True))
    could_be_weights = not (all(map(is_whole, last)) or evidence[0][1] or _is_ascending(last))
    fits = {
        "snap": time_last,
        "konect": time_last and could_be_weights,
        "sociopatterns": time_first,
    }
    return [name for name, fit in fits.items() if fit]


def _overlap(column: Sequence[str], other: Sequence[str]) -> bool:
    return not set(column).isdisjoint(other)


def _is_ascending(column: Sequence[str]) -> bool:
    try:
        return len(set(column)) > 1 and all(float(a) <= float(b) for a, b in pairwise(column))
    except ValueError:
        return False


def _is_ticking(column: Sequence[str]) -> bool:
    return (
        all(map(is_whole, column))
        and _is_ascending(column)
        and len({int(value) % _TICK for value in column}) == 1
    )
