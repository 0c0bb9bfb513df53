"""A module a command. Each imports what it needs inside the function, so help is quick."""
