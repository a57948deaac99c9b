"""HTML: printing values, reading edited pages, and the lens between HTML source and its nodes."""
