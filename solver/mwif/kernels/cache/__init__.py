"""Keeps machine code between processes. Nothing here is part of a kernel, so an edit recompiles nothing."""
