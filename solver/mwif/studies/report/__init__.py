"""A batch's records → ``study`` → the paper's ``tables`` in some ``markup``, and a ``plot``."""
