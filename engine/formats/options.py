"""The formats by name, and the choices a user has when one is read."""

import math

from msgspec import Struct

from engine.errors import InputError
from engine.formats.text.decoding import check_encoding

FORMATS = {
    "cover": "Scenario text (.cover)",
    "dynamic-hgr": "Dynamic hypergraph (.hgr)",
    "orlib": "OR-Library, by element (scp)",
    "orlib-rail": "OR-Library, by set (rail)",
    "pace-gr": "PACE graph (.gr)",
    "pace-hgr": "PACE hypergraph (.hgr)",
    "seq": "DynGraphLab sequence (.seq)",
    "snap": "SNAP edge list (u v time)",
    "konect": "KONECT edge list (u v weight time)",
    "sociopatterns": "SocioPatterns contacts (time u v)",
    "csv-edges": "Table of edges",
    "csv-memberships": "Table of memberships",
    "csv-updates": "Table of updates",
}


class ReadOptions(Struct, frozen=True, omit_defaults=True):
    """How to read an input. A value that makes no sense raises InputError."""

    format: str | None = None  # None: tell it from the content
    window: float | None = None  # seconds that an edge outlives its last contact
    churn: int = 0  # random deletions and re-insertions after a static instance
    slide: int | None = None  # how many elements or edges of a static instance are live at most
    seed: int = 0  # of the churn
    encoding: str | None = None

    def __post_init__(self) -> None:
        if self.format is not None and self.format not in FORMATS:
            raise InputError(f"unknown format {self.format!r}; choose from {', '.join(FORMATS)}")
        if self.window is not None and not 0 < self.window < math.inf:
            raise InputError(f"--window must be a positive number of seconds, not {self.window}")
        if not isinstance(self.churn, int) or self.churn < 0:
            raise InputError(f"--churn must be a whole number, 0 or more, not {self.churn}")
        if self.slide is not None and (not isinstance(self.slide, int) or self.slide < 1):
            raise InputError(f"--slide must be a whole number, 1 or more, not {self.slide}")
        if not isinstance(self.seed, int):
            raise InputError(f"--seed must be a whole number, not {self.seed}")
        if self.encoding is not None:
            check_encoding(self.encoding)
