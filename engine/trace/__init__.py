"""Logs: reading, writing, replaying and seeking. Nothing here knows how the algorithm works."""
