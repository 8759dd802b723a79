"""A lesson's stops and facts, placed on a run."""
