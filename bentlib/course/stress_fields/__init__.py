"""The lesson on stress fields."""
