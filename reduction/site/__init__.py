"""On site: what the latest readings say of the sensors, and their offsets."""
