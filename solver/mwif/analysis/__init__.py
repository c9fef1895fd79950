"""Questions about a graph that go beyond one optimum."""
