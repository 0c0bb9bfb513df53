"""The early answer in documents and plots."""
