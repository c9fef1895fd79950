"""Solves in background threads, and the answers that they leave. Nothing here knows a widget."""
