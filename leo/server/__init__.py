"""The editor's server. docs/architecture.md and docs/safety.md describe it."""
