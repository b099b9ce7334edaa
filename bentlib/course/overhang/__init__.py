"""The lesson on the overhang."""
