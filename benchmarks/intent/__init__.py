"""Measures how often the first repair is the change that was really made. docs/repairs.md has the method."""
