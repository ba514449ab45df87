"""A cap on piles, under one column."""
