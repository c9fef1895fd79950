"""One picture of the graph and its answer, for the screen and for every export."""
