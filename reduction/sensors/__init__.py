"""Raw signals to units, on whole arrays."""
