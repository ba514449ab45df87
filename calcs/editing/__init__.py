"""Internal. Small edits to a project file, each from its text to a new text."""
