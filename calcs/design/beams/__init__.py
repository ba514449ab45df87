"""Beams: bars, links and where they stop."""
