"""Bound, incumbent and gap over time. Only ``chart`` imports pyqtgraph, which is slow to load."""
