"""From one member's forces to its bars and verdicts, to EN 1992-1-1."""
