"""Bytes to raw readings with a status, and emulators of the same devices."""
