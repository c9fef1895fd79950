"""Whatever the checker accepts is true by brute force. ``MWIF_SEEDS`` sets how many graphs are tried."""

import copy
import itertools
import json
import os
import random
import re
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest

from mwif.certificates import checker, sums
from mwif.certificates.claim import Claim
from mwif.certificates.positions import Found
from mwif.certificates.tables import by_tables
from tests.reference import brute_force, random_case, reducible_case

SEEDS = int(os.environ.get("MWIF_SEEDS", 28))
SYMMETRIC = [
    nx.petersen_graph(),
    nx.hypercube_graph(3),
    nx.complete_multipartite_graph(3, 3, 3),
    nx.circulant_graph(11, [1, 3]),
    nx.cartesian_product(nx.cycle_graph(3), nx.cycle_graph(3)),
]


def case(seed):
    if seed % 4 == 3:
        graph = nx.convert_node_labels_to_integers(SYMMETRIC[seed // 4 % len(SYMMETRIC)])
        return graph, {"require": random.Random(seed).sample(list(graph), seed % 3), "forbid": []}
    return reducible_case(seed, 10) if seed % 4 == 2 else random_case(seed, 10, 4)


def certificate(graph, problem, pins, search):
    """Written by one search alone, which starts with no solution."""
    claim = Claim(graph, problem, "weight", **pins)
    board, start = claim.set_up()
    found = Found([], -1, [])
    if start:
        part = board.part(start)
        attempt = by_tables(part, bool) if search == "tables" else sums.by_sums(part, found, 10**8)
        found = finished(attempt)
    text = claim.text(claim.required + found.vertices if found.weight >= 0 else None, found.steps)
    content = json.loads(text, parse_float=Fraction)
    return json.loads(dumped(content))


def finished(attempt):
    try:
        while True:
            next(attempt)
    except StopIteration as end:
        return end.value


def dumped(content):
    return json.dumps(content, default=lambda weight: f"{weight.numerator}/{weight.denominator}").encode()


def is_accepted(content):
    try:
        return bool(checker.check(dumped(content)))
    except checker.Refusal:
        return False


def graph_of(content):
    graph = nx.MultiGraph()
    graph.add_nodes_from((each["name"], {"weight": Fraction(each["weight"])}) for each in content["vertices"])
    graph.add_edges_from(content["edges"])
    return graph, [{v["name"] for v in content["vertices"] if v.get("pin") == pin} for pin in ("in", "out")]


def is_true(content):
    graph, (require, forbid) = graph_of(content)
    best = brute_force(graph, content["problem"], require, forbid)
    if content["solution"] is None:
        return best is None
    held = set(content["solution"])
    own = brute_force(graph, content["problem"], held | require, (set(graph) - held) | forbid)
    return require <= held and own == best == Fraction(content["weight"])


def restate_weight(content):
    if content["solution"] is not None:
        held = [
            Fraction(each["weight"]) for each in content["vertices"] if each["name"] in content["solution"]
        ]
        content["weight"] = sum(held)


def change_edges(content, rng):
    edges, names = content["edges"], [vertex["name"] for vertex in content["vertices"]]
    if edges and rng.random() < 0.8:
        edges.pop(rng.randrange(len(edges)))
    if rng.random() < 0.4:
        edges.append(rng.choices(names, k=2))


def change_weight(content, rng):
    vertex = rng.choice(content["vertices"])
    vertex["weight"] = Fraction(vertex["weight"]) * rng.choice([0, 1, 1, 2]) + rng.choice([0, 1, 1, 5])
    restate_weight(content)


def change_pin(content, rng):
    vertex = rng.choice([each for each in content["vertices"] if "pin" in each] or content["vertices"])
    if not vertex.pop("pin", None) or rng.random() < 0.2:
        vertex["pin"] = rng.choice(["in", "out"])


def change_problem(content, rng):
    content["problem"] = "tree" if content["problem"] == "forest" else "forest"


def change_solution(content, rng):
    held = set(content["solution"] or ()) ^ {rng.choice(content["vertices"])["name"] for _ in range(2)}
    content["solution"], content["weight"] = sorted(held) if rng.random() < 0.9 else None, None
    restate_weight(content)


def change_total(content, rng):
    content["weight"] = Fraction(content["weight"] or 0) + rng.choice([-1, 1, Fraction(1, 10**30)])


def change_number(content, rng):
    """A price, a limit or a vertex."""
    steps, k = content["proof"], rng.randrange(len(content["proof"]))
    if numbers := list(re.finditer(r"\d+", steps[k])):
        old = int((found := rng.choice(numbers))[0])
        new = rng.choice([0, old - 1, old + 1, -old, 2 * old, 1000 * old, rng.randrange(10)])
        steps[k] = f"{steps[k][: found.start()]}{new}{steps[k][found.end() :]}"


def change_word(content, rng):
    steps, k = content["proof"], rng.randrange(len(content["proof"]))
    kinds = "clique|two|cycle|end|in|out"
    steps[k] = re.sub(kinds, lambda found: rng.choice([found[0], *kinds.split("|")]), steps[k])


def repeat_word(content, rng):
    """And drop the rest of the proof, or some of it, as a repeat might close a goal."""
    steps, k = content["proof"], rng.randrange(len(content["proof"]))
    steps[k] = re.sub(r" \d+", lambda found: found[0] * rng.choice([1, 1, 1, 2]), steps[k])
    del steps[k + 1 : k + rng.choice([1, 2, 100])]


def drop_branch(content, rng):
    k = rng.randrange(len(content["proof"]))
    del content["proof"][k : k + rng.choice([1, 2, 3, 100])]


def cite_itself(content, rng):
    k = rng.choice([0, rng.randrange(len(content["proof"]))])
    content["proof"][k : k + rng.choice([1, 3, 10**6])] = [f"lemma {rng.randrange(3)}", "cite"]


OF_CLAIM = [change_edges, change_weight, change_pin, change_problem, change_solution, change_total]
OF_PROOF = [change_number, change_word, repeat_word, drop_branch, cite_itself]


@pytest.mark.parametrize("search", ["tables", "sums"])
@pytest.mark.parametrize("problem", ["forest", "tree"])
def test_a_changed_certificate_is_refused_or_true(problem, search):
    tally = Counter()
    for seed in range(SEEDS):
        graph, pins = case(seed)
        original, rng = certificate(graph, problem, pins, search), random.Random(seed)
        assert is_accepted(original), seed
        assert is_true(original), seed
        for change in OF_CLAIM * 2:
            content = copy.deepcopy(original)
            change(content, rng)
            # A proof of a true claim shows nothing, however it is changed. So the claim changes first.
            for also in [None, *rng.sample(OF_PROOF, 2)]:
                if also and content["proof"]:
                    also(content, rng)
                tally[accepted := is_accepted(content)] += 1
                assert not accepted or is_true(content), (seed, change, also)
    print(tally)
    assert tally[False] > tally[True] > SEEDS


def best_completion(graph, goal, connected):
    """By brute force on the contracted graph. None if there is no completion."""
    free = [v for v in range(len(graph.names)) if goal.free >> v & 1]
    contracted = nx.MultiGraph()
    contracted.add_nodes_from((v, {"weight": graph.weights[v]}) for v in free)
    contracted.add_nodes_from(goal.clumps, weight=0)
    contracted.add_edges_from((u, v) for u, v in graph.edges if u in free and v in free)
    contracted.add_edges_from(
        (t, v) for t, contacts in goal.clumps.items() for v in free if contacts >> v & 1
    )
    return brute_force(contracted, "tree" if connected else "forest", require=goal.clumps)


def random_step(goal, graph, rng):
    free = [v for v in range(len(graph.names)) if goal.free >> v & 1]

    def some(pool, *sizes):
        drawn = rng.sample(pool, min(len(pool), rng.choice(sizes)))
        return " ".join(map(str, drawn + drawn[: rng.random() < 0.15]))

    def rows(kind):
        listed = (
            f"{rng.randint(0, 6)} {some([*free, *goal.clumps], 1, 2, 2, 2, 3, 4)}"
            for _ in range(rng.randint(1, 2))
        )
        return f"|{kind} {';'.join(listed)}"

    mirror = list(free)
    if len(free) > 1:
        i, j = rng.sample(range(len(free)), 2)
        mirror[i], mirror[j] = mirror[j], mirror[i]
    clauses = [
        *map(rows, ("clique", "two", "cycle", "end")),
        f"|in {some(free, 1, 2)}",
        f"|out {some(free, 1, 2)}",
    ]
    root = f"|root {some([*goal.clumps] or free, 1)}" * rng.randint(0, 1)
    return rng.choice(
        [
            f"split {some(free, 1)}",
            f"split {some(free, 1)}|{' '.join(map(str, mirror))}",
            f"part {rng.randint(0, 6)} {some(free, 1, 2, 3, 9)}",
            f"reach {some([*goal.clumps], 1)} {some(free, 0, 1, 2, 3, 4)}".strip(),
            *[f"sum {rng.randint(1, 3)} 1{root}{''.join(rng.sample(clauses, rng.randint(1, 3)))}"] * 4,
        ]
    )


@pytest.mark.parametrize("connected", [False, True])
def test_no_step_turns_a_false_goal_into_true_ones(connected):
    """Made-up steps, on goals that are false by the least amount."""
    tally = Counter()
    for seed in range(4 * SEEDS):
        rng = random.Random(seed)
        n = rng.randint(3, 7)
        pairs = [*itertools.combinations(range(n), 2), (0, 1), (1, 2)]
        edges = [list(pair) for pair in rng.sample(pairs, rng.randint(1, len(pairs)))]
        graph = checker.Graph([{"name": v, "weight": rng.choice([0, 1, 1, 1, 2])} for v in range(n)], edges)
        proof = checker.Proof(graph, connected, 10**9)
        for goal in proof.choose(checker.Goal((1 << n) - 1, {}, 0), rng.sample(range(n), rng.randint(0, 3))):
            if (best := best_completion(graph, goal, connected)) is None:
                continue
            for _ in range(40):
                head, *clauses = (step := random_step(goal, graph, rng)).split("|")
                rule, *words = head.split(" ")
                try:
                    left = getattr(proof, f"rule_{rule}")(goal._replace(limit=best), words, *clauses)
                except checker.Refusal:
                    continue
                tally[rule] += 1
                weights = [(best_completion(graph, each, connected), each.limit) for each in left]
                assert any(weight is not None and weight >= limit for weight, limit in weights), (seed, step)
    print(tally)
    assert set(tally) == {"split", "part", "sum", *["reach"] * connected}
