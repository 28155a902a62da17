"""Searches for counterexamples, in parallel and with a journal."""
