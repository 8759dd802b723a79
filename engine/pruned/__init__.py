"""The pruned cover of any algorithm or log."""

from engine.pruned.follower import by_update
from engine.pruned.pruning import PrunedCover

__all__ = ["PrunedCover", "by_update"]
