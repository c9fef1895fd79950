"""Gluing pieces onto the edges of hosts, so that forest / n is least.

``sources`` → ``profiles`` of the pieces' edges → a ``beam`` over each of the ``hosts`` → ``glued`` graphs,
all run by ``search``.
"""
