"""The lesson on repairing a joint."""
