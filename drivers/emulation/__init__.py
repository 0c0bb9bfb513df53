"""Stand-ins for instruments that speak their real protocols, on loopback or a pty."""
