import networkx as nx
import pytest

import mwif


@pytest.mark.parametrize("n", [1, 2, 3, 4, 7, 8, 9, 16, 17, 32, 63, 64, 300])
def test_it_reads_what_networkx_writes(n):
    for seed in range(30):
        graph = nx.gnm_random_graph(n, seed % (2 * n), seed)
        if seed % 3 == 0:
            graph.add_edge(seed % n, seed % n)
        assert nx.utils.edges_equal(mwif.parse(nx.to_sparse6_bytes(graph).decode()).graph.edges, graph.edges)


def test_a_cut_inside_an_edge_is_refused():
    code = nx.to_sparse6_bytes(nx.path_graph(300)).decode().strip()
    with pytest.raises(mwif.InputError, match="cut short"):
        mwif.parse(code[:-1])
