"""The sheet of the whole building's solution."""
