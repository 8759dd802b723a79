"""The level hierarchy, in as much detail as a screen can hold.

Small states list every member; larger ones every set; the largest only count each level, and
list the marked sets and one page of the level that is open.
"""

from collections.abc import Collection, Sequence
from itertools import chain, islice
from typing import Literal

from engine.audit.definitions import verdict
from engine.levels import amount
from engine.trace.state import State
from engine.trace.timeline import Choice
from explorer.frames.drawn import Drawn
from explorer.frames.marks import Marks
from explorer.frames.moment import Moment
from explorer.frames.names import natural
from explorer.model.view import View

MOST_ROWS = 16
MOST_MEMBERS = 500
MOST_CARDS = 120
PAGE = 12
_MARKED_CARDS = 4  # in a row that is only counted
_MARKED_MEMBERS = 3
_FREE_SHOWN = 60


Counts = tuple[int, int, int]  # initial members, later ones, leavers
Member = tuple[str, int]  # a name, and its index into those counts


class Card(Drawn, omit_defaults=True):
    name: str
    cost: float
    level: int
    counts: Counts
    marked: list[Member]
    members: list[Member] | None = None


class Outside(Drawn):
    name: str
    cost: float


class OpenPage(Drawn):
    page: int
    first: int
    cards: list[Card]


class Row(Drawn):
    low: int
    high: int
    sets: int
    idle: int
    counts: Counts
    orphan_dirt: int  # leavers of sets that have risen
    dirt: float
    allowance: float
    half_critical: bool | None
    fails_at: int | None
    bad: bool = False
    marked: list[Card] = []
    cards: list[Card] | None = None
    open: OpenPage | None = None


class Ladder(Drawn):
    rows: list[Row]
    detail: Literal["members", "cards", "bands"]
    cut: int | None
    free: list[str]
    leaving: list[tuple[str, str]]
    free_count: int
    outside: list[Outside]


def group(levels: Sequence[int], cut: int | None) -> list[list[int]]:
    """Levels as rows, highest first. Neighbours share a row if need be, but not across the cut."""
    size = 1 if len(levels) <= MOST_ROWS else -(-len(levels) // (MOST_ROWS - 1))
    sides = [[j for j in levels if (cut is None or j > cut) == above] for above in (False, True)]
    return [side[i : i + size] for side in sides for i in range(0, len(side), size)][::-1]


def cut_of(moment: Moment) -> int | None:
    return moment.event.level if isinstance(moment.event, Choice) else None


def ladder(moment: Moment, marks: Marks, view: View, rows: list[list[int]] | None = None) -> Ladder:
    state, occupied, cut = moment.state, moment.state.occupied(), cut_of(moment)
    every_card = len(state.cover) <= MOST_CARDS
    every_member = every_card and len(state.sets_of) + sum(state.leavers.values()) <= MOST_MEMBERS
    few_lit = marks.lit.elements if len(marks.lit.elements) <= _MARKED_MEMBERS else []
    elements = [*marks.chosen.elements, *marks.bad.elements[:_MARKED_MEMBERS], *few_lit]
    owners = [state.owner[element] for element in elements if element in state.owner]
    wanted = [*marks.chosen.sets, *marks.bad.sets[:_MARKED_CARDS], *owners, *marks.lit.sets]
    marked = [name for name in dict.fromkeys(wanted) if name in state.cover]
    broken = moment.witness.levels if moment.witness else ()

    def cards(names: Collection[str]) -> list[Card]:
        return [_card(state, name, every_member, elements) for name in names]

    drawn = []
    for levels in rows or group(occupied, cut):
        names = list(chain.from_iterable(state.sets_at.get(j, ()) for j in reversed(levels)))
        row = _row(state, levels, names, occupied)
        row.bad = any(levels[0] <= j <= levels[-1] for j in broken)
        row.marked = cards([n for n in marked if state.cover[n].level in levels][:_MARKED_CARDS])
        if every_card:
            row.cards = cards(names)
        if view.opened and levels[0] <= view.opened[1] <= levels[-1] and names:
            page = min(view.page, (len(names) - 1) // PAGE)
            shown = cards(names[page * PAGE :][:PAGE])
            row.open = OpenPage(page, page * PAGE, shown)
        drawn.append(row)
    outside = [*marks.chosen.sets, *marks.bad.sets[:2]]
    most_free = MOST_MEMBERS if every_member else _FREE_SHOWN
    return Ladder(
        rows=drawn,
        detail="members" if every_member else "cards" if every_card else "bands",
        cut=cut,
        free=sorted(islice(state.free, most_free), key=natural),
        leaving=moment.leavers if every_member else [],
        free_count=len(state.free),
        outside=[
            Outside(name, state.cost_of(name))
            for name in dict.fromkeys(outside)
            if name not in state.cover
        ],
    )


def _row(state: State, levels: list[int], names: list[str], occupied: list[int]) -> Row:
    covs = [state.cover[name] for name in names]
    members = sum([len(cov.members) for cov in covs])
    initial = sum([sum(cov.members.values()) for cov in covs])
    leavers = sum(state.leavers.get(j, 0) for j in levels)
    top = max((j for j in levels if j in state.sets_at or j in state.leavers), default=None)
    result = None if top is None else verdict(state, top, occupied)
    return Row(
        low=levels[0],
        high=levels[-1],
        sets=len(names),
        idle=sum([not cov.members for cov in covs]),
        counts=(initial, members - initial, leavers),
        orphan_dirt=leavers - sum([len(cov.left) for cov in covs]),
        dirt=amount(sum(map(state.dirt_at, levels))),
        allowance=state.levels.allowance * amount(sum(state.cost_at.get(j, 0) for j in levels)),
        half_critical=result.half_critical if result else None,
        fails_at=result.down_to if result else None,
    )


def _card(state: State, name: str, every_member: bool, marked: list[str]) -> Card:
    cov = state.cover[name]
    initial = sum(cov.members.values())
    card = Card(
        name=name,
        cost=state.cost_of(name),
        level=cov.level,
        counts=(initial, len(cov.members) - initial, len(cov.left)),
        marked=[(e, 1 - cov.members[e]) for e in dict.fromkeys(marked) if e in cov.members],
    )
    if every_member:
        live = [(element, 1 - is_initial) for element, is_initial in cov.members.items()]
        card.members = live + [(element, 2) for element in cov.left]
    return card
