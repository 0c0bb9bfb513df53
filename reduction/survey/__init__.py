"""A surface's temperature field to its isothermal zones. GOST 26254, 4.2 to 4.7."""
