"""The station: pages that call the API and compute nothing of their own."""
