"""What ``mwif hunt`` prints: matches as they come or the best at the end, the table, and the counts."""

import sys

from mwif.cli.spreading import Console, counted
from mwif.studies.hunting.chunks import Haul, Match
from mwif.studies.hunting.search import Leaders, Search
from mwif.studies.hunting.table import Table, text_of

_MOST_SCORES = 10


class Matches:
    """``numbering`` is what the number of a graph counts: ``line`` or ``seed``."""

    def __init__(
        self, search: Search, numbering: str, values: bool, csv: str | None, console: Console
    ) -> None:
        self._ranking, self._numbering, self._console = search.ranking, numbering, console
        self._prints, self._prints_values = csv != "-", values
        self._table = None if csv is None else Table(csv, numbering, search.columns)
        self._leaders = Leaders[Match](search.ranking) if search.ranking else None
        self._graphs = self._matches = self._unproven = 0

    def take(self, haul: Haul) -> None:
        if self._leaders:
            for match in haul.kept:
                self._leaders.add(match[-1], match)
        if haul.graphs:
            # Even with nothing to give, so that a table that cannot be written is told of early.
            self._give([] if self._leaders else haul.kept)
        for line, code, reason in haul.unproven:
            self._console.say(f"unproven, {self._numbering} {line} ({reason}): {code}")
        self._graphs += haul.graphs
        self._matches += haul.matches
        self._unproven += len(haul.unproven)
        self._console.update(self._summary() + (f"; {scores}" if (scores := self._scores(1)) else ""))

    def give_best(self) -> None:
        if self._leaders and (best := self._leaders.items()):
            self._give(best)
            self._console.say(self._scores(_MOST_SCORES) + ", …" * (len(best) > _MOST_SCORES))

    def finish(self, why: str = "") -> None:
        self._give([])
        self.give_best()
        self._console.say(why + self._summary())

    def close(self) -> None:
        if self._table:
            self._table.close()

    def _give(self, matches: list[Match]) -> None:
        if sys.stdout.isatty() and matches:
            self._console.clear()
        if self._table:
            self._table.add(matches)
        if self._prints and matches:
            lines = (
                map(self._with_values, matches) if self._prints_values else (match[1] for match in matches)
            )
            print("\n".join(lines), flush=True)

    def _with_values(self, match: Match) -> str:
        _, code, row, _ = match
        cells = (
            f"{name if name.isidentifier() else 'score'}={text_of(value)}"
            for name, value in (row or {}).items()
        )
        return "\t".join([code, *cells])

    def _scores(self, most: int) -> str:
        if not (self._ranking and self._leaders and (best := self._leaders.items()[:most])):
            return ""
        scores = ", ".join(text_of(match[-1]) for match in best)
        return f"{'greatest' if self._ranking.greatest else 'least'} {self._ranking.title}: {scores}"

    def _summary(self) -> str:
        matches, graphs = counted(self._matches, "match", "matches"), counted(self._graphs, "graph")
        return f"{matches} of {graphs}, {self._unproven:,} unproven"
