"""The lesson on the ledge of an inverted T."""
