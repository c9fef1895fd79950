"""The checker as a referee meets it: alone, and with files that are damaged or hostile."""

import ast
import json
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import mwif
from mwif.certificates import checker
from mwif.cli import main

STORED = Path(__file__).parent
TRIANGLE = {
    "format": "mwif-certificate",
    "version": 1,
    "problem": "forest",
    "vertices": [{"name": name, "weight": 1} for name in "abc"],
    "edges": [["a", "b"], ["b", "c"], ["c", "a"]],
    "solution": ["a", "b"],
    "weight": 2,
    "proof": ["sum 1 1|cycle 1 0 1 2"],
}
TEXT = json.dumps(TRIANGLE)


def changed(**fields):
    return json.dumps(TRIANGLE | fields)


def bare(n, **fields):
    vertices = [{"name": v, "weight": 1} for v in range(n)]
    return changed(**{"vertices": vertices, "edges": [], "solution": [], "weight": 0} | fields)


@pytest.fixture
def verify(tmp_path, capsys):
    """The exit code of ``mwif verify``, and all that it prints."""

    def run(content, *options):
        path = tmp_path / "proof.json"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return main(["verify", str(path), *options]), "".join(capsys.readouterr())

    return run


def test_stored_certificates_of_version_1_use_every_rule_and_are_still_proven():
    files = sorted(STORED.glob("version-1-*.json"))
    assert all(map(mwif.verify, files))
    steps = [step for file in files for step in json.loads(file.read_bytes())["proof"]]
    used = {clause.split(" ")[0] for step in steps for clause in step.split("|")}
    assert used >= {*checker.RULES, "clique", "two", "cycle", "end", "root", "in", "out"}
    assert any(word.isdigit() for word in used), "no mirror"


def test_a_copy_runs_alone(tmp_path):
    path = tmp_path / "proof.json"
    command = [sys.executable, "-I", "-S", mwif.save_checker(path), path]
    for text, code, words in [
        (TEXT, 0, b"Proven: "),
        (changed(proof=[]), 1, b"Not proven: "),
        ("[", 2, b"The file"),
    ]:
        path.write_text(text, "utf-8")
        done = subprocess.run(command, capture_output=True)
        assert (done.returncode, (done.stdout + done.stderr)[: len(words)]) == (code, words)


def test_it_is_old_python_and_imports_only_the_standard_library():
    tree = ast.parse(Path(checker.__file__).read_bytes(), feature_version=(3, 7))
    imported = {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}
    imported |= {
        alias.name for node in ast.walk(tree) if isinstance(node, ast.Import) for alias in node.names
    }
    assert {name.split(".")[0] for name in imported} <= sys.stdlib_module_names


NO_CERTIFICATES = {
    "empty": ("", "not JSON"),
    "cut short": (TEXT[:-9], "cut short"),
    "bytes": (bytes(range(128, 256)), "not text"),
    "nested": ("[" * 10**6, "nests too deeply"),
    "many items": ("[" + "0," * 10**7 + "0]", "items"),
    "document": (changed(format="mwif"), "no certificate"),
    "newer": (changed(version=2), "version 1"),
    "true version": (changed(version=True), "version 1"),
    "extra key": (changed(require=["a"]), "keys"),
    "key twice": (TEXT[:-1] + ', "edges": []}', "same key twice"),
    "problem": (changed(problem=["tree"]), "neither"),
    "nested proof": (changed(proof=[["cite"]]), "list of texts"),
    "name twice": (TEXT.replace('"name": "c"', '"name": "a"'), "same name"),
    "names alike": (bare(2).replace('"name": 0', '"name": "1"'), "same name"),
    "true name": (TEXT.replace('"c"', "true"), "a name is"),
    "float name": (bare(3, edges=[[0, 1.0]]), "not listed"),
    "unknown end": (changed(edges=[["a", "d"]]), "not listed"),
    "text edge": (changed(edges=["ab"]), "not a pair"),
    "misspelt pin": (TEXT.replace('"weight": 1', '"weight": 1, "Pin": "in"', 1), "a vertex is not"),
    "odd pin": (TEXT.replace('"weight": 1', '"weight": 1, "pin": true', 1), "a pin is"),
    "half a solution": (changed(solution=None), "not a list"),
    "many vertices": (bare(50_001), "50,000"),
    "much work": (bare(5000, proof=[f"sum 1 1|two 0 {' '.join(map(str, range(5000)))}"]), "more work"),
    **{
        f"weight {weight:.20}": (TEXT.replace('"weight": 1', f'"weight": {weight}', 1), "weight|number")
        for weight in (
            "-1",
            "NaN",
            "Infinity",
            "true",
            '"1"',
            '"1/0"',
            "1e999999999",
            "1e-999",
            "9" * 10**5,
            "1e" + "9" * 30,
        )
    },
}


