"""Profiles and gluings against enumeration. ``MWIF_SEEDS`` multiplies the number of seeded cases."""

import itertools
import os
import random
import threading
from fractions import Fraction

import networkx as nx
import pytest

import mwif
from mwif.methods import small
from mwif.studies.gadget_search import glued, profiles, search
from mwif.studies.gadget_search.beam import Beam
from mwif.studies.gadget_search.hosts import Host
from tests.reference import brute_force, random_case

SCALE = int(os.environ.get("MWIF_SEEDS", 1))
NEVER = threading.Event()
# From plantri -g -m4 14 and 17.
PIECES = ["M|fIJCpCGo`BBd?{_", "P|fIJCpCGo`@B`?{_Aw?p?BK"]


def random_graph(seed, least, most):
    graph = nx.Graph(random_case(seed, most, least)[0].edges())
    graph.add_nodes_from(range(least))
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    graph.add_edge(0, 1)
    return mwif.parse(mwif.to_graph6(graph), "graph6").graph


def enumerated_profile(graph, u, v):
    helds = (), (u,), (v,), (u, v)
    return tuple(brute_force(graph, "forest", held, {u, v} - {*held}) - len(held) for held in helds)


def stock_of(*graphs):
    return profiles.Survey(1, list(map(mwif.to_graph6, graphs)), 99).run(NEVER).gadgets


@pytest.mark.parametrize(("node_limit", "seeds"), [(10**8, 60), (3, 12)], ids=["compiled", "solved"])
def test_profiles_are_exact(node_limit, seeds, monkeypatch):
    monkeypatch.setattr(profiles, "_NODE_LIMIT", node_limit)
    for seed in range(seeds * SCALE):
        graph = random_graph(seed, 3, 9)
        expected = {(u, v): enumerated_profile(graph, u, v) for u, v in graph.to_directed().edges}
        found = stock_of(graph)
        assert set(found) == {(len(graph) - 2, profile) for profile in expected.values()}, seed
        assert all(expected[gadget.ports] == gadget.profile for gadget in found.values()), seed


def test_both_ways_to_a_profile_agree_on_larger_pieces(monkeypatch):
    graphs = [mwif.generate(f"triangulation_{14 + seed % 9}", seed) for seed in range(2 * SCALE)]
    compiled = [set(stock_of(graph)) for graph in graphs]
    monkeypatch.setattr(profiles, "_NODE_LIMIT", 1)
    assert [set(stock_of(graph)) for graph in graphs] == compiled


def test_a_state_far_below_the_optimum():
    assert {profile for _, profile in stock_of(nx.complete_multipartite_graph(1, 1, 12))} == {
        *((12, 12, 12, 0), (12, 12, 11, 11), (12, 11, 12, 11))
    }


def test_a_host_lists_its_forests_and_symmetries():
    for seed in range(20 * SCALE):
        graph = random_graph(seed, 2, 6)
        subsets = ([v for v in graph if bits >> v & 1] for bits in range(2 ** len(graph)))
        expected = [at for at, held in enumerate(subsets) if not nx.cycle_basis(graph.subgraph(held))]
        assert Host(graph).forests.tolist() == expected
        count = sum(1 for _ in nx.vf2pp_all_isomorphisms(graph, graph))
        assert len(list(Host(graph).symmetries())) == min(count, 120)


def every_gluing(host, pieces, room):
    """Of each edge of each piece, either way round, with no use of profiles."""
    moves = [(edge, piece, ports) for edge in host.edges for piece in pieces for ports in distinct(piece)]

    def grown(graph, start):
        for at, (edge, piece, ports) in list(enumerate(moves))[start:]:
            if len(graph) + len(piece) - 2 <= len(host) + room:
                names = {v: (len(graph), v) for v in piece} | dict(zip(ports, edge, strict=True))
                larger = nx.Graph([*graph.edges, *((names[u], names[v]) for u, v in piece.edges)])
                larger.add_nodes_from([*graph, *names.values()])
                yield larger
                yield from grown(larger, at)

    return grown(host, 0)


def distinct(piece):
    symmetries = list(nx.vf2pp_all_isomorphisms(piece, piece))
    return {min((image[u], image[v]) for image in symmetries) for u, v in piece.to_directed().edges}


def test_the_first_is_the_least_of_all_gluings():
    exhaustive = 0
    for seed in range(20 * SCALE):
        rng = random.Random(seed)
        host = random_graph(seed, 2, 4)
        pieces = [random_graph(rng.random(), 4, 6) for _ in range(2)]
        room = 2 * min(map(len, pieces)) - 4 + rng.randint(0, 1)
        wholes = every_gluing(host, pieces, room)
        ratios = {
            Fraction(small.kernels.largest_forest(small.rows_of_graph(g), False), len(g)) for g in wholes
        }
        result = mwif.gadgets(pieces, [host], len(host) + room, best=4, beam=rng.choice([2, 200]))
        listed = [each.ratio for each in result.best]
        assert listed == sorted(listed), seed
        assert set(listed) <= ratios, seed
        assert listed[0] == min(ratios) or not result.exhaustive, seed
        exhaustive += result.exhaustive
        for one, other in itertools.combinations(result.best, 2):
            assert not nx.is_isomorphic(one.graph, other.graph), seed
    assert exhaustive > 10 * SCALE


