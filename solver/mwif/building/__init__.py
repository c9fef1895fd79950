"""Larger graphs from smaller ones: gluing, flipping an edge and filling a face. Plane drawings stay plane."""
