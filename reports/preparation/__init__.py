"""What is shown before a test: its plan and the survey of the surface."""
