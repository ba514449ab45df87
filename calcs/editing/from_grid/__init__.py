"""Writes a grid building out as a framing plan that gives the same results."""

from calcs.editing.from_grid.convert import Converted, as_framing

__all__ = ["Converted", "as_framing"]
