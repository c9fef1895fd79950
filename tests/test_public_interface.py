"""Everything that users may rely on. Add to these lists; never change or remove what is in them."""

import argparse
import dataclasses
import inspect
import json
from importlib import import_module

import networkx as nx
import pytest

import mwif
from mwif.cli import COMMANDS, main
from tests.graph_files import SAMPLES

SIGNATURES = {
    "solve": "(graph, problem='forest', method='auto', engine='auto', weight='weight', require=(), "
    "forbid=(), time_limit=None, threads=None, seed=0, on_progress=None, stop=None, "
    "checkpoint=None, jobs=None, scheduler=None, certificate=None)",
    "verify": "(certificate, graph6=None)",
    "save_checker": "(certificate)",
    "optima": "(graph, problem='forest', limit=10, weight='weight', require=(), forbid=(), time_limit=None, "
    "on_progress=None, stop=None)",
    "explain": "(graph, problem='forest', weight='weight', require=(), forbid=(), solution=None, "
    "time_limit=None, on_progress=None, stop=None)",
    "profile": "(graph, ports, weight='weight', require=(), forbid=(), time_limit=None, on_progress=None, "
    "stop=None)",
    "prepare": "(on_message=None, stop=None)",
    "read": "(path, weight=None, weights=None, format=None)",
    "load": "(path, weight=None, weights=None, format=None)",
    "parse": "(text, format=None)",
    "read_weights": "(path, graph)",
    "write": "(graph, path, format=None)",
    "to_graph6": "(graph)",
    "generate": "(name, seed=0)",
    "layout": "(graph, kind='auto', spacing=1.0, outer_face=(), stop=None)",
    "glue": "(graph, piece, onto, ports, spacing=None, stop=None)",
    "flip": "(graph, edge, spacing=None, stop=None)",
    "stellate": "(graph, face=(), at=None, spacing=None, stop=None)",
    "model": "(graph, path, method='flow', problem='forest', weight='weight', require=(), forbid=(), "
    "time_limit=None, stop=None)",
    "spreadsheet_text": "(text)",
    "expand_wildcards": "(paths)",
    "gadgets": "(pieces, hosts=None, max_vertices=None, best=10, beam=200, time_limit=None, stop=None, "
    "on_progress=None, jobs=None, scheduler=None)",
    "hunt": "(graphs, condition, time_limit=None, stop=None, values=False)",
    "best": "(graphs, count=10, least=None, greatest=None, condition='True', time_limit=None, stop=None, "
    "on_progress=None)",
    "shrink": "(graph, condition, time_limit=None, stop=None, on_progress=None)",
}
ATTRIBUTES = {
    "Result": "status problem method engine weight bound gap root_bound nodes seconds vertices removed "
    "cuts history notes warnings cycle certificate to_dict",
    "Progress": "seconds weight bound gap nodes cuts vertices message compiling warning certifying",
    "Verdict": "proven message",
    "Optima": "problem weight count always never solutions complete reason solution to_dict",
    "Profile": "ports states complete reason to_dict",
    "Explanation": "problem weight loss explained unexplained pieces proven complete reason to_dict",
    "Obstacle": "kind vertices loss",
    "PortState": "trees weight vertices",
    "Loaded": "graph format weights_from warnings collection doubts",
    "Doubt": "line text cause",
    "GadgetResult": "best pieces profiles hosts max_vertices complete exhaustive warnings summary",
    "GluedGraph": "graph forest ratio host host_line parts",
    "Finding": "graph holds position reason values score",
    "Condition": "holds",
}
CHOICES = {
    "FAMILIES": "G T H R path cycle wheel complete complete-bipartite chvatal cube desargues dodecahedron "
    "durer frucht grotzsch heawood hoffman-singleton icosahedron mcgee mobius-kantor octahedron pappus "
    "petersen tutte tutte-coxeter planar triangulation regular bipartite high-girth",
    "MODELS": "flow mtz",
    "PROBLEMS": "forest tree",
    "ENGINES": "auto gurobi scip",
    "METHODS": "auto cyc flow mtz tcyc dcut orient lagrange bitset sdp halves reduce dp anneal",
    "FORMATS": "mwif json graphml gexf dot gml fvs mtx pace dimacs sparse6 graph6 adjlist metis counted "
    "matrix csv edgelist tikz literal pajek dl stp tsplib konect showg plantri lgl pace2022",
}
ARGUMENTS = {
    "solve": "FILE --problem --method --engine --time-limit --threads --seed --weight --weights "
    "--require --forbid --json --checkpoint --jobs --scheduler --format --certificate --save-checker",
    "verify": "CERTIFICATE --graph6 --save-checker --json",
    "optima": "FILE --problem --limit --time-limit --weight --weights --format --require --forbid --json",
    "explain": "FILE --problem --time-limit --weight --weights --format --require --forbid --json",
    "profile": "FILE --ports --time-limit --weight --weights --format --require --forbid --json",
    "convert": "IN OUT --weight --weights --format --input-format",
    "glue": "IN OUT --weight --weights --format --input-format --piece --ports --onto",
    "flip": "IN OUT --weight --weights --format --input-format --edge",
    "stellate": "IN OUT --weight --weights --format --input-format --face",
    "model": "FILE -o --output --method --problem --time-limit --weight --weights --format --require "
    "--forbid --json",
    "generate": "NAME --seed -o --output --format",
    "batch": "PATH -o --output --method --problem --engine --time-limit --threads --seed --weight "
    "--format --jobs --scheduler",
    "gadgets": "PIECES --hosts --max-vertices --best --beam --time-limit --json --jobs --scheduler",
    "report": "RESULTS.csv --format --plot --no-plot",
    "hunt": "FILE --where --time-limit --jobs --scheduler --family --count --seed --least --greatest --best "
    "--values --csv --stop-after",
}
SCALAR_KEYS = "status problem method engine weight bound gap root_bound nodes seconds"
JSON_KEYS = f"{SCALAR_KEYS} vertices removed graph warnings"
BATCH_COLUMNS = f"file {SCALAR_KEYS} n m engine_option time_limit threads seed error instance warnings"


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in parameters]))


