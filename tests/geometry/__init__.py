"""Tests of the flag varieties."""
