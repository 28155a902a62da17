"""What all families share: the table, the rules, and the way in and out. It names no family."""
