"""Prints the design of members: one of each kind is worked, and all are tabulated."""
