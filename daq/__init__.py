"""Getting readings in: the schedule, the logger and file readers."""
