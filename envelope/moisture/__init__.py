"""Heat and moisture in a layered wall over time, GOST 32494-2021. Everything here is in SI."""
