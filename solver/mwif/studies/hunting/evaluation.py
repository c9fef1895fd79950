"""Turns a checked expression into a function of a graph's quantities."""

import ast
from collections.abc import Callable, Sequence
from typing import Any

from mwif.studies.hunting.arithmetic import Undecided, exact
from mwif.studies.hunting.syntax import OPERATORS, names_in


class Values(dict[str, Any]):
    """Asks ``quantities`` for each value once."""

    __slots__ = ("quantities",)

    def __init__(self, quantities: Any) -> None:
        self.quantities = quantities

    def __missing__(self, name: str) -> Any:
        value = self[name] = getattr(self.quantities, name)()
        return value


Evaluator = Callable[[Values], Any]


def evaluator(node: ast.expr, cheapest_first: Sequence[str]) -> Evaluator:
    """The function raises ``Undecided`` where the answer hangs on an unproven or undefined value."""

    def cost(part: ast.expr) -> int:
        return max(map(cheapest_first.index, names_in(part)), default=-1)

    def built(part: ast.expr) -> Evaluator:
        return evaluator(part, cheapest_first)

    match node:
        case ast.Name(name):
            return lambda values: values[name]
        case ast.Constant(int(number) | float(number)):
            constant = exact(number)
            return lambda values: constant
        case ast.UnaryOp(sign, operand):
            apply, inner = OPERATORS[type(sign)], built(operand)
            return lambda values: apply(inner(values))
        case ast.BinOp(left, sign, right):
            return _binary(OPERATORS[type(sign)], built(left), built(right), ast.unparse(node))
        case ast.Compare(left, [comparison], [right]):
            return _binary(OPERATORS[type(comparison)], built(left), built(right), ast.unparse(node))
        case ast.Compare(first, comparisons, rest):
            links = zip([first, *rest], comparisons, rest, strict=False)
            return built(ast.BoolOp(ast.And(), [ast.Compare(a, [link], [b]) for a, link, b in links]))
        case ast.BoolOp(connective, parts):
            return _logic([built(part) for part in sorted(parts, key=cost)], isinstance(connective, ast.Or))
    raise AssertionError(f"{ast.dump(node)} passed the syntax check")


def _binary(apply: Callable[[Any, Any], Any], left: Evaluator, right: Evaluator, text: str) -> Evaluator:
    def evaluate(values: Values) -> Any:
        a, b = left(values), right(values)
        try:
            value = apply(a, b)
        except ZeroDivisionError:
            raise Undecided(f"{text} divides by zero") from None
        except OverflowError:
            raise Undecided(f"{text} is too large") from None
        except ValueError:
            raise Undecided(f"{text} is undefined") from None
        if value != value:
            raise Undecided(f"{text} is undefined")
        return value

    return evaluate


def _logic(parts: list[Evaluator], deciding: bool) -> Evaluator:
    """Kleene's logic: one deciding part settles it, whatever the others are. So their order is free."""

    def evaluate(values: Values) -> bool:
        doubt = None
        for part in parts:
            try:
                if part(values) == deciding:
                    return deciding
            except Undecided as undecided:
                doubt = doubt or str(undecided)
        if doubt:
            raise Undecided(doubt)
        return not deciding

    return evaluate
