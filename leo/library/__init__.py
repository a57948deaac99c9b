"""The primitives, each with its forward and its backward function."""
