"""Cells that run in the reader's browser. extensions/live.py puts them on the pages."""
