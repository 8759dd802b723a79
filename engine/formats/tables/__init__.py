"""Spreadsheets: cells, headings, and the readers that go by columns."""
