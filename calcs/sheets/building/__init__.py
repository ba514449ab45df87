"""The whole building: every frame, the take-down, the foundations and the schedules."""
