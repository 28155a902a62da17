"""Private: what the ring and the objects share, from input checks to storage."""
