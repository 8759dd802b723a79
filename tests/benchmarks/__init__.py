"""Benchmarks. Every time is a ratio within one run. See `python -m tests.benchmarks --help`."""
