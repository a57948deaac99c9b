"""Measures Leo against its budgets: `python -m benchmarks.speed [PART ...] [--chart FILE]`."""
