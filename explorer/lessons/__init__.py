"""Lessons: their file format, and their stops placed on a run."""
