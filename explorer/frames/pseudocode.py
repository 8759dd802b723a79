"""The algorithm on one screen. A line is lit by the kind of step that it names."""

from engine.audit.words import WORDS
from engine.events import Header

_SET_COVER = [
    ("insert", "insert e:"),
    ("join", "  e joins its highest set in the cover, or else"),
    ("open", "  the cheapest set that holds e opens"),
    ("delete", "delete e: an initial member leaves dirt"),
]
_DOMINATING_SET = [
    ("link", "insert an edge: an end may see a higher dominator"),
    ("unlink", "delete an edge: an end may lose its dominator"),
    ("join", "  that end joins its highest dominator, or else"),
    ("open", "  it dominates itself"),
]


def pseudocode(header: Header) -> list[tuple[str, str]]:
    words = WORDS[header.problem]
    lazy = [("refresh", "refresh N_j(S) in the zones whose bits flip")]
    return [
        *(_SET_COVER if header.problem == "set-cover" else _DOMINATING_SET),
        *(lazy if header.counters == "lazy" else []),
        ("", "while some |N_j(S)| ≥ c(S)·β^(j+1), highest j first:"),
        ("rise", "  S rises to level j+1 and takes N_(j+1)(S)"),
        ("", "while dirt ≥ (ε/β)·cost:"),
        ("choice", "  i ← the highest half-critical level"),
        ("reset", "  empty the levels up to i; clear their dirt"),
        ("", f"  while some {words.element} is free:"),
        ("greedy", f"    pick the most free {words.elements} per cost"),
        ("global", "when a global reset is due: the same, for all levels"),
    ]