def attributes(kind):
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    return {
        name for name in (*fields, *getattr(kind, "_fields", ()), *vars(kind)) if not name.startswith("_")
    }


def test_names():
    assert set(mwif.__all__) == {*SIGNATURES, *ATTRIBUTES, *CHOICES, "InputError"}
    assert issubclass(mwif.InputError, ValueError)


def test_signatures():
    assert {name: signature(getattr(mwif, name)) for name in SIGNATURES} == SIGNATURES
    assert signature(mwif.Condition) == "(expression)"
    assert signature(mwif.Condition("n > 0").holds) == "(graph, time_limit=None, stop=None)"


@pytest.mark.parametrize("name", ATTRIBUTES)
def test_attributes(name):
    assert attributes(getattr(mwif, name)) == set(ATTRIBUTES[name].split())


def test_choices():
    assert {name: set(getattr(mwif, name)) for name in CHOICES} == {
        name: set(choices.split()) for name, choices in CHOICES.items()
    }
    assert mwif.METHODS["auto"]._fields == ("title", "summary", "family", "uses_engine")
    assert mwif.FAMILIES["R"]._fields == ("title", "group", "sizes", "is_random")
    assert mwif.FORMATS["mwif"]._fields == ("title", "extensions", "writable")


@pytest.mark.parametrize("command", sorted({*COMMANDS, *ARGUMENTS}))
def test_arguments(command):
    parser = argparse.ArgumentParser(add_help=False)
    import_module(f"mwif.cli.{command}").add_arguments(parser)
    found = {word for action in parser._actions for word in action.option_strings or [action.metavar]}
    assert found == set(ARGUMENTS[command].split())


def test_json_keys(capsys):
    main(["solve", str(SAMPLES / "plain.col"), "--json"])
    assert set(json.loads(capsys.readouterr().out)) == set(JSON_KEYS.split())
    assert set(mwif.solve(nx.Graph()).to_dict()) == set(ATTRIBUTES["Result"].split()) - {"history", "to_dict"}


def test_batch_columns(tmp_path):
    main(["batch", str(SAMPLES / "plain.col"), "-o", str(tmp_path / "results.csv")])
    assert (tmp_path / "results.csv").read_text("utf-8-sig").splitlines()[0].split(
        ","
    ) == BATCH_COLUMNS.split()
