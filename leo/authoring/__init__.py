"""Tools for people who write lenses: `leo check`, and `leo update --explain`."""
