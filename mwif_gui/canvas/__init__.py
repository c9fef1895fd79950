"""The widget on which graphs are drawn."""
