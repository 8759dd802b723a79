"""Edges as people type them: `u -> v`, `u -- v`, `u knows v`, `(u, v)`."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from engine.formats.draft import Draft, Numbered
from engine.formats.graphs.contacts import Contacts
from engine.formats.text.lists import OPENERS, groups
from engine.formats.text.rows import Rows, unexpected
from engine.formats.values import is_number, shown

# A lone dash needs blanks around it, for names hold dashes too.
ARROW = re.compile(r"\s*(?:<?[-=]{1,3}>|<-{1,2}|--+|[→←↔⇒—])\s*|\s+[-–~]\s+")
DASHED = re.compile(r"(\w+)[-–](\w+)[,;]?")  # unless it is all that a line holds

_TIMED = re.compile(rf"(\S+)(?:{ARROW.pattern})(\S+)\s+([\d.]+)")
_SAMPLE = 200  # lines


def read_typed_edges(text: Iterable[str], draft: Draft) -> Iterator[Numbered]:
    lines = Rows(text).contents()
    start = list(islice(lines, _SAMPLE))
    contacts = Contacts(draft)
    if start and start[0][1].startswith(OPENERS):
        for line, ends in groups(chain(start, lines)):
            if len(ends) != 2 and not (len(ends) == 3 and is_number(ends[2])):
                raise unexpected("an edge, '(u, v)' or '(u, v, weight)'", ends, line)
            contacts.add(ends[0], ends[1], line)
        return contacts.updates()
    has_arrows = any(ARROW.search(content) for _, content in start)
    is_timed = all(_TIMED.fullmatch(content) for _, content in start)
    if start[1:] and not (is_timed or _ends(start[0][1], has_arrows)):
        line, content = start.pop(0)
        draft.notices.append(f"Line {line} was skipped as a heading: {shown(content)}.")
    for line, content in chain(start, lines):
        if is_timed and (contact := _TIMED.fullmatch(content)):
            contacts.add(contact[1], contact[2], line, contact[3])
        elif ends := _ends(content, has_arrows):
            contacts.add(ends[0], ends[1], line)
        else:
            raise unexpected("an edge such as 'u -> v'", [content], line)
    return contacts.updates()


def _ends(content: str, needs_arrow: bool) -> list[str]:
    if not needs_arrow:
        if dashed := DASHED.fullmatch(content):
            return [dashed[1], dashed[2]]
        return words[::2] if len(words := content.split()) == 3 else []
    ends = [end.strip('"') for end in ARROW.split(content.rstrip(",;"))]
    # Neither "1 -> 2 3" nor "a -> b, c" is one edge.
    is_list = any(re.search(r"[,;\[]|^[\d.]+\s|\s[\d.]+\s|\d\s+\d", end) for end in ends)
    return ends if len(ends) == 2 and all(ends) and not is_list else []
