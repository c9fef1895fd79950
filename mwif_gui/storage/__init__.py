"""What comes from disk and goes back to it. Nothing here knows a widget."""
