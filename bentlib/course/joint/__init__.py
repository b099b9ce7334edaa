"""The lesson on the joint of a cantilever bent."""
