"""Checks the text of an expression. Python's parser reads it, but nothing ever compiles or runs it."""

import ast
import math
import operator
import re
from collections.abc import Callable
from typing import Any, NoReturn

from mwif.errors import InputError
from mwif.formats.faults import shown
from mwif.studies.hunting.arithmetic import divide, power

NUMBERS = (
    *("forest", "tree", "optima", "tree_optima", "n", "m", "min_degree", "max_degree", "degeneracy"),
    *("girth", "diameter", "triangles", "connectivity", "independence", "clique"),
)
TRUTHS = ("planar", "bipartite", "connected", "regular")
OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: divide,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: power,
    ast.UAdd: operator.pos,
    ast.USub: operator.neg,
    ast.Not: operator.not_,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}

_MAX_LENGTH, _MAX_DEPTH = 2000, 100
_TOKEN = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\.?\w+|\*\*|//|[<>=!]=|&&|\|\||<<|>>|\S")
_SIGNS = {"+", "-", "*", "/", "//", "%", "**", "<", "<=", ">", ">=", "==", "!=", "(", ")"}
_ALLOWED = {*NUMBERS, *TRUTHS, *_SIGNS, "and", "or", "not", "True", "False"}
_INSTEAD = {
    **{"^": "**", "=": "==", "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "×": "*"},
    **{"&": "and", "&&": "and", "|": "or", "||": "or", "!": "not", "~": "not"},
    **dict.fromkeys(("alpha", "α", "independence_number"), "independence"),
    **dict.fromkeys(("omega", "ω", "clique_number"), "clique"),
    **{"kappa": "connectivity", "κ": "connectivity", "regularity": "regular"},
    **{word.lower(): word for word in _ALLOWED},
}


def parse(text: str, truth: bool) -> ast.expr:
    """The tree of ``text``. It holds only names, numbers, ``OPERATORS``, ``and`` and ``or``."""
    if not isinstance(text, str) or not text.strip():
        _refuse(f"it is empty: try {'forest > tree' if truth else 'forest / n'}")
    if len(text) > _MAX_LENGTH:
        _refuse(f"it is longer than {_MAX_LENGTH} characters")
    tokens = _TOKEN.findall(text)
    for token in tokens:
        _check_token(token)
    try:
        tree = ast.parse(" ".join(tokens), mode="eval").body
    except (SyntaxError, RecursionError, MemoryError):
        _refuse(f"{shown(text.strip())} has an operator, a value or a bracket missing or out of place")
    _check(tree, 0, truth)
    return tree


def names_in(tree: ast.expr) -> list[str]:
    """In the order of the text."""
    names = sorted((node.col_offset, node.id) for node in ast.walk(tree) if isinstance(node, ast.Name))
    return list(dict.fromkeys(name for _, name in names))


def _refuse(cause: str) -> NoReturn:
    raise InputError(f"cannot use the expression: {cause}") from None


def _check_token(token: str) -> None:
    if token in _ALLOWED:
        return
    if re.match(r"\.?[0-9]", token):
        if not math.isfinite(float(token)):
            _refuse(f"the number {shown(token)} is too large")
    elif token.lower() in _INSTEAD:
        _refuse(f"{shown(token)} is not allowed: write {_INSTEAD[token.lower()]}")
    elif token[-1].isalnum() or token[-1] == "_":
        _refuse(f"{shown(token)} is not known: the names are {', '.join(NUMBERS + TRUTHS)}")
    else:
        _refuse(f"{shown(token)} is not allowed: there are only arithmetic, comparisons, and, or and not")


def _check(node: ast.expr, depth: int, truth: bool) -> None:
    if depth > _MAX_DEPTH:
        _refuse(f"it is nested more than {_MAX_DEPTH} deep")
    logical = isinstance(node, ast.BoolOp) or isinstance(getattr(node, "op", None), ast.Not)
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.expr):
            _check(child, depth + 1, truth=logical)
    if not isinstance(node, ast.Name | ast.Constant | ast.UnaryOp | ast.BinOp | ast.BoolOp | ast.Compare):
        _refuse(f"{shown(ast.unparse(node))} is not allowed: there are no functions, and products need a *")
    if truth and not (logical or isinstance(node, ast.Compare) or _is_truth_value(node)):
        _refuse(f"{shown(ast.unparse(node))} is a number, not true or false: compare it with something")


def _is_truth_value(node: ast.expr) -> bool:
    return getattr(node, "id", None) in TRUTHS or isinstance(getattr(node, "value", None), bool)
