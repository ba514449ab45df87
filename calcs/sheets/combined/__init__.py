"""Vertical load and wind together."""