@pytest.mark.parametrize("name", NO_CERTIFICATES)
def test_what_is_no_certificate_gets_one_line(verify, name):
    content, causes = NO_CERTIFICATES[name]
    code, said = verify(content)
    assert (code, said.count("\n")) == (2, 1)
    assert any(cause in said for cause in causes.split("|"))


@pytest.mark.parametrize(
    ("fields", "complaint"),
    [
        ({"solution": ["a", "b", "c"], "weight": 3}, 'cycle through "c"'),
        ({"solution": ["a", "a"]}, "twice"),
        ({"weight": 2.0000001}, "weighs 2,"),
        ({"edges": [], "problem": "tree"}, "not connected"),
        ({"edges": [["a", "b"], ["b", "a"]]}, "cycle"),
        ({"solution": None, "weight": None}, "step 1, "),
        ({"proof": ["split 0", "sum 1 1|clique 1 1 2"]}, "still open"),
        ({"proof": [*TRIANGLE["proof"], "cite"]}, "step 2, 'cite': nothing is left"),
        ({"proof": ["lemma 3", "cite"]}, "step 2, 'cite': no finished lemma"),
        ({"proof": ["lemma 4", "sum 1 1"]}, "too weak"),
        ({"proof": ["sum 1 1|cycle -1 0 1 2"]}, "negative"),
        ({"proof": ["sum 0 1|end 1 0 1"]}, "positive scale"),
        ({"proof": ["sum 1 1|two 1 0 1 1"]}, "repeats"),
        ({"solution": [], "weight": 0, "proof": ["sum 1 0|in 0 0"]}, "vertex twice"),
        ({"proof": ["split -1"]}, "not free"),
        ({"proof": ["\x1b[2J\nProven"]}, r"'\x1b[2J\nProven': there is no such rule"),
    ],
)
def test_the_first_fault_is_named(verify, fields, complaint):
    code, said = verify(changed(**fields))
    assert (code, said.count("\n")) == (1, 1)
    assert said.startswith("Not proven: ")
    assert complaint in said


def test_a_lemma_holds_only_for_its_own_clumps_and_limit():
    graph = checker.Graph([{"name": v, "weight": 1} for v in range(4)], [[0, 1]])
    proof = checker.Proof(graph, False, 0)
    proof.lemmas[checker.lemma_key(checker.Goal(0b11, {2: 0b11}, 0))] = 2
    assert proof.rule_cite(checker.Goal(0b11, {3: 0b11}, 2), []) == []
    for goal in (
        checker.Goal(0b11, {}, 2),
        checker.Goal(0b11, {2: 0b11}, 1),
        checker.Goal(0b111, {3: 0b11}, 2),
    ):
        with pytest.raises(checker.Refusal):
            proof.rule_cite(goal, [])


def test_a_weaker_lemma_does_not_replace_a_stronger_one(verify):
    steps = ["part 1", "lemma 1", "sum 1 0", "part 2", "lemma 2", "cite", "part 1", "cite"]
    assert "still open" in verify(bare(1, solution=[0], weight=1, proof=steps))[1]


def test_the_claim_shows_pins_as_plain_ascii(verify):
    text = TEXT.replace('"a"', r'"\u0430\n"').replace('"weight": 1', '"weight": 1, "pin": "in"', 1)
    code, said = verify(text)
    assert code == 0
    assert "heaviest induced forest that respects the pins" in said
    assert 'Required vertices: "\\u0430\\n".\n' in said


@pytest.mark.parametrize("n", [0, 9, 70])
def test_the_graph_is_compared_with_graph6(verify, tmp_path, n):
    graph = nx.empty_graph(reversed(range(n)))
    graph.add_edges_from(nx.gnm_random_graph(n, n, seed=1).edges)
    text = Path(mwif.solve(graph, certificate=tmp_path / "proof.json").certificate).read_bytes()
    assert "order of the file" in verify(text, "--graph6", nx.to_graph6_bytes(graph).decode())[1]
    assert (
        f"order of {'their names' if n else 'the file'}" in verify(text, "--graph6", mwif.to_graph6(graph))[1]
    )
    assert verify(text, "--graph6", mwif.to_graph6(nx.path_graph(n + 1)))[0] == 1
    assert verify(text, "--graph6", mwif.to_graph6(nx.path_graph(n)))[0] == (n > 0)
    assert verify(text, "--graph6", "")[0] == verify(text, "--graph6", ":Fa@x^")[0] == 2


def test_loops_and_parallel_edges_are_in_no_graph6_line(verify):
    assert verify(TEXT, "--graph6", "Bw")[0] == 0
    for edge in (["c", "c"], ["a", "c"]):
        assert verify(changed(edges=[*TRIANGLE["edges"], edge]), "--graph6", "Bw")[0] == 1
