"""Looking for graphs that meet a condition.

Text → ``syntax`` → ``evaluation``, which asks ``quantities`` for what it needs → ``condition``. A ``search``
adds what to keep and to show. ``findings`` runs one for Python, and ``chunks`` for the command line.
"""
