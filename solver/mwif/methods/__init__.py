"""Our own methods, which need no MIP engine. Each folder exports ``solve(run)``.

Two do not. ``small`` measures the tiny graphs of a hunt, for which setting up a run would cost most, and
``plain`` stands in for the others until they are compiled.
"""
