"""The lesson on a whole bent."""
