"""The paper's tables: a row for each instance group."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from statistics import fmean
from typing import NamedTuple, TypeVar

from mwif.studies.batch.records import Record
from mwif.studies.batch.sources import natural_order
from mwif.studies.report.groups import group_of
from mwif.studies.report.study import Study, differ, is_proven

Item = TypeVar("Item")


class Cell(NamedTuple):
    """The cells of least ``rank`` in their row are the best, and shown in bold."""

    text: str
    rank: float | None = None
    bold: bool = False


class Table(NamedTuple):
    """The last row sums up the others."""

    title: str
    header: list[str]
    rows: list[list[Cell]]


def tables(study: Study, group: Callable[[str], str] = group_of) -> Iterator[Table]:
    """Rows and tables in which no cell has a value are left out."""
    group = cache(group)
    measures: dict[str, Callable[[Sequence[Record]], Cell]] = {
        "mean gap at the end of the root, to the best weight found (%)": partial(_root_gap, study),
        "runs proven": _proven,
        "mean time of the proven runs (s)": _time,
        "mean open gap of the unproven runs (%)": _open_gap,
    }
    for problem in study.problems:
        methods = study.by_method(problem)
        columns = [_grouped(runs, lambda run: group(run.file)) for runs in methods.values()]
        names = sorted({name for column in columns for name in column}, key=natural_order)
        parts = [(name, [column.get(name, []) for column in columns]) for name in names]
        parts.append(("All", list(methods.values())))
        for title, measure in measures.items():
            rows = [[Cell(name), *_with_best(list(map(measure, runs)))] for name, runs in parts]
            if rows := [row for row in rows if any(cell.text for cell in row[1:])]:
                yield Table(f"{problem.capitalize()}: {title}", ["Group", *methods], rows)
    if optima := study.optima():
        groups = _grouped(optima, lambda optimum: group(optimum[0]))
        rows = [_differences(name, groups[name]) for name in sorted(groups, key=natural_order)]
        header = ["Group", "Both proven", "Differ", "Mean difference (%)"]
        yield Table("Forest against tree", header, [*rows, _differences("All", optima)])


def _grouped(items: Iterable[Item], name_of: Callable[[Item], str]) -> dict[str, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[name_of(item)].append(item)
    return groups


def _root_gap(study: Study, runs: Sequence[Record]) -> Cell:
    return _mean_gap((run.root_bound, study.best_weight(run)) for run in runs)


def _proven(runs: Sequence[Record]) -> Cell:
    count = sum(map(is_proven, runs))
    return Cell(f"{count}/{len(runs)}", -count / len(runs)) if runs else Cell("")


def _time(runs: Sequence[Record]) -> Cell:
    cell = _mean([run.seconds for run in runs if is_proven(run) and run.seconds is not None], digits=2)
    # A mean over only the easy runs is no match for one over all.
    return cell if all(map(is_proven, runs)) else cell._replace(rank=None)


def _open_gap(runs: Sequence[Record]) -> Cell:
    cell = _mean_gap((run.bound, run.weight or 0) for run in runs if not is_proven(run))
    return cell._replace(rank=None)


def _differences(name: str, optima: Sequence[tuple[str, float, float]]) -> list[Cell]:
    differing = [(forest, tree) for _, forest, tree in optima if differ(forest, tree)]
    return [Cell(name), Cell(str(len(optima))), Cell(str(len(differing))), _mean_gap(differing)]


def _mean_gap(pairs: Iterable[tuple[float | None, float | None]]) -> Cell:
    known = [(upper, lower) for upper, lower in pairs if upper is not None and lower is not None]
    return _mean([100 * max(upper - lower, 0) / upper if upper else 0 for upper, lower in known], digits=1)


def _mean(values: list[float], digits: int) -> Cell:
    if not values:
        return Cell("")
    mean = fmean(values)
    rounded = round(mean, digits)
    if mean and not rounded:
        return Cell(f"<{10**-digits}", 10**-digits / 2)
    return Cell(f"{mean:.{digits}f}", rounded)


def _with_best(cells: list[Cell]) -> list[Cell]:
    ranks = {cell.rank for cell in cells} - {None}
    best = min(rank for rank in ranks if rank is not None) if len(ranks) > 1 else None
    return [cell._replace(bold=best is not None and cell.rank == best) for cell in cells]
