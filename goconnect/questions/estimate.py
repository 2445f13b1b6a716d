"""Who leads, whose is each point, and where should one play?"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..base.colours import BLACK, NAME, TITLE, WHITE, parse_colour
from ..base.points import Geometry, Point
from ..base.words import count, listing, rounded
from ..board.board import Board, position_of
from ..board.position import Position
from ..board.terms import Terms
from ..render.diagram import Diagram
from ..render.drawn import Summarised
from ..solvers.evaluation import built_in
from ..solvers.evaluation.evaluator import Evaluation, has_lead
from .arguments import check_terms

if TYPE_CHECKING:
    from ..solvers.evaluation.evaluator import Table

_MOVES, _LEAST_CHANCE = 5, 0.01  # of the moves that are listed, but for the first


def estimate(
    board: Board,
    *,
    to_play: str,
    komi: float = 0.0,
    prisoners: tuple[int, int] = (0, 0),
    rules: str = "japanese",
    handicap: int = 0,
) -> Estimate:
    """Return the evaluator's estimate of a position, from one look and no search.

    `prisoners` are those taken by Black and by White. Under "chinese" `rules` they do not count,
    and White gets a point for each of the `handicap` stones. Raises GoConnectError for a bad
    argument, or if the evaluator cannot run on this install.
    """
    position, side = position_of(board), parse_colour(to_play, "to_play")
    terms = check_terms(komi, prisoners, rules, handicap)
    return Estimate(position, side, terms, built_in()(position, side))


class Estimate(Summarised):
    """The answer of `estimate`. Its arrays are [row, col], and read-only."""

    def __init__(self, position: Position, to_play: int, terms: Terms, found: Evaluation) -> None:
        self._position, self._to_play, self._terms, self._found = position, to_play, terms, found

    @property
    def to_play(self) -> str:
        return NAME[self._to_play]

    @property
    def lead(self) -> float | None:
        """Black's lead in points; None on a board that is too small or too large to tell."""
        lead = self._terms.lead(self._found.lead, self._position, self._to_play)
        return round(lead, 1) + 0.0 if has_lead(self._position.grid) else None

    @property
    def ownership(self) -> Table:
        """From -1 where a point is surely White's to 1 where it is surely Black's."""
        return self._table(self._found.ownership)

    @property
    def policy(self) -> Table:
        """Each point's chance of being the best move. What they lack of 1 is the pass's."""
        return self._table(self._found.policy[:-1])

    @property
    def moves(self) -> tuple[Point | None, ...]:
        """The likeliest few moves, the best first. None is a pass."""
        return tuple(map(self._position.grid.point, self._chances()))

    @property
    def summary(self) -> str:
        """The answer as one sentence."""
        move = f"{TITLE[self._to_play]}'s best move may be {self.moves[0] or 'a pass'}"
        return f"{who_leads(self.lead, self._position.grid)}; {move}."

    def to_dict(self) -> dict[str, Any]:
        """Return the answer as JSON values. Its tables are lists of rows, from the bottom."""
        return {
            "summary": self.summary,
            "size": [self._position.grid.cols, self._position.grid.rows],
            "to_play": self.to_play,
            **self._terms.to_dict(),
            "lead": self.lead,
            "moves": [str(move or "pass") for move in self.moves],
            "ownership": self.ownership.astype(float).round(3).tolist(),
            "policy": self.policy.astype(float).round(4).tolist(),
        }

    def _table(self, values: Table) -> Table:
        table = values.reshape(self._position.grid.rows, -1)
        table.flags.writeable = False
        return table

    def _chances(self) -> dict[int | None, float]:
        policy, moves = self._found.policy, self._found.likeliest(_MOVES)
        chances = {move: float(policy[-1 if move is None else move]) for move in moves}
        return {
            m: chance for m, chance in chances.items() if chance >= _LEAST_CHANCE or m == moves[0]
        }

    def _diagram(self) -> Diagram:
        (grid, cells, _), chances = self._position, self._chances().values()
        moves = (f"{m or 'pass'} ({c:.0%})" for m, c in zip(self.moves, chances, strict=True))
        notes = [f"Likeliest moves: {listing(moves)}.", terms_told(self._terms)]
        notes.append("This is an estimate, from one look at the board.")
        owners = self._found.ownership.tolist()
        line = [(self._to_play, self._found.best)]
        return Diagram(grid, cells, self.summary, notes, line=line, numbered=True, owners=owners)


def who_leads(lead: float | None, grid: Geometry) -> str:
    if lead is None:
        return f"The lead cannot be estimated on a {grid.cols}x{grid.rows} board"
    if not (points := rounded(abs(lead))):
        return "The game is about even"
    return f"{TITLE[BLACK if lead > 0 else WHITE]} leads by about {count(points, 'point')}"


def terms_told(terms: Terms) -> str:
    parts = [f"{terms.rules.title()} rules", f"komi {terms.komi:g}"]
    if not terms.by_area:
        parts.append("prisoners {} for Black and {} for White".format(*terms.prisoners))
    elif terms.handicap:
        parts.append(f"{count(terms.handicap, 'point')} to White for the handicap")
    return f"{', '.join(parts)}."
