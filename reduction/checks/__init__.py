"""Rules on the readings, the sensors and the equipment. They give findings, never figures."""
