"""Where vertices go. Positions are arrays with a row for each vertex, in the graph's order."""
