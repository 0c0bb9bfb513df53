"""Raw readings to units, periods, resistances, errors and findings. Pure."""
