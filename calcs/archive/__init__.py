"""Issuing a revision, and all that is done with one afterwards."""
