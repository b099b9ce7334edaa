"""The lesson on Browzin's regression."""
