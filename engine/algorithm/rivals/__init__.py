"""Three other dynamic algorithms, in the simplified forms that Amitai Uzrad compares in
"Engineering Algorithms for Dynamic Greedy Set Cover" (SEA 2026), here with costs.
"""

from engine.algorithm.rivals.global_ import Global
from engine.algorithm.rivals.local import Local
from engine.algorithm.rivals.rival import Rival
from engine.algorithm.rivals.robust import Robust

RIVALS: dict[str, type[Rival]] = {rival._label: rival for rival in (Robust, Local, Global)}
