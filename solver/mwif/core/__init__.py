"""What every method shares: the instance, the run, and the checked result."""
