"""Looking for graphs that meet a condition.

Text → ``syntax`` → ``evaluation``, which asks ``quantities`` for what it needs → ``condition``.
"""
