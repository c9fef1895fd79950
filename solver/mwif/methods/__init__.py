"""Our own methods, which need no MIP engine. Each folder exports ``solve(run)``."""
