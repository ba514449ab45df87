"""What is built: levels, joints, panels, beams and columns. Geometry only."""
