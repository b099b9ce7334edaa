"""The lesson on short members, and the strut and tie in them."""
