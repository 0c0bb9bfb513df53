"""A test planned before it starts: weather, error and duration. GOST 26254, 5.3 and Appendix 3."""
