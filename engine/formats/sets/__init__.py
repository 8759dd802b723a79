"""Readers of set systems."""
