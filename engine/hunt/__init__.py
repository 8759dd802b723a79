"""Testing an implementation from outside: scenarios to try, running it, and judging its log."""
