"""Bound, incumbent and gap over time. ``frame`` loads ``chart``, and so pyqtgraph, only when needed."""
