"""Reading scenarios from files, and writing them as scenario text. See docs/formats.md."""

from engine.formats.cover import write_cover
from engine.formats.detection.logs import is_log
from engine.formats.detection.verdict import AmbiguousFormat
from engine.formats.live import Live, check_updates
from engine.formats.options import FORMATS, ReadOptions
from engine.formats.preview import Preview, preview
from engine.formats.reading import Reading, read
from engine.formats.text.decoding import lines
from engine.formats.text.unpacking import Source, Truncated

__all__ = [
    "FORMATS",
    "AmbiguousFormat",
    "Live",
    "Preview",
    "ReadOptions",
    "Reading",
    "Source",
    "Truncated",
    "check_updates",
    "is_log",
    "lines",
    "preview",
    "read",
    "write_cover",
]
