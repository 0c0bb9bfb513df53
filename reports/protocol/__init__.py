"""The protocol of a test, a section a file."""
