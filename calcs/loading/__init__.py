"""What acts on the structure: floors, their transfer to beams, weights and wind."""
