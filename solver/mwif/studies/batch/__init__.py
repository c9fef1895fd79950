"""Paths → ``sources`` → ``runs`` → ``records``, which ``journal`` keeps in a CSV file."""
