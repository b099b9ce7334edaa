"""The lesson on a bent in service."""
