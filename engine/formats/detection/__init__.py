"""Telling the format by evidence."""
