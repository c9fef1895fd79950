"""The one error that callers are meant to catch."""


class InputError(ValueError):
    """A graph, file or option that cannot be used. The message is one line and names the cause."""
