"""The whole building at once, as a space frame."""
