"""Graph files. ``loading`` and ``writing`` are the ways in and out, and ``registry`` lists the formats.

Reading goes bytes → ``text`` → ``detection`` → one format's ``read`` → ``draft`` → graph.
"""
