"""The lesson on strut-and-tie models."""
