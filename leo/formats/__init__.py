"""File formats, each as a lens between its text and a Leo value."""
