"""Cells that run in the reader's browser. extensions/cells/live.py puts them on the pages."""
