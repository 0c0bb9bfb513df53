"""The store of raw readings."""
