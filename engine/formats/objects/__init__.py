"""Instances in Python objects: those that callers hold, and those that parsers return."""
