"""From the floors to the beams: characteristic loads in a building."""
