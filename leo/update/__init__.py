"""Deltas, the backward rules and merging."""
