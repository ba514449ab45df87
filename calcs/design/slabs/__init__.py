"""Slab panels: moments, shears and bars."""