def test_every_composed_optimum_is_that_of_the_whole():
    for seed in range(20 * SCALE):
        host, kept = random_graph(seed, 2, 5), list(stock_of(random_graph(-seed - 1, 3, 6)).values())
        trial = glued.Trial(1, mwif.to_graph6(host), kept, len(host) + 7, 15, 8, Fraction(1))
        for each in trial.run(NEVER)[0].values():
            assert brute_force(each.graph, "forest") == each.forest, seed
            for part in each.parts:
                piece = nx.from_graph6_bytes(part.piece.encode())
                assert nx.is_isomorphic(each.graph.subgraph(part.edge + part.vertices), piece), seed


def test_dropping_beaten_gluings_loses_no_optimum():
    compared = 0
    for seed in range(20 * SCALE):
        kept = list(stock_of(*(random_graph(3 * seed + more, 4, 7) for more in range(3))).values())
        narrow, wide = (Beam(Host(nx.path_graph(2 + seed % 2)), kept, width) for width in (5, 10_000))
        optima = []
        for beam in narrow, wide:
            beam.grow(12, NEVER)
            optima.append({n: level.optima.min() for n, level in beam._levels.items()})
        compared += narrow.is_exhaustive
        assert optima[0] == optima[1] or not narrow.is_exhaustive, seed
    assert compared > 5 * SCALE


def test_the_known_counterexamples():
    assert mwif.gadgets(PIECES, best=1).best[0].ratio == Fraction(14, 29)
    hosts = [graph for graph in nx.graph_atlas_g() if graph.size() == 15 and len(graph) == 7]
    first = mwif.gadgets(PIECES, filter(nx.is_planar, hosts), best=1, beam=30).best[0]
    assert (first.forest, len(first.graph), nx.is_planar(first.graph)) == (25, 52, True)


def test_isomorphic_gluings_on_different_hosts_are_listed_once():
    result = mwif.gadgets([nx.complete_graph(3)], [nx.complete_graph(2), nx.complete_graph(3)], 4)
    assert [(each.forest, len(each.graph)) for each in result.best] == [(2, 3), (3, 4)]


def test_a_wrong_profile_is_an_error(monkeypatch):
    useful = search.useful
    monkeypatch.setattr(search, "useful", lambda all: [g._replace(profile=(1, 1, 1, 0)) for g in useful(all)])
    with pytest.raises(AssertionError, match="the profiles give a forest of"):
        mwif.gadgets([nx.complete_graph(4)], max_vertices=8)


def test_a_stop_gives_the_best_so_far_of_an_endless_stream(monkeypatch):
    monkeypatch.setattr(search, "_GRACE_SECONDS", 600)
    stop = threading.Event()
    result = mwif.gadgets(itertools.cycle(PIECES), best=1, stop=stop, on_progress=lambda _: stop.set())
    assert (result.complete, result.exhaustive, result.best[0].ratio) == (False, False, Fraction(14, 29))
    assert "partial" in result.summary()


def test_a_stop_before_any_worker_answers_still_gives_a_graph(monkeypatch):
    monkeypatch.setattr(search, "_GRACE_SECONDS", 600)
    stop = threading.Event()
    monkeypatch.setattr("mwif.workers.local.Processes.submit", lambda *_: stop.set())
    result = mwif.gadgets(PIECES, best=1, stop=stop, jobs=2)
    assert (result.complete, result.best[0].ratio) == (False, Fraction(14, 29))


def test_a_graph_that_was_not_solved_again_is_not_listed(monkeypatch):
    monkeypatch.setattr(search, "solve", lambda graph, **_: mwif.solve(graph, time_limit=0))
    result = mwif.gadgets(PIECES, best=1)
    assert (result.best, result.complete) == ([], False)
    assert "no time to solve" in result.warnings[0]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"pieces": [nx.MultiGraph([(0, 1), (0, 1), (1, 2)])]}, "graph 1: this graph has a loop or parallel"),
        ({"pieces": [nx.DiGraph([(0, 1)])]}, "expected an undirected"),
        ({"pieces": 3}, "must be graphs or the path"),
        ({"pieces": []}, "no piece in it"),
        ({"pieces": [nx.empty_graph(5), nx.path_graph(2), nx.Graph()]}, "no piece has an edge and a third"),
        ({"max_vertices": 9}, "no piece fits"),
        ({"max_vertices": 2.5}, "whole number"),
        ({"best": 0}, "whole number"),
        ({"time_limit": -1}, "time limit"),
        ({"hosts": [nx.empty_graph(3)]}, "no host has an edge"),
        ({"hosts": ["Bw", nx.path_graph(17)]}, "line 2: a host may have"),
        ({"hosts": [nx.path_graph(9)], "max_vertices": 9}, "no host leaves room"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(mwif.InputError, match=cause):
        mwif.gadgets(**{"pieces": PIECES} | arguments)
