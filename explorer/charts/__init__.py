"""Bokeh figures, made once, and the tables that a run's window fills them with."""
