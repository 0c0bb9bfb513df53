"""Pure building physics: no files, no clock, no instruments."""
