"""The lesson on the evidence."""
