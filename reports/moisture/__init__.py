"""A moisture run on the terminal, on paper and in CSV."""
