"""Short ways to read a text and to state what it gave."""

from pathlib import Path

import pytest

from engine.errors import InputError
from engine.events import Delete, Insert, Link
from engine.formats import ReadOptions, read, write_cover
from engine.limits import Limits

# Each sample is named after its format.
SAMPLES = {path.stem: path for path in sorted((Path(__file__).parent / "samples").iterdir())}


def reading(text, limits=None, **options):
    data = text.encode() if isinstance(text, str) else text
    return read(data, ReadOptions(**options), limits or Limits())


def updates(text, **options):
    """The updates as .cover statements, joined by bars."""
    lines = write_cover(reading(text, **options).scenario)
    return " | ".join(line for line in lines if line[0] in "+-")


def notices(text, **options):
    return " ".join(reading(text, **options).notices)


def refusal(text, limits=None, **options):
    with pytest.raises(InputError) as caught:
        reading(text, limits, **options)
    return str(caught.value)


def instance(scenario):
    """The final instance: the sets of each element, or the closed neighbourhood of each vertex."""
    sets_of = {vertex: {vertex} for vertex in scenario.vertices}
    for update in [*(Link(*edge) for edge in scenario.edges), *scenario.updates]:
        if isinstance(update, Insert):
            sets_of[update.element] = set(update.sets)
        elif isinstance(update, Delete):
            del sets_of[update.element]
        else:
            sets_of[update.u] ^= {update.v}
            sets_of[update.v] ^= {update.u}
    return sets_of
